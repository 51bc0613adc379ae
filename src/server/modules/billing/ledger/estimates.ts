// What an instance that does not run yet would cost, at today's prices.
import { formatAmount, QUANTITY_PLACES, scaledPrice, sumOf } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import { type Client, justAfterNow, type Rows } from "../../../db/index.js";
import { groupBy } from "./group-by.js";
import { type Rate, roundedCost } from "./pricing.js";
import { readRateCard } from "./rate-card.js";
import { tieredCost, WHOLE_MONTH } from "./tiers.js";

type Price = Schemas["PlanPrice"];

export interface Prospect {
  org_id: string;
  project_id: string;
  app_slug: string;
  operating_mode: string;
  sku: string | null;
  total_gpus: number;
}

const [HOUR, MONTH] = [3_600n, 730n * 3_600n];
const MILLIONTHS = 10n ** BigInt(QUANTITY_PLACES);

const isPaid = ({ tiers }: Price): boolean => tiers.some(({ price }) => scaledPrice(price) > 0n);

export const isFree = ({ monthly_fee, prices }: Rows.Plan): boolean =>
  scaledPrice(monthly_fee) === 0n && !(prices as Price[]).some(isPaid);

/** The project's plan, and the rate that holds now for each unit that the plan does not price. None is for nothing. */
async function pricesFor(
  db: Client,
  prospect: Prospect,
): Promise<{ plan?: Rows.Plan; prices: Price[]; rates: Rate[] }> {
  const { project_id, app_slug } = prospect;
  const subscriptions = { some: { project_id, ended_at: null } };
  const plan = (await db.plan.findFirst({ where: { app_slug, subscriptions } })) ?? undefined;
  const prices = (plan?.prices ?? []) as Price[];
  const [card, from] = [await readRateCard(db), +(await justAfterNow(db))];
  const rates = card.units
    .filter((unit) => !prices.some((price) => price.unit === unit))
    .flatMap((unit) => card.price({ ...prospect, unit, from, to: from + 1, density: 1n }).slices)
    .flatMap(({ rate, density }) => (density > 0n ? rate : []));
  return { plan, prices: prices.filter(isPaid), rates };
}

const perSecondOf = ({ total_gpus }: Prospect) =>
  new Map([
    ["instance_seconds", 1n],
    ["gpu_seconds", BigInt(total_gpus)],
  ]);

/** A rate for a reported unit counts only if it names the app, since nothing else says that the app reports that unit. */
export async function currenciesOf(db: Client, prospect: Prospect): Promise<string[]> {
  const { plan, rates } = await pricesFor(db, prospect);
  const used = rates.filter(
    ({ unit, app_slug }) => (perSecondOf(prospect).get(unit) ?? BigInt(app_slug !== null)) > 0n,
  );
  const planned = plan && !isFree(plan) ? [plan] : [];
  return [...new Set([...planned, ...used].map(({ currency }) => currency))];
}

function moneyOf(costs: { currency: string; minorUnits: bigint }[]): Schemas["Money"][] {
  return [...groupBy(costs, ({ currency }) => currency)].map(([currency, own]) => ({
    currency,
    amount: formatAmount(sumOf(own.map(({ minorUnits }) => minorUnits)), currency),
  }));
}

export async function estimateCost(db: Client, prospect: Prospect): Promise<Schemas["CostEstimate"]> {
  const { plan, prices, rates } = await pricesFor(db, prospect);
  const perSecond = perSecondOf(prospect);
  const quantityIn = (seconds: bigint, unit: string) => (perSecond.get(unit) ?? 0n) * seconds * MILLIONTHS;
  const isUsed = ({ unit }: { unit: string }) => quantityIn(1n, unit) > 0n;
  const flat = (seconds: bigint, flatRates: Pick<Rate, "unit" | "price" | "per" | "currency">[]) =>
    [...groupBy(flatRates.filter(isUsed), ({ currency }) => currency)].map(([currency, own]) => {
      const slices = own.map(({ unit, price, per }) => ({
        from: 0,
        to: 1,
        density: quantityIn(seconds, unit) * scaledPrice(price),
        per: BigInt(per),
      }));
      return { currency, minorUnits: roundedCost(slices, currency) };
    });

  const { currency = "" } = plan ?? {};
  const listPrices = prices.map(({ unit, per = 1, tiers, included = "0" }) => {
    const paid = tiers.filter(({ price }) => scaledPrice(price) > 0n);
    const first = paid.find(({ up_to }) => up_to === undefined || scaledPrice(up_to) > scaledPrice(included));
    return { unit, per, currency, price: first?.price ?? "0" };
  });
  const running = await db.usageRecord.groupBy({
    by: ["unit"],
    where: { project_id: prospect.project_id, app_slug: prospect.app_slug, ended_at: null },
    _sum: { per_second: true },
  });
  const added = prices.filter(isUsed).map((price) => {
    const others = BigInt(running.find(({ unit }) => unit === price.unit)?._sum.per_second ?? 0) * MONTH * MILLIONTHS;
    const costOf = (quantity: bigint) => tieredCost(price, currency, quantity, WHOLE_MONTH).minorUnits;
    return { currency, minorUnits: costOf(others + quantityIn(MONTH, price.unit)) - costOf(others) };
  });
  return {
    plan: plan?.key ?? null,
    hourly: moneyOf(flat(HOUR, [...listPrices, ...rates])),
    monthly: moneyOf([...added, ...flat(MONTH, rates)]),
    metered_units: [...prices, ...rates].flatMap(({ unit }) => (perSecond.has(unit) ? [] : unit)).sort(),
  };
}
