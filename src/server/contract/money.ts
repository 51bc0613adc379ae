// Checks of money in a request that its schema cannot make.
import { decimalPlacesOf, isCurrency, parseDecimal } from "../../formats/money.js";
import { invalidField } from "./api-error.js";

export function checkCurrency(field: string, currency: string): void {
  if (!isCurrency(currency)) throw invalidField(field, "is not the ISO 4217 code of a currency");
}

/** Returns the amount in the currency's smallest unit. */
export function minorUnitsOf(field: string, amount: string, currency: string): bigint {
  const places = decimalPlacesOf(currency);
  const minorUnits = parseDecimal(amount, places);
  if (minorUnits === undefined) throw invalidField(field, `can have at most ${places} decimal places in ${currency}`);
  return minorUnits;
}
