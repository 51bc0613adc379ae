// What usage costs, as pure functions. Times are in milliseconds, and an interval holds its start but not its end.
import { parseDecimal, placesOf } from "./money.js";

export interface Rate {
  unit: string;
  price: string;
  per: number;
  currency: string;
  sku: string | null;
  app_slug: string | null;
  org_id: string | null;
  operating_mode: string | null;
  from: number;
}

/** A report lasts one millisecond. */
export interface Usage {
  unit: string;
  sku: string | null;
  app_slug: string;
  org_id: string;
  operating_mode: string;
  from: number;
  to: number;
  /** Millionths of the unit in each millisecond. */
  density: bigint;
}

/** Each millisecond of it costs `density / per`, in `SCALE`ths of the currency. */
export interface Slice {
  from: number;
  to: number;
  currency: string;
  density: bigint;
  per: bigint;
}

const PRICE_PLACES = 12;
const SCALE = 10n ** BigInt(PRICE_PLACES + 6);

/** What a rate can be limited to, the weakest first. */
const SELECTORS = ["sku", "operating_mode", "app_slug", "org_id"] as const;

const specificity = (rate: Rate): number => SELECTORS.reduce((sum, key, at) => sum + (rate[key] ? 2 ** at : 0), 0);

const covers = (rate: Rate, usage: Usage): boolean =>
  rate.unit === usage.unit && SELECTORS.every((key) => !rate[key] || rate[key] === usage[key]);

/** `rates` are in the order in which they were added. At each moment the most specific holds, and of those the latest. */
export function priceUsage(usage: Usage, rates: Rate[]): { slices: Slice[]; isUnpriced: boolean } {
  const own = rates
    .filter((rate) => covers(rate, usage) && rate.from < usage.to)
    .sort((a, b) => specificity(a) - specificity(b) || a.from - b.from);
  const slices: Slice[] = [];
  let to = usage.to;
  // From the strongest down, each takes what is left from its own start on.
  for (const { from: start, currency, price, per } of own.reverse()) {
    const from = Math.max(start, usage.from);
    if (from >= to) continue;
    slices.push({
      from,
      to,
      currency,
      density: usage.density * (parseDecimal(price, PRICE_PLACES) as bigint),
      per: BigInt(per),
    });
    to = from;
  }
  return { slices, isUnpriced: to > usage.from };
}

/** The exact sum of slices in one currency, rounded half up to its smallest unit. */
export function roundedCost(slices: Slice[], currency: string): bigint {
  const byPer = new Map<bigint, bigint>();
  for (const { from, to, density, per } of slices) byPer.set(per, (byPer.get(per) ?? 0n) + density * BigInt(to - from));
  let [top, bottom] = [0n, 1n];
  for (const [per, sum] of byPer) [top, bottom] = [top * per + sum * bottom, bottom * per];
  return (2n * top * 10n ** BigInt(placesOf(currency)) + bottom * SCALE) / (2n * bottom * SCALE);
}
