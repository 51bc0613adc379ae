// What a buyer would not guess from a plan's prices: included units and tiers shrink with the share of the month.
import { isZero } from "./money.js";

interface Plan {
  display_name: string;
  prices: { included?: string; tiers: unknown[] }[];
}

function allowanceOf({ prices }: Plan): string | undefined {
  if (prices.some(({ included = "0" }) => !isZero(included))) return "included usage";
  return prices.some(({ tiers }) => tiers.length > 1) ? "price tiers" : undefined;
}

/** For someone who is about to take the plan. */
export function shareNotice(plan: Plan, now = new Date()): string | undefined {
  const allowance = allowanceOf(plan);
  const [start, end] = [0, 1].map((months) => Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + months)) as [
    number,
    number,
  ];
  const percent = Math.floor((100 * (end - now.getTime())) / (end - start));
  return allowance && `For the rest of this month you get about ${percent}% of its ${allowance}.`;
}

/** For someone who is about to leave it. */
export function leavingNotice(plan: Plan): string | undefined {
  const allowance = allowanceOf(plan);
  return (
    allowance &&
    `You keep the ${allowance} of ${plan.display_name} only for the part of this month that you had it, so what you have used already may cost more.`
  );
}
