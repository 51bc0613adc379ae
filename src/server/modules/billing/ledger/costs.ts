// What instances' usage in a period costs, by plans and by rates, as a pure function.
import { apportion, scaledPrice, sumOf } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import { groupBy } from "./group-by.js";
import { type Holding, type Place, placeOf } from "./holdings.js";
import type { Part } from "./parts.js";
import { type PriceUsage, type RatedSlice, roundedCost, type Slice, type Usage } from "./pricing.js";
import { type Span, within, without } from "./spans.js";
import { tieredCost } from "./tiers.js";

export type InstanceUsage = Usage & Place & { app_instance_id: string };

/** One amount that was rounded once. Its slices say in what proportion it arose over time. */
export interface Cost {
  app_instance_id: string;
  subscription_id: string | null;
  currency: string;
  minorUnits: bigint;
  parts: Part[];
  slices: Slice[];
}

type Rated = RatedSlice & Pick<Cost, "app_instance_id" | "subscription_id">;
type Planned = Pick<InstanceUsage, keyof Span | "density" | "app_instance_id"> & {
  holding: Holding;
  price: Schemas["PlanPrice"];
};

/** Makes the proportions of costs with different `per` whole numbers. The parts are exact whatever it is. */
const PRECISION = 10n ** 12n;

function costByRates(slices: [Rated, ...Rated[]]): Cost[] {
  const { app_instance_id, subscription_id, rate } = slices[0];
  const minorUnits = roundedCost(slices, rate.currency);
  if (minorUnits === 0n) return [];
  const priced = slices.filter(({ density }) => density > 0n);
  const groups = [...groupBy(priced, ({ rate: { unit, price, per } }) => `${unit} ${price} ${per}`).values()];
  const weightOf = ({ from, to, density, per }: Slice) => (density * BigInt(to - from) * PRECISION) / per;
  const amounts = apportion(
    minorUnits,
    groups.map((group) => sumOf(group.map(weightOf))),
  );
  const parts = groups.map((group, at): Part => {
    const { unit, price, per } = group[0].rate;
    const quantity = sumOf(group.map((slice) => slice.quantity));
    return { unit, price, per, plan: null, quantity, minorUnits: amounts[at] as bigint };
  });
  return [{ app_instance_id, subscription_id, currency: rate.currency, minorUnits, parts, slices }];
}

/** The cost of one unit under one holding is handed to the instances by their quantities, and so is each tier. */
function costsByPlan(usage: [Planned, ...Planned[]]): Cost[] {
  const { holding, price } = usage[0];
  const { subscription_id, currency, key: plan } = holding;
  const instances = [...groupBy(usage, (each) => each.app_instance_id)].sort(([a], [b]) => (a < b ? -1 : 1));
  const quantities = instances.map(([, own]) => sumOf(own.map(({ from, to, density }) => density * BigInt(to - from))));
  const { minorUnits: total, bands } = tieredCost(price, currency, sumOf(quantities), holding);
  if (total === 0n) return [];
  const amounts = apportion(total, quantities);
  const [byQuantity, byCost] = [bands.map((b) => b.weight), bands.map((b) => b.weight * scaledPrice(b.price))];
  return instances.flatMap(([app_instance_id, own], at) => {
    const minorUnits = amounts[at] as bigint;
    if (minorUnits === 0n) return [];
    const [inBands, costs] = [apportion(quantities[at] as bigint, byQuantity), apportion(minorUnits, byCost)];
    const parts = bands.map((band, index) => ({
      unit: price.unit,
      price: band.price,
      per: price.per ?? 1,
      plan,
      quantity: inBands[index] as bigint,
      minorUnits: costs[index] as bigint,
    }));
    const slices = own.map(({ from, to, density }) => ({ from, to, density, per: 1n }));
    return { app_instance_id, subscription_id, currency, minorUnits, parts, slices };
  });
}

/** `usage` must be all that there is of each project and app that has a holding. Units in `unpriced` were free. */
export function costsOf(
  usage: InstanceUsage[],
  holdings: Holding[],
  priceByRates: PriceUsage,
): { costs: Cost[]; unpriced: string[] } {
  const holdingsAt = groupBy(holdings, placeOf);
  const [rated, planned, unpriced] = [[] as Rated[], [] as Planned[], new Set<string>()];
  function rate(record: InstanceUsage, span: Span, subscription_id: string | null): void {
    const { app_instance_id, unit } = record;
    const priced = priceByRates(record, span);
    if (priced.unpriced.length > 0) unpriced.add(unit);
    for (const { from, to, density, per, rate, quantity } of priced.slices)
      rated.push({ from, to, density, per, rate, quantity, app_instance_id, subscription_id });
  }
  for (const record of usage) {
    const { app_instance_id, unit, density } = record;
    const own: Holding[] = holdingsAt.get(placeOf(record)) ?? [];
    for (const holding of own) {
      const price = holding.prices.find((each) => each.unit === unit);
      for (const span of within(holding.spans, record))
        if (price) planned.push({ from: span.from, to: span.to, density, app_instance_id, holding, price });
        else rate(record, span, holding.subscription_id);
    }
    const held = own.flatMap(({ spans }) => spans);
    for (const span of without([record], held)) rate(record, span, null);
  }
  const byRates = groupBy(rated, (each) => `${each.app_instance_id} ${each.subscription_id} ${each.rate.currency}`);
  const byPlans = groupBy(
    planned,
    ({ holding, price }) => `${holding.subscription_id} ${holding.plan_id} ${price.unit}`,
  );
  return {
    costs: [...[...byRates.values()].flatMap(costByRates), ...[...byPlans.values()].flatMap(costsByPlan)],
    unpriced: [...unpriced],
  };
}
