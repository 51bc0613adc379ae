// An org's or a project's budget. A change commits with the holds and the alerts that follow from it.
import { formatAmount } from "../../../../formats/money.js";
import { found } from "../../../contract/api-error.js";
import { checkPrecondition } from "../../../contract/etags.js";
import type { Schemas } from "../../../contract/index.js";
import { checkCurrency, minorUnitsOf } from "../../../contract/money.js";
import type { Client, Rows, Session } from "../../../db/index.js";
import { lockUnarchived, type OrgScope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";
import { requestSpendingCheck } from "../holds/index.js";
import type { InvoicingConfig } from "../invoices/index.js";
import { budgetPayload, checkSpending, lockSpending } from "./check.js";

type Budget = Schemas["Budget"];

const DEFAULT_ALERTS = [80, 100];

const placeOf = ({ orgId, projectId }: OrgScope): string => projectId ?? orgId;
const existing = <T>(scope: OrgScope, budget: T | null): T =>
  found(budget, `budget for this ${scope.projectId ? "project" : "org"}`);
const view = ({ place_id, ...budget }: Rows.Budget): Budget => budget;

export async function findBudget(db: Client, scope: OrgScope): Promise<Budget | null> {
  const row = await db.budget.findUnique({ where: { place_id: placeOf(scope) } });
  return row && view(row);
}

export const getBudget = async (scope: OrgScope): Promise<Budget> =>
  existing(scope, await findBudget(scope.db.prisma, scope));

function changeBudget(
  scope: OrgScope,
  config: InvoicingConfig,
  event_type: "apps.budget.updated" | "apps.budget.deleted",
  write: (tx: Session, current: Budget | null) => Promise<Rows.Budget>,
): Promise<Budget> {
  return scope.db.transaction(async (tx) => {
    await lockSpending(tx.prisma, scope.orgId);
    const row = await write(tx, await findBudget(tx.prisma, scope));
    const { amount, currency, alert_at, enforce } = row;
    await recordAudit(tx.prisma, scope, {
      type: "budget",
      id: row.place_id,
      details: { amount, currency, alert_at, enforce },
    });
    await recordEvent(tx, scope, { event_type, payload: budgetPayload(row) });
    await checkSpending(tx, config, scope.orgId, scope);
    await requestSpendingCheck(tx, scope.orgId);
    return view(row);
  });
}

export function putBudget(scope: OrgScope, config: InvoicingConfig, request: Schemas["BudgetPut"]): Promise<Budget> {
  const { currency, enforce, alert_at = DEFAULT_ALERTS } = request;
  checkCurrency("currency", currency);
  const amount = formatAmount(minorUnitsOf("amount", request.amount, currency), currency);
  const update = { amount, currency, enforce, alert_at: alert_at.toSorted((a, b) => a - b) };
  const create = { place_id: placeOf(scope), org_id: scope.orgId, project_id: scope.projectId ?? null, ...update };
  return changeBudget(scope, config, "apps.budget.updated", async ({ prisma: tx }, current) => {
    await lockUnarchived(tx, scope);
    checkPrecondition(scope, "Budget", current);
    return tx.budget.upsert({ where: { place_id: create.place_id }, create, update });
  });
}

export async function deleteBudget(scope: OrgScope, config: InvoicingConfig): Promise<void> {
  await changeBudget(scope, config, "apps.budget.deleted", ({ prisma: tx }, current) => {
    checkPrecondition(scope, "Budget", existing(scope, current));
    return tx.budget.delete({ where: { place_id: placeOf(scope) } });
  });
}
