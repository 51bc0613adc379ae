// What a plan costs and allows, the same to a tenant as to the platform.
import type { ComponentChildren } from "preact";
import type { Plan, PlanPrice, PublicPlan } from "appyard/sdk";
import { isZero } from "../../../formats/money.js";
import { counted } from "../../../formats/counted.js";
import { orUnnamed } from "../../ui/format.js";
import { labelOfLimit, LimitValue } from "../policy/limits.js";
import { exactly, exactQuantity, money, unitName, unitPrice } from "../records/quantities.js";

export const feeOf = ({ monthly_fee, currency }: Pick<Plan, "monthly_fee" | "currency">): string =>
  isZero(monthly_fee) ? "No monthly fee" : `${money({ amount: monthly_fee, currency })} a month`;

/** For an app's card. Currencies are never converted, so the lowest fee of each is named. */
export function priceTag(plans: Plan[]): string {
  const byFee = plans.toSorted((one, other) => Number(exactly(one.monthly_fee) - exactly(other.monthly_fee)));
  const lowest = byFee.filter((plan) => plan === byFee.find(({ currency }) => currency === plan.currency));
  const [first] = lowest;
  if (!first) return "No plan is on offer";
  if (isZero(first.monthly_fee))
    return first.prices.length > 0
      ? "Pay for what you use"
      : plans.length > 1
        ? "Has a plan with no fee"
        : feeOf(first);
  const fees = lowest.map(({ monthly_fee, currency }) => money({ amount: monthly_fee, currency })).join(" or ");
  return `${plans.length > 1 ? "From " : ""}${fees} a month`;
}

/** A tier that ends within what is included is never charged. */
function stepsOf({ unit, per = 1, included = "0", tiers }: PlanPrice, currency: string): [string, string][] {
  const charged = tiers.filter(({ up_to }) => !up_to || exactly(up_to) > exactly(included));
  const free: [string, string][] = isZero(included) ? [] : [[`First ${exactQuantity(unit, included)}`, "Included"]];
  const rest = free.length + charged.length > 1 ? "Beyond that" : "All use";
  return [
    ...free,
    ...charged.map(({ up_to, price }): [string, string] => [
      up_to ? `Up to ${exactQuantity(unit, up_to)}` : rest,
      unitPrice({ unit, price, per, currency }),
    ]),
  ];
}

export const Terms = ({ title, rows }: { title: string; rows: [string, ComponentChildren][] }) => (
  <div>
    <strong>{title}</strong>
    <dl class="terms">
      {rows.map(([name, value]) => (
        <div>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  </div>
);

export function Prices({ of: { prices, currency } }: { of: Pick<Plan, "prices" | "currency"> }) {
  return (
    <>
      {prices.map((price) => (
        <Terms title={unitName(price.unit)} rows={stepsOf(price, currency)} />
      ))}
    </>
  );
}

interface CardProps {
  plan: Plan | PublicPlan;
  /** What the reader would get, which is none once their org has had a trial. */
  trialDays: number;
  badge?: ComponentChildren;
  children?: ComponentChildren;
}

export function PlanCard({ plan, trialDays, badge, children }: CardProps) {
  const limits = Object.entries(plan.limits);
  return (
    <li class="panel plan" aria-label={plan.display_name}>
      <div>
        <div class="row spread">
          <h3>{orUnnamed(plan.display_name)}</h3>
          {badge}
        </div>
        <p class="fee">{feeOf(plan)}</p>
        {trialDays > 0 && <p>No fee for the first {counted(trialDays, "day")}</p>}
        {plan.description && <p class="muted verbatim">{plan.description}</p>}
      </div>
      <Prices of={plan} />
      {limits.length > 0 && (
        <Terms
          title="Limits"
          rows={limits.map(([key, value]) => [labelOfLimit(key), <LimitValue name={key} value={value} />])}
        />
      )}
      <div class="stack">{children}</div>
    </li>
  );
}
