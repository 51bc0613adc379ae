// Amounts and prices in words. They stay the server's own digits.
import type { Money, PlanPrice } from "appyard/sdk";
import { isZero } from "../../../formats/money.js";
import { spanName } from "../../../formats/unit-names.js";

export const inCurrency = (amount: string, currency: string): string => `${amount} ${currency}`;

export const amountsOf = (amounts: Money[]): string =>
  amounts.map(({ amount, currency }) => inCurrency(amount, currency)).join(" + ") || "nothing";

/** Such as `gpu_seconds: 36000 included, then 2.40 EUR an hour up to 360000 s, then 1.90 EUR an hour`. */
export function priceLine({ unit, per = 1, included = "0", tiers }: PlanPrice, currency: string): string {
  const isTime = unit.endsWith("_seconds");
  const each = spanName(unit, per) ?? (per === 1 ? "each" : `per ${per}`);
  const steps = tiers.map(
    ({ price, up_to }) =>
      `${inCurrency(price, currency)} ${each}${up_to ? ` up to ${up_to}${isTime ? " s" : ""}` : ""}`,
  );
  return `${unit}: ${[...(isZero(included) ? [] : [`${included} included`]), ...steps].join(", then ")}`;
}
