import { NIL } from "uuid";
import { found } from "../../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import {
  advisoryLock,
  type Client,
  clockNow,
  isoOrNull,
  newestFirst,
  type Page,
  type Rows,
  type Session,
  skip,
  toDatedPage,
} from "../../../db/index.js";
import { holdsInForce, liftHold } from "../../billing/holds/index.js";
import type { InvoicingConfig } from "../../billing/invoices/index.js";
import type { OrgScope, Origin, Scope } from "../../identity/access/index.js";
import { lockHolds } from "../../runtime/instances/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";

export type View = Schemas["OffBoarding"];
export type Obstacle = Schemas["OffBoardingObstacle"];
export type Row = Rows.OffBoarding;
export type OffBoardingConfig = InvoicingConfig & { centralUrls: string[] };

type Happening = Schemas["OffBoardingEventType"] extends `apps.off_boarding.${infer Name}` ? Name : never;

const include = { org: { select: { display_name: true } } };

function view(row: Row & { org: { display_name: string } }): View {
  const { id, org_id, delete_protected, force, by_platform, reason, requested_by, invoice_ids, correlation_id } = row;
  return {
    ...{ id, org_id, org_name: row.org.display_name },
    ...({ status: row.status, step: row.step, obstacles: row.obstacles } as Pick<
      View,
      "status" | "step" | "obstacles"
    >),
    ...{ delete_protected, force, by_platform, reason, requested_by, invoice_ids, correlation_id },
    created_at: row.created_at.toISOString(),
    finished_at: isoOrNull(row.finished_at),
  };
}

export async function getLatest(db: Client, { orgId: org_id }: OrgScope): Promise<View> {
  const orderBy = [{ finished_at: { sort: "desc", nulls: "first" } }, { status: "desc" }] as const;
  const row = await db.offBoarding.findFirst({ where: { org_id }, orderBy: [...orderBy], include });
  return view(found(row, "off-boarding of this org"));
}

export async function listOffBoardings(scope: Scope, query: QueryOf<"listOffBoardings">): Promise<Page<View>> {
  const paging = newestFirst(query, { status: query.status ?? skip });
  return toDatedPage(await scope.db.prisma.offBoarding.findMany({ ...paging, include }), query, view);
}

/** Every transaction that changes an off-boarding, or removes something for it, begins with this. */
export async function lockRunning(tx: Client, org_id: string): Promise<Row | null> {
  await advisoryLock(tx, `off-boarding ${org_id}`);
  return tx.offBoarding.findFirst({ where: { org_id, status: "running" } });
}

export async function announce(tx: Session, origin: Origin, row: Row, what: Happening, reason = row.reason) {
  const payload = {
    org_id: row.org_id,
    project_id: NIL,
    off_boarding_id: row.id,
    step: row.step as View["step"],
    reason,
  };
  await recordEvent(tx, origin, { event_type: `apps.off_boarding.${what}`, payload });
  tx.signal(`off-boarding:${row.org_id}`);
}

export const audit = (tx: Session, origin: Origin, { id, org_id }: Row, details: object): Promise<void> =>
  recordAudit(
    tx.prisma,
    { ...origin, orgId: org_id },
    { type: "org", id: org_id, details: { off_boarding_id: id, ...details } },
  );

/** Call it under `lockRunning`, and lock no instance afterwards. */
export async function end(tx: Session, origin: Origin, row: Row, status: "completed" | "cancelled"): Promise<void> {
  const finished_at = await clockNow(tx.prisma);
  const step = status === "completed" ? "archive" : row.step;
  const data = { status, step, obstacles: [], due_at: null, finished_at, turn: { increment: 1 } };
  const ended = await tx.prisma.offBoarding.update({ where: { id: row.id }, data });
  await lockHolds(tx.prisma, row.org_id);
  for (const hold of await holdsInForce(tx.prisma, row.org_id))
    if (hold.cause === "off_boarding") await liftHold(tx, origin, hold);
  await audit(tx, origin, ended, { status });
  await announce(tx, origin, ended, status);
}
