// Stripe's amounts, by docs.stripe.com/currencies. Appyard's are in ISO 4217's minor units, which are not always Stripe's.
import { decimalPlacesOf, minorUnitsIn } from "../../../../formats/money.js";

/** ISK and UGX have no fractions, but Stripe still takes them in hundredths. MGA has them, but not at Stripe. */
const PLACES: [number, string][] = [
  [0, "BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF"],
  [3, "BHD JOD KWD OMR TND"],
];

/** Stripe's is that of the currency in which the seller is paid out, so it may refuse more than these. */
const MINIMUMS: Record<string, string> = {
  ...{ AED: "2", CZK: "15", DKK: "2.5", GBP: "0.3", HKD: "4", HUF: "175", MXN: "10" },
  ...{ MYR: "2", NOK: "3", PLN: "2", RON: "2", SEK: "3", THB: "10" },
};

const placesAtStripe = (currency: string): number =>
  PLACES.find(([, codes]) => codes.split(" ").includes(currency))?.[0] ?? 2;

const scaleOf = (places: number): bigint => 10n ** BigInt(places);

/** What Stripe's amounts are multiples of, in minor units. It takes no currency to a third place. */
export const stepOf = (currency: string): bigint =>
  scaleOf(Math.max(decimalPlacesOf(currency) - Math.min(placesAtStripe(currency), 2), 0));

export function roundedUp(minorUnits: bigint, currency: string): bigint {
  const step = stepOf(currency);
  return ((minorUnits + step - 1n) / step) * step;
}

/** `minorUnits` is a multiple of the step. */
export const toStripe = (minorUnits: bigint, currency: string): number =>
  Number((minorUnits * scaleOf(placesAtStripe(currency))) / scaleOf(decimalPlacesOf(currency)));

export const fromStripe = (amount: number, currency: string): bigint =>
  (BigInt(amount) * scaleOf(decimalPlacesOf(currency))) / scaleOf(placesAtStripe(currency));

export const listedMinimumOf = (currency: string): bigint =>
  minorUnitsIn(MINIMUMS[currency] ?? (decimalPlacesOf(currency) === 0 ? "50" : "0.5"), currency);

export const greaterOf = (one: bigint, other: bigint): bigint => (one > other ? one : other);
