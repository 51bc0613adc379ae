// Amounts, quantities and dates as people read them. Each stays text or a BigInt throughout.
import {
  decimalPlacesOf,
  formatAmount,
  formatQuantity,
  grouped,
  parseDecimal,
  QUANTITY_PLACES,
  roundedQuotient,
} from "../../../../formats/money.js";
import type { Line } from "./printable.js";

/** By the word that ends a unit's name, and then by how many of it a price is for. */
const LARGER_UNITS: Record<string, Record<number, string>> = {
  seconds: { 60: "minute", 3_600: "hour", 86_400: "day" },
  minutes: { 60: "hour", 1_440: "day" },
  hours: { 24: "day" },
  bytes: { 1e3: "kB", 1e6: "MB", 1e9: "GB", [2 ** 10]: "KiB", [2 ** 20]: "MiB", [2 ** 30]: "GiB" },
};

export const amountOf = (minorUnits: bigint, currency: string): string => grouped(formatAmount(minorUnits, currency));

/** With its currency's places, and any more that it needs. */
export function decimalOf(decimal: string, atLeastPlaces: number): string {
  const [whole = "", fraction = ""] = decimal.split(".");
  const places = fraction.replace(/0+$/, "").padEnd(atLeastPlaces, "0");
  return grouped(whole) + (places && `.${places}`);
}

const days = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });
const months = new Intl.DateTimeFormat("en-GB", { month: "long", year: "numeric", timeZone: "UTC" });

export const dayOf = (timestamp: string): string => days.format(new Date(timestamp));
export const monthOf = (period: string): string => months.format(new Date(`${period}-01`));

/** A figure, and under it what it counts. */
type Figure = [figure: string, of: string];

interface Measures {
  quantity?: Figure;
  price?: Figure;
  /** The quantity as it was metered, if it is shown in a larger unit. */
  metered?: string;
}

export function measuresOf({ quantity, unit, unit_price, per }: Line, currency: string): Measures {
  if (quantity === null || unit === null) return {};
  const metered: Figure = [
    decimalOf(quantity, 0),
    unit.replaceAll("_", " ").replace(/\b[gc]pu\b/g, (word) => word.toUpperCase()),
  ];
  if (unit_price === null || per === null) return { quantity: metered };

  const price = decimalOf(unit_price, decimalPlacesOf(currency));
  const small = unit.split("_").at(-1) ?? "";
  const large = Object.hasOwn(LARGER_UNITS, small) ? LARGER_UNITS[small]?.[per] : undefined;
  if (!large) {
    const one = /^(month|second|minute|hour|byte)s$/.exec(small)?.[1] ?? "unit";
    return { quantity: metered, price: [price, `per ${per === 1 ? one : grouped(per)}`] };
  }
  const converted = formatQuantity(roundedQuotient(parseDecimal(quantity, QUANTITY_PLACES) ?? 0n, BigInt(per)));
  const name = metered[1].slice(0, -small.length) + (small === "bytes" ? large : `${large}s`);
  return { quantity: [grouped(converted), name], price: [price, `per ${large}`], metered: metered.join(" ") };
}
