// Exact decimals, as whole numbers of a small unit. No amount is ever a float.

/** Currencies' decimal places, by ISO 4217. `Intl`'s table differs between releases, and stored amounts depend on it. */
const PLACES: [number, string][] = [
  [0, "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF"],
  [3, "BHD IQD JOD KWD LYD OMR TND"],
];

export const decimalPlacesOf = (currency: string): number =>
  PLACES.find(([, codes]) => codes.split(" ").includes(currency))?.[0] ?? 2;

/** Undefined if the text has more places than that, and they are not zeros. */
export function parseDecimal(text: string, places: number): bigint | undefined {
  const [whole = "", fraction = ""] = text.split(".");
  return /[1-9]/.test(fraction.slice(places))
    ? undefined
    : BigInt(whole + fraction.slice(0, places).padEnd(places, "0"));
}

function formatDecimal(minorUnits: bigint, places: number): string {
  const digits = (minorUnits < 0n ? -minorUnits : minorUnits).toString().padStart(places + 1, "0");
  const point = digits.length - places;
  return `${minorUnits < 0n ? "-" : ""}${digits.slice(0, point)}${places > 0 ? "." : ""}${digits.slice(point)}`;
}

export const formatAmount = (minorUnits: bigint, currency: string): string =>
  formatDecimal(minorUnits, decimalPlacesOf(currency));

/** Whole parts in proportion to the weights, which come to the total. What is left over goes to the largest remainders. */
export function apportion(total: bigint, weights: bigint[]): bigint[] {
  const sum = sumOf(weights);
  const parts = weights.map((weight, at) => ({ at, whole: (total * weight) / sum, rest: (total * weight) % sum }));
  const left = Number(total - sumOf(parts.map(({ whole }) => whole)));
  const ranked = parts.toSorted((a, b) => Number(b.rest > a.rest) - Number(b.rest < a.rest) || a.at - b.at);
  for (const part of ranked.slice(0, left)) part.whole++;
  return parts.map(({ whole }) => whole);
}

export const isCurrency = (code: string): boolean => Intl.supportedValuesOf("currency").includes(code);

/** `top / bottom`, with a half rounded away from zero. `bottom` is positive. */
export const roundedQuotient = (top: bigint, bottom: bigint): bigint =>
  (2n * top + (top < 0n ? -bottom : bottom)) / (2n * bottom);

export const sumOf = (numbers: bigint[]): bigint => numbers.reduce((sum, each) => sum + each, 0n);

export const leastOf = (...amounts: bigint[]): bigint => amounts.reduce((a, b) => (b < a ? b : a));

export const QUANTITY_PLACES = 6;
export const PRICE_PLACES = 12;

/** Millionths of a unit as a decimal number, with no zeros at the end of its fraction. */
export const formatQuantity = (millionths: bigint): string =>
  formatDecimal(millionths, QUANTITY_PLACES).replace(/\.?0+$/, "");

/** For an amount that has been checked, and so has no more places than its currency. */
export const minorUnitsIn = (amount: string, currency: string): bigint =>
  parseDecimal(amount, decimalPlacesOf(currency)) as bigint;

/** No decimal in the contract has more places than a price, so any two can be compared like this. */
export const scaledPrice = (price: string): bigint => parseDecimal(price, PRICE_PLACES) as bigint;

export const isZero = (decimal: string): boolean => !/[1-9]/.test(decimal);

export const negated = (decimal: string): string => (decimal.startsWith("-") ? decimal.slice(1) : `-${decimal}`);

/** With a comma between thousands. */
export const grouped = (decimal: string | number): string =>
  String(decimal).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
