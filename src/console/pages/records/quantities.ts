// Amounts of usage and of money, in words.
import type { Money, Rate } from "appyard/sdk";
import { decimalPlacesOf, formatQuantity, isZero, parseDecimal, QUANTITY_PLACES } from "../../../formats/money.js";
import { spanName, UNIT_NAMES } from "../../../formats/unit-names.js";
import { decimal, words } from "../../ui/format.js";

export const unitName = (unit: string): string => UNIT_NAMES.get(unit) ?? words(unit);

/** The divisor and symbol that suit `amount`. */
export function scaleOf(unit: string, amount: number): [number, string] {
  if (!unit.endsWith("_seconds")) return [1, ""];
  return amount >= 7_200 ? [3_600, " h"] : amount >= 120 ? [60, " min"] : [1, " s"];
}

export function quantity(unit: string, amount: string): string {
  const [divisor, symbol] = scaleOf(unit, Number(amount));
  return symbol
    ? (Number(amount) / divisor).toLocaleString("en", { maximumFractionDigits: 1 }) + symbol
    : decimal(amount);
}

export const money = ({ amount, currency }: Money): string => `${decimal(amount)} ${currency}`;

export const isDecimal = (typed: unknown): typed is string => typeof typed === "string" && /^\d+(\.\d+)?$/.test(typed);

/** In millionths, for comparing amounts and quantities. */
export const exactly = (amount: string): bigint =>
  parseDecimal(amount.replace(/(\.\d{6})\d+/, "$1"), QUANTITY_PLACES) ?? 0n;

/** Never rounded: time is in hours and minutes, with the seconds that are left. */
export function exactQuantity(unit: string, amount: string): string {
  const millionths = exactly(amount.replace("-", ""));
  const plain = decimal(formatQuantity(exactly(amount)));
  if (unit === "months") return `${plain} ${plain === "1" ? "month" : "months"}`;
  if (!unit.endsWith("_seconds")) return plain;
  const minutes = millionths / 60_000_000n;
  const parts = [`${minutes / 60n} h`, `${minutes % 60n} min`, `${formatQuantity(millionths % 60_000_000n)} s`];
  const time =
    parts
      .filter((part) => !isZero(part))
      .map(decimal)
      .join(" ") || "0 s";
  return amount.startsWith("-") ? `-${time}` : time;
}

export function priceOf({ unit, price, per, currency }: Pick<Rate, "unit" | "price" | "per" | "currency">): string {
  const span = spanName(unit, per);
  return `${money({ amount: price, currency })} ${span ?? (per === 1 ? "each" : `for ${decimal(String(per))}`)}`;
}

/** With at least its currency's places, as beside a fee or on an invoice. */
export function unitPrice(terms: Pick<Rate, "unit" | "price" | "per" | "currency">): string {
  const { unit, currency } = terms;
  if (isZero(terms.price)) return "Free";
  const [whole, fraction = ""] = terms.price.split(".");
  const price = [whole, fraction.padEnd(decimalPlacesOf(currency), "0")].filter(Boolean).join(".");
  return unit === "months" ? `${money({ amount: price, currency })} a month` : priceOf({ ...terms, price });
}

/** The least number that is at least `value` and halves into round ones, for the top of an axis. */
export function axisTop(value: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(value || 1));
  return magnitude * ([1, 2, 3, 4, 6, 8].find((step) => step * magnitude >= value) ?? 10);
}
