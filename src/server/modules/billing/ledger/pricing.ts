// What usage costs, as pure functions. Times are in milliseconds, and an interval holds its start but not its end.
import { parseDecimal, decimalPlacesOf } from "../../../../formats/money.js";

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

/** A span of usage at one rate. Each millisecond costs `density / per`, in `SCALE`ths of the currency. */
export interface Slice {
  from: number;
  to: number;
  currency: string;
  density: bigint;
  per: bigint;
}

const PRICE_PLACES = 12;
const SCALE = 10n ** BigInt(PRICE_PLACES + 6);

/** The fields that a rate can be limited to, the least specific first. */
const SELECTORS = ["sku", "operating_mode", "app_slug", "org_id"] as const;

type Selection = Pick<Rate, "unit" | (typeof SELECTORS)[number]>;

/** A bit for each selector that is set, so the greater number is the more specific. */
const specificity = (rate: Rate): number => SELECTORS.reduce((sum, key, at) => sum + (rate[key] ? 2 ** at : 0), 0);

const keyOf = (selection: Selection, bits: number): string =>
  JSON.stringify([selection.unit, ...SELECTORS.map((key, at) => (bits & (2 ** at) ? (selection[key] ?? "") : null))]);

/** How many of the rates, which are in order of their starts, start before `time`. */
function countBefore(rates: Rate[], time: number): number {
  let [low, high] = [0, rates.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((rates[middle] as Rate).from < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

export type PriceUsage = (usage: Usage) => { slices: Slice[]; isUnpriced: boolean };

/** `rates` are in the order in which they were added. At each moment the most specific holds, and of those the latest. */
export function priceBy(rates: Rate[]): PriceUsage {
  const bySelection = new Map<string, Rate[]>();
  for (const rate of rates.toSorted((a, b) => a.from - b.from)) {
    const key = keyOf(rate, specificity(rate));
    if (!bySelection.get(key)?.push(rate)) bySelection.set(key, [rate]);
  }
  const strongestFirst = [...new Set(rates.map(specificity))].sort((a, b) => b - a);

  return (usage) => {
    const slices: Slice[] = [];
    let to = usage.to;
    // From the strongest down, each takes what is left from its own start on.
    for (const bits of strongestFirst) {
      const own = bySelection.get(keyOf(usage, bits)) ?? [];
      for (let rate; to > usage.from && (rate = own[countBefore(own, to) - 1]);) {
        const from = Math.max(rate.from, usage.from);
        const density = usage.density * (parseDecimal(rate.price, PRICE_PLACES) as bigint);
        slices.push({ from, to, currency: rate.currency, density, per: BigInt(rate.per) });
        to = from;
      }
    }
    return { slices, isUnpriced: to > usage.from };
  };
}

/** The exact sum of slices in one currency, rounded half up to its smallest unit. */
export function roundedCost(slices: Slice[], currency: string): bigint {
  const byPer = new Map<bigint, bigint>();
  for (const { from, to, density, per } of slices) byPer.set(per, (byPer.get(per) ?? 0n) + density * BigInt(to - from));
  let [top, bottom] = [0n, 1n];
  for (const [per, sum] of byPer) [top, bottom] = [top * per + sum * bottom, bottom * per];
  return (2n * top * 10n ** BigInt(decimalPlacesOf(currency)) + bottom * SCALE) / (2n * bottom * SCALE);
}
