// Results that a list of their fields would make hard to read, by the name of their schema. They are for people, and
// may change.
import type { AppInstanceDryRun, Budget, Money, Plan, Revenue, Spending } from "appyard/sdk";
import { counted } from "../../../formats/counted.js";
import { decimalPlacesOf, parseDecimal } from "../../../formats/money.js";
import { detailsOf } from "./details.js";
import { amountsOf, inCurrency, priceLine } from "./money.js";
import { labelled, sections } from "./sections.js";
import { tableOf } from "./table.js";

function planView(plan: Plan): string[] {
  const { currency, trial_days, limits } = plan;
  const fixed = plan.has_had_subscribers ? ". It has had a subscriber, so its prices are fixed." : "";
  return labelled([
    [
      "Plan",
      [`${plan.display_name} (${plan.app_slug}/${plan.key})`, ...(plan.description?.trimEnd().split(/\r?\n/) ?? [])],
    ],
    ["Status", [plan.status + fixed]],
    ["Fee", [`${inCurrency(plan.monthly_fee, currency)} a month`]],
    ["Trial", trial_days > 0 ? [`${counted(trial_days, "day")} without the fee`] : []],
    ["Prices", plan.prices.map((price) => priceLine(price, currency))],
    ["Limits", Object.keys(limits).length > 0 ? detailsOf(limits) : []],
  ]);
}

/** The share is rounded down, so that it is 100% only once the limit is reached. */
function against({ amount, currency }: Money, spent: Money[]): string {
  const minorUnits = (decimal = "0") => parseDecimal(decimal, decimalPlacesOf(currency)) ?? 0n;
  const [used, limit] = [minorUnits(spent.find((each) => each.currency === currency)?.amount), minorUnits(amount)];
  return `${inCurrency(amount, currency)}${limit > 0n ? `, ${(used * 100n) / limit}% spent` : ""}`;
}

const budgetLine = (budget: Budget, spent: Money[]): string =>
  `${against(budget, spent)}, ${budget.enforce ? "enforced" : "not enforced"}`;

const spendingView = ({ period, spent, budget, spending_limit, balance }: Spending): string[] =>
  labelled([
    ["Spent", [`${amountsOf(spent)} in ${period} so far, before tax and credit`]],
    ["Budget", [budget ? budgetLine(budget, spent) : "none"]],
    ["Spending limit", spending_limit ? [against(spending_limit, spent)] : []],
    ["Balance", balance.map(({ amount, currency }) => inCurrency(amount, currency))],
  ]);

const revenueView = ({ invoicing_from, periods, owed, debtors }: Revenue): string[] =>
  sections(
    invoicing_from === null ? ["Invoicing is off. APPYARD_INVOICING_FROM turns it on."] : [],
    periods.length > 0
      ? tableOf("period currency invoices revenue tax paid written_off")(periods)
      : ["Nothing was invoiced for these months."],
    owed.length > 0 ? tableOf("currency open=invoices owed=amount overdue")(owed) : ["Nothing is owed."],
    tableOf("debtor=org_name currency open=invoices owed=amount overdue org=org_id")(debtors),
  );

/** A server of release 0.1.0 gives no estimate. */
function dryRunView({ estimate, ...instance }: Partial<AppInstanceDryRun>): string[] {
  if (!estimate) return detailsOf(instance);
  const { plan, hourly, monthly, metered_units } = estimate;
  const cost = [
    `${amountsOf(hourly)} an hour${plan ? ", beyond what the plan includes" : ""}`,
    `${amountsOf(monthly)} more in a month of 730 hours, before tax and credit`,
  ];
  return sections(
    detailsOf(instance),
    labelled([
      ["Estimate", cost],
      ["Plan", plan ? [`${plan}, whose fee is not in the estimate`] : []],
      ["Also charged", metered_units.length > 0 ? [`${metered_units.join(", ")}, as used`] : []],
    ]),
  );
}

export const VIEWS: Record<string, ((result: never) => string[]) | undefined> = {
  AppInstanceDryRun: dryRunView,
  Plan: planView,
  Revenue: revenueView,
  SavedPlan: planView,
  Spending: spendingView,
};
