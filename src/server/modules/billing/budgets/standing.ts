// How an org stands against its limits at one moment, which may be in the future.
import { minorUnitsIn, sumOf } from "../../../../formats/money.js";
import type { Client, Rows } from "../../../db/index.js";
import { type Account, getAccount } from "../accounts/index.js";
import type { NewHold } from "../holds/index.js";
import { type InvoicingConfig, prepaidBalances } from "../invoices/index.js";
import { type Accrued, accruedCosts } from "../ledger/index.js";
import { boundsOf, periodOf } from "../usage/index.js";

export interface Limits {
  account: Account;
  budgets: Rows.Budget[];
}

export interface Alert {
  budget: Rows.Budget;
  threshold: number;
}

export interface Standing {
  at: Date;
  /** The period's costs so far. */
  accrued: Accrued[];
  /** The holds that its limits call for. */
  holds: NewHold[];
  /** The thresholds that the period's costs have reached. */
  alerts: Alert[];
  /** The least that any limit has left, in minor units, if one stops instances. */
  headroom: bigint | undefined;
}

export const readLimits = async (db: Client, org_id: string): Promise<Limits> => ({
  account: await getAccount(db, org_id),
  budgets: await db.budget.findMany({ where: { org_id }, orderBy: { place_id: "asc" } }),
});

export const hasLimits = ({ account, budgets }: Limits): boolean =>
  budgets.length > 0 || account.spending_limit !== null || account.prepaid_since !== null;

export const accruedBy = (db: Client, orgId: string, at: Date): Promise<Accrued[]> =>
  accruedCosts(db, orgId, { from: boundsOf(periodOf(at)).from, to: at });

/** In a project, or with null in the whole org. */
export const spentIn = (accrued: Accrued[], projectId: string | null, currency: string): bigint =>
  sumOf(
    accrued
      .filter((cost) => cost.currency === currency && (projectId === null || cost.project_id === projectId))
      .map(({ minorUnits }) => minorUnits),
  );

/** No reason names an amount, since everyone in the org's projects can read it. */
const REASONS = {
  spending_limit: "The org has reached the spending limit that the platform has set for this month.",
  prepaid_balance: "The org has no prepaid credit left.",
};

export async function standingAt(db: Client, config: InvoicingConfig, limits: Limits, at: Date): Promise<Standing> {
  const { account, budgets } = limits;
  const { org_id, currency, spending_limit, prepaid_since } = account;
  const accrued = hasLimits(limits) ? await accruedBy(db, org_id, at) : [];
  const standing: Standing = { at, accrued, holds: [], alerts: [], headroom: undefined };
  function limit(cause: keyof typeof REASONS | "budget", project_id: string | null, left: bigint): void {
    const reason =
      cause === "budget"
        ? `The ${project_id ? "project" : "org"} has reached its budget for this month.`
        : REASONS[cause];
    if (left <= 0n) standing.holds.push({ org_id, project_id, cause, reason });
    if (standing.headroom === undefined || left < standing.headroom) standing.headroom = left;
  }
  for (const budget of budgets) {
    const amount = minorUnitsIn(budget.amount, budget.currency);
    const spent = spentIn(accrued, budget.project_id, budget.currency);
    if (budget.enforce) limit("budget", budget.project_id, amount - spent);
    const reached = budget.alert_at.filter((percent) => spent * 100n >= amount * BigInt(percent));
    standing.alerts.push(...reached.map((threshold) => ({ budget, threshold })));
  }
  if (currency && spending_limit !== null)
    limit("spending_limit", null, minorUnitsIn(spending_limit, currency) - spentIn(accrued, null, currency));
  if (currency && prepaid_since) {
    const balances = await prepaidBalances(db, config, account, { now: at, accrued });
    limit("prepaid_balance", null, balances.get(currency) ?? 0n);
  }
  return standing;
}
