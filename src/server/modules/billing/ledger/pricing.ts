// What usage costs by rates, as pure functions.
import {
  decimalPlacesOf,
  PRICE_PLACES,
  QUANTITY_PLACES,
  roundedQuotient,
  scaledPrice,
} from "../../../../formats/money.js";
import { groupBy } from "./group-by.js";
import type { Span } from "./spans.js";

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
  to?: number;
}

/** A report lasts one millisecond. */
export interface Usage extends Span {
  unit: string;
  sku: string | null;
  app_slug: string;
  org_id: string;
  operating_mode: string;
  /** Millionths of the unit in each millisecond. */
  density: bigint;
}

/** A span in which each millisecond costs `density / per`, in `SCALE`ths of a currency. */
export interface Slice extends Span {
  density: bigint;
  per: bigint;
}

export interface RatedSlice extends Slice {
  rate: Rate;
  /** In millionths of the unit. */
  quantity: bigint;
}

const SCALE = 10n ** BigInt(PRICE_PLACES + QUANTITY_PLACES);

/** The fields that a rate can be limited to, the least specific first. */
const SELECTORS = ["sku", "operating_mode", "app_slug", "org_id"] as const;

type Selection = Pick<Rate, "unit" | (typeof SELECTORS)[number]>;

/** A bit for each selector that is set, so the greater number is the more specific. */
const specificity = (rate: Rate): number => SELECTORS.reduce((sum, key, at) => sum + (rate[key] ? 2 ** at : 0), 0);

const keyOf = (selection: Selection, bits: number): string =>
  JSON.stringify([selection.unit, ...SELECTORS.map((key, at) => (bits & (2 ** at) ? (selection[key] ?? "") : null))]);

type Reign = Span & { rate: Rate };

/** When each of the rates of one selection is the latest that has begun and not ended, in order. */
function reignsOf(rates: Rate[]): Reign[] {
  const beginning = groupBy(rates, ({ from }) => from);
  const times = [...new Set(rates.flatMap(({ from, to = Infinity }) => [from, to]))].sort((a, b) => a - b);
  const begun: Rate[] = [];
  return times.slice(0, -1).flatMap((from, at) => {
    begun.push(...(beginning.get(from) ?? []));
    while ((begun.at(-1)?.to ?? Infinity) <= from) begun.pop();
    const rate = begun.at(-1);
    return rate ? { from, to: times[at + 1] as number, rate } : [];
  });
}

/** How many of the reigns are over by `time`. */
function countOver(reigns: Reign[], time: number): number {
  let [low, high] = [0, reigns.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((reigns[middle] as Reign).to <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `part` is the span to price, by default all of the usage. `unpriced` has what no rate covers of it. */
export type PriceUsage = (usage: Usage, part?: Span) => { slices: RatedSlice[]; unpriced: Span[] };

/** `rates` are in the order in which they were added. At each moment the most specific holds, and of those the latest. */
export function priceBy(rates: Rate[]): PriceUsage {
  const selections = groupBy(rates, (rate) => keyOf(rate, specificity(rate)));
  const bySelection = new Map([...selections].map(([key, own]) => [key, reignsOf(own)]));
  const strongestFirst = [...new Set(rates.map(specificity))].sort((a, b) => b - a);

  return (usage, part = usage) => {
    const slices: RatedSlice[] = [];
    let unpriced: Span[] = [{ from: part.from, to: part.to }];
    // From the strongest down, each takes what it can of what is left.
    for (const bits of strongestFirst) {
      const reigns = unpriced.length > 0 && bySelection.get(keyOf(usage, bits));
      if (!reigns) continue;
      unpriced = unpriced.flatMap((span) => {
        const gaps: Span[] = [];
        let reached = span.from;
        for (let at = countOver(reigns, span.from), reign; (reign = reigns[at]) && reign.from < span.to; at++) {
          const [from, to, rate] = [Math.max(reign.from, span.from), Math.min(reign.to, span.to), reign.rate];
          if (reached < from) gaps.push({ from: reached, to: from });
          const [density, quantity] = [usage.density * scaledPrice(rate.price), usage.density * BigInt(to - from)];
          slices.push({ from, to, density, per: BigInt(rate.per), rate, quantity });
          reached = to;
        }
        return reached < span.to ? [...gaps, { from: reached, to: span.to }] : gaps;
      });
    }
    return { slices, unpriced };
  };
}

/** The exact sum of slices in one currency, rounded half up to its smallest unit. */
export function roundedCost(slices: Slice[], currency: string): bigint {
  const byPer = new Map<bigint, bigint>();
  for (const { from, to, density, per } of slices) byPer.set(per, (byPer.get(per) ?? 0n) + density * BigInt(to - from));
  let [top, bottom] = [0n, 1n];
  for (const [per, sum] of byPer) [top, bottom] = [top * per + sum * bottom, bottom * per];
  return roundedQuotient(top * 10n ** BigInt(decimalPlacesOf(currency)), bottom * SCALE);
}
