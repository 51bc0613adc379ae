// How an org stands against its limits at one moment, which may be in the future.
import { decimalPlacesOf, parseDecimal, sumOf } from "../../../../formats/money.js";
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

function hasReached(spent: bigint, amount: string, currency: string, percent = 100): boolean {
  return spent * 100n >= (parseDecimal(amount, decimalPlacesOf(currency)) as bigint) * BigInt(percent);
}

/** They name no amount, since everyone in the org's projects can read them. */
const REASONS = {
  org: "The org has reached its budget for this month.",
  project: "The project has reached its budget for this month.",
  spending_limit: "The org has reached the spending limit that the platform has set for this month.",
  prepaid_balance: "The org has no prepaid credit left.",
};

export async function standingAt(db: Client, config: InvoicingConfig, limits: Limits, at: Date): Promise<Standing> {
  const { account, budgets } = limits;
  const { org_id, currency, spending_limit, prepaid_since } = account;
  const accrued = hasLimits(limits) ? await accruedBy(db, org_id, at) : [];
  const [holds, alerts] = [[] as NewHold[], [] as Alert[]];
  for (const budget of budgets) {
    const { project_id, amount, alert_at, enforce } = budget;
    const spent = spentIn(accrued, project_id, budget.currency);
    const isReached = (percent?: number) => hasReached(spent, amount, budget.currency, percent);
    if (enforce && isReached())
      holds.push({ org_id, project_id, cause: "budget", reason: REASONS[project_id ? "project" : "org"] });
    alerts.push(...alert_at.filter((percent) => isReached(percent)).map((threshold) => ({ budget, threshold })));
  }
  const holdOrg = (cause: "spending_limit" | "prepaid_balance") =>
    holds.push({ org_id, project_id: null, cause, reason: REASONS[cause] });
  if (currency && spending_limit !== null && hasReached(spentIn(accrued, null, currency), spending_limit, currency))
    holdOrg("spending_limit");
  if (currency && prepaid_since) {
    const balances = await prepaidBalances(db, config, account, { now: at, accrued });
    if ((balances.get(currency) ?? 0n) <= 0n) holdOrg("prepaid_balance");
  }
  return { at, accrued, holds, alerts };
}
