// One check of one org: its holds and its alerts are made to follow from how it stands.
import { NIL } from "uuid";
import { advisoryLock, type Client, jsonb, justAfterNow, type Rows, type Session } from "../../../db/index.js";
import { bySystem, type Origin } from "../../identity/access/index.js";
import { lockHolds } from "../../runtime/instances/index.js";
import { recordEvent } from "../../signals/events/index.js";
import { holdsInForce, liftHold, type NewHold, placeHold } from "../holds/index.js";
import type { InvoicingConfig } from "../invoices/index.js";
import { periodOf } from "../usage/index.js";
import { type Limits, readLimits, type Standing, standingAt } from "./standing.js";

/** Checks of an org, and changes of its budgets, come one after another. So no hold rests on a budget that has been raised. */
export const lockSpending = (tx: Client, orgId: string): Promise<void> => advisoryLock(tx, `spending ${orgId}`);

export const budgetPayload = ({ org_id, project_id, amount, currency, enforce }: Rows.Budget) => ({
  ...{ org_id, project_id: project_id ?? NIL, amount, currency, enforce },
});

async function recordAlerts(tx: Session, origin: Origin, { at, alerts }: Standing): Promise<void> {
  if (alerts.length === 0) return;
  const period = periodOf(at);
  const reached = alerts.map(({ budget: { place_id }, threshold }) => ({ place_id, threshold, period }));
  const crossed = await tx.prisma.$queryRaw<{ key: string }[]>`
    INSERT INTO budget_alerts SELECT * FROM jsonb_populate_recordset(NULL::budget_alerts, ${jsonb(reached)})
    ON CONFLICT (place_id, threshold) DO UPDATE SET period = excluded.period WHERE budget_alerts.period < excluded.period
    RETURNING concat(place_id, ' ', threshold) AS key`;
  const keys = new Set(crossed.map(({ key }) => key));
  for (const { budget, threshold } of alerts) {
    if (!keys.has(`${budget.place_id} ${threshold}`)) continue;
    const payload = { ...budgetPayload(budget), period, threshold };
    await recordEvent(tx, origin, { event_type: "apps.budget.threshold_crossed", payload });
  }
}

/** The holds that follow from spending. Others are placed and lifted elsewhere. */
const CAUSES: NewHold["cause"][] = ["budget", "spending_limit", "prepaid_balance"];

const missingFrom = (holds: NewHold[]) => (hold: NewHold) =>
  !holds.some(({ cause, project_id }) => cause === hold.cause && project_id === hold.project_id);

/** Returns the orgs and projects whose holds have changed. */
async function followHolds(tx: Session, origin: Origin, orgId: string, wanted: NewHold[]): Promise<string[]> {
  const current = (await holdsInForce(tx.prisma, orgId)).filter(({ cause }) => CAUSES.includes(cause));
  const [placed, lifted] = [wanted.filter(missingFrom(current)), current.filter(missingFrom(wanted))];
  // The org's creates wait for this lock, so it is taken last, and only for a change.
  if (placed.length + lifted.length > 0) await lockHolds(tx.prisma, orgId);
  for (const hold of placed) await placeHold(tx, origin, hold);
  for (const hold of lifted) await liftHold(tx, origin, hold);
  return [...placed, ...lifted].map(({ project_id }) => project_id ?? orgId);
}

export interface Checked {
  limits: Limits;
  standing: Standing;
  changedPlaces: string[];
}

/** What it changes is the system's doing, under the ids of whatever led to the check. */
export async function checkSpending(
  tx: Session,
  config: InvoicingConfig,
  orgId: string,
  { correlationId, traceparent }: Pick<Origin, "correlationId" | "traceparent">,
): Promise<Checked> {
  const origin = { ...bySystem("checkSpending", correlationId), traceparent };
  await lockSpending(tx.prisma, orgId);
  const limits = await readLimits(tx.prisma, orgId);
  const standing = await standingAt(tx.prisma, config, limits, await justAfterNow(tx.prisma));
  await recordAlerts(tx, origin, standing);
  const changedPlaces = await followHolds(tx, origin, orgId, standing.holds);
  if (standing.headroom !== undefined)
    await tx.prisma.$executeRaw`INSERT INTO spending_checks (org_id, due_at, headroom)
      VALUES (${orgId}::uuid, now(), ${String(standing.headroom)}::numeric) ON CONFLICT (org_id) DO UPDATE SET headroom = excluded.headroom`;
  return { limits, standing, changedPlaces };
}
