import { NIL } from "uuid";
import type { Schemas } from "../../../contract/index.js";
import {
  type Client,
  clockNow,
  newestFirst,
  type Page,
  type PageQuery,
  type Rows,
  type Session,
  skip,
  toDatedPage,
} from "../../../db/index.js";
import type { Origin, Scope } from "../../identity/access/index.js";
import { orgNames, withProjectNames } from "../../identity/tenancy/index.js";
import { beginHoldSweep, type Hold, isSuspension } from "../../runtime/instances/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";

export type StoredHold = Rows.BillingHold & Hold;
export type NewHold = Pick<StoredHold, "org_id" | "project_id" | "cause" | "reason">;

export const holdsInForce = (db: Client, org_id: string): Promise<StoredHold[]> =>
  db.billingHold.findMany({ where: { org_id, lifted_at: null } }) as Promise<StoredHold[]>;

export async function recordHold(
  tx: Session,
  origin: Origin,
  { id, org_id, project_id, cause, reason, created_at, lifted_at }: StoredHold,
  details: object = { cause, reason },
): Promise<void> {
  const [placed, lifted] = isSuspension(cause)
    ? (["apps.org.suspended", "apps.org.resumed"] as const)
    : (["apps.billing_hold.placed", "apps.billing_hold.lifted"] as const);
  const at = (lifted_at ?? created_at).toISOString();
  const payload = { org_id, project_id: project_id ?? NIL, hold_id: id, cause, reason, at };
  await recordEvent(tx, origin, { event_type: lifted_at ? lifted : placed, payload });
  const note = isSuspension(cause)
    ? { type: "org", id: org_id, details }
    : { type: "billing_hold", id, details: { ...details, lifted: lifted_at !== null } };
  await recordAudit(tx.prisma, { ...origin, orgId: org_id, projectId: project_id ?? undefined }, note);
}

/** Call it under `lockHolds`. */
export async function placeHold(tx: Session, origin: Origin, hold: NewHold): Promise<void> {
  const data = { ...hold, created_at: await clockNow(tx.prisma) };
  await recordHold(tx, origin, { ...(await tx.prisma.billingHold.create({ data })), cause: hold.cause });
  await beginHoldSweep(tx, origin, hold);
}

/** Call it under `lockHolds`. */
export async function liftHold(tx: Session, origin: Origin, hold: StoredHold, details?: object): Promise<void> {
  const [where, lifted_at] = [{ id: hold.id }, await clockNow(tx.prisma)];
  // Fees are waived for as long as a suspension lasted, so its row stays.
  if (isSuspension(hold.cause)) await tx.prisma.billingHold.update({ where, data: { lifted_at } });
  else await tx.prisma.billingHold.delete({ where });
  await recordHold(tx, origin, { ...hold, lifted_at }, details);
  await beginHoldSweep(tx, origin, hold);
}

export async function listHolds(
  { db, orgId, projectId }: Scope,
  query: PageQuery,
): Promise<Page<Schemas["BillingHold"]>> {
  const OR = projectId ? [{ project_id: null }, { project_id: projectId }] : skip;
  const holds = await db.prisma.billingHold.findMany(
    newestFirst(query, { org_id: orgId ?? skip, lifted_at: null, OR }),
  );
  const orgs = await orgNames(
    db.prisma,
    holds.map(({ org_id }) => org_id),
  );
  const projects = await withProjectNames(
    db.prisma,
    holds.flatMap(({ project_id }) => (project_id ? { project_id } : [])),
  );
  const projectNames = new Map(projects.map(({ project_id, project_name }) => [project_id, project_name]));
  return toDatedPage(holds as StoredHold[], query, ({ id, org_id, project_id, cause, reason, created_at }) => ({
    ...{ id, org_id, org_name: orgs.get(org_id) ?? null, project_id },
    project_name: projectNames.get(project_id ?? "") ?? null,
    ...{ cause, reason, created_at: created_at.toISOString() },
  }));
}
