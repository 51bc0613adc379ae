// A `Plan` document and the server's plan in one spelling, so that only what means something else differs.
import type { Plan, PlanPut } from "appyard/sdk";
import type { JsonObject, Path } from "../../../formats/json.js";
import { decimalPlacesOf } from "../../../formats/money.js";
import { changesOf } from "./diff.js";

/** With no zeros in front, and only as many behind as make up `places`. */
function spelt(decimal: string, places = 0): string {
  const [whole = "", fraction = ""] = decimal.split(".");
  return [whole.replace(/^0+(?=\d)/, ""), fraction.replace(/0+$/, "").padEnd(places, "0")].filter(Boolean).join(".");
}

/** Defaults are filled in, and prices go by their unit, since their order means nothing. */
export function termsOf(plan: PlanPut): JsonObject {
  const { display_name, description, currency, monthly_fee = "0", trial_days = 0, prices = [], limits = {} } = plan;
  const places = decimalPlacesOf(currency);
  const byUnit = prices.map(({ unit, per = 1, included = "0", tiers }) => {
    const steps = tiers.map(({ up_to, price }) => ({
      ...(up_to && { up_to: spelt(up_to) }),
      price: spelt(price, places),
    }));
    return [unit, { per, included: spelt(included), tiers: steps }] as const;
  });
  return {
    display_name,
    ...(typeof description === "string" && { description }),
    currency,
    monthly_fee: spelt(monthly_fee, places),
    trial_days,
    ...(byUnit.length > 0 && { prices: Object.fromEntries(byUnit) }),
    ...(Object.keys(limits).length > 0 && { limits }),
  };
}

/** Returns the first of a document's prices that is not the plan's: its name in a diff, and its place in the document. */
export function firstRepricing(current: Plan, wanted: PlanPut): { field: string; path: Path } | undefined {
  const change = changesOf(termsOf(current), termsOf(wanted)).find(({ field }) =>
    /^(currency|monthly_fee|prices)\b/.test(field),
  );
  if (!change) return undefined;
  const [name = "", unit, ...rest] = change.field.split(".");
  const index = wanted.prices?.findIndex((price) => price.unit === unit) ?? -1;
  return { field: change.field, path: index < 0 ? [name] : [name, String(index), ...rest] };
}
