// What a plan must be, beyond its schema. None of it needs the database.
import { scaledPrice } from "../../../../formats/money.js";
import { invalidField } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { checkCurrency, minorUnitsOf } from "../../../contract/money.js";

type Prices = Pick<Schemas["PlanPut"], "currency" | "monthly_fee" | "prices">;

const valueOf = (decimal = "0"): bigint => scaledPrice(decimal);

function checkTiers(field: string, tiers: Schemas["PlanTier"][]): void {
  for (const [at, { up_to }] of tiers.entries()) {
    const [name, below] = [`${field}[${at}].up_to`, tiers[at - 1]?.up_to ?? "0"];
    if (at === tiers.length - 1) {
      if (up_to !== undefined) throw invalidField(name, "must be left out of the last tier, which prices all the rest");
    } else if (up_to === undefined) throw invalidField(name, "is needed in every tier but the last");
    else if (valueOf(up_to) <= valueOf(below))
      throw invalidField(name, `must be more than ${below}, since it counts from zero`);
  }
}

export function checkPlan({ currency, monthly_fee = "0", prices = [] }: Prices): void {
  checkCurrency("currency", currency);
  minorUnitsOf("monthly_fee", monthly_fee, currency);
  for (const [at, { unit, tiers }] of prices.entries()) {
    if (prices.findIndex((price) => price.unit === unit) < at)
      throw invalidField(`prices[${at}].unit`, "has a price already");
    checkTiers(`prices[${at}].tiers`, tiers);
  }
}

/** What is allowed, and probably not meant. */
export function doubtsAbout({ monthly_fee, trial_days, prices = [] }: Schemas["PlanPut"]): string[] {
  const covered = prices.filter(
    ({ included, tiers: [first] }) => first?.up_to && valueOf(first.up_to) <= valueOf(included),
  );
  return [
    ...(trial_days && valueOf(monthly_fee) === 0n ? ["A trial waives only the fee, and this plan has none."] : []),
    ...covered.map(({ unit }) => `The first tier of ${unit} is all included, since up_to counts from zero.`),
  ];
}

const textOf = ({ currency, monthly_fee, prices = [] }: Prices): string =>
  [
    `${currency} ${valueOf(monthly_fee)}`,
    ...prices
      .map(({ unit, per = 1, included, tiers }) =>
        [unit, per, valueOf(included), ...tiers.flatMap(({ up_to, price }) => [valueOf(up_to), valueOf(price)])].join(
          " ",
        ),
      )
      .sort(),
  ].join();

/** However their numbers are written, and in whatever order their units are. */
export const hasSamePrices = (one: Prices, other: Prices): boolean => textOf(one) === textOf(other);
