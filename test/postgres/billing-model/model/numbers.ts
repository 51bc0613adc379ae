// Exact fractions, amounts and months, written apart from the product's.

export class Fraction {
  constructor(top, bottom = 1n) {
    let [a, b] = [BigInt(top) < 0n ? -BigInt(top) : BigInt(top), BigInt(bottom)];
    while (b !== 0n) [a, b] = [b, a % b];
    this.top = BigInt(top) / a;
    this.bottom = BigInt(bottom) / a;
  }
  plus({ top, bottom }) {
    return new Fraction(this.top * bottom + top * this.bottom, this.bottom * bottom);
  }
  minus({ top, bottom }) {
    return this.plus({ top: -top, bottom });
  }
  times({ top, bottom }) {
    return new Fraction(this.top * top, this.bottom * bottom);
  }
  over({ top, bottom }) {
    return new Fraction(this.top * bottom, this.bottom * top);
  }
  compare({ top, bottom }) {
    return Math.sign(Number(this.top * bottom - top * this.bottom));
  }
  min(other) {
    return this.compare(other) < 0 ? this : other;
  }
  max(other) {
    return this.compare(other) > 0 ? this : other;
  }

  /** Half away from zero. */
  rounded() {
    const sign = this.top < 0n ? -1n : 1n;
    return sign * ((2n * sign * this.top + this.bottom) / (2n * this.bottom));
  }
}

export const ZERO = new Fraction(0);
export const total = (fractions) => fractions.reduce((all, each) => all.plus(each), ZERO);

/** Of a whole number, or of a decimal's text. */
export function exact(value) {
  const [whole, places = ""] = String(value).split(".");
  return new Fraction(BigInt(whole + places), 10n ** BigInt(places.length));
}

export const PLACES = { EUR: 2, JPY: 0, KWD: 3 };
export const inMinorUnits = (fraction, currency) => fraction.times(exact(10 ** PLACES[currency]));

export function decimalOf(scaled, places) {
  const digits = String(scaled < 0 ? -scaled : scaled).padStart(places + 1, "0");
  const point = digits.length - places;
  return `${scaled < 0 ? "-" : ""}${digits.slice(0, point)}${places > 0 ? "." : ""}${digits.slice(point)}`;
}

export const amountOf = (minorUnits, currency) => decimalOf(minorUnits, PLACES[currency]);

export function minorUnitsOf(amount, currency) {
  const minorUnits = BigInt(amount.replace(".", ""));
  if (amountOf(minorUnits, currency) !== amount) throw new Error(`${amount} is not how ${currency} is written.`);
  return minorUnits;
}

export const sum = (items, valueOf = (item) => item) => items.reduce((all, item) => all + valueOf(item), 0n);
export const least = (...values) => values.reduce((a, b) => (a < b ? a : b));

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

export const DAY = 86_400_000;
export const isoOf = (time) => new Date(time).toISOString();
export const periodAt = (time) => isoOf(time).slice(0, 7);
export const startOf = (period) => Date.parse(`${period}-01T00:00:00Z`);
export const nextPeriod = (period) => periodAt(startOf(period) + 31 * DAY);
export const endOf = (period) => startOf(nextPeriod(period));
