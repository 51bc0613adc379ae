// Stops or starts all of an app's instances in a project, oldest first and a batch at a time. The first batch commits
// with the change to the installation, and a task does the rest. A later change takes the place of a sweep under way.
import {
  type Database,
  empty,
  exactJson,
  firstRow,
  justAfterNow,
  type Rows,
  type Session,
  sql,
} from "../../../db/index.js";
import type { ProjectOrigin } from "../../identity/access/index.js";
import { findBillingRefusal } from "./billing.js";
import { resumeOrders } from "./resume.js";
import { applyAll, type Order } from "./save.js";
import { lockInstancesById } from "./store.js";

type Cause = "suspension" | "uninstall" | "resume";
type Sweep = Omit<Rows.InstanceSweep, "cause" | "origin"> & { cause: Cause; origin: ProjectOrigin };

const BATCH = 200;

async function sweepBatch(tx: Session, sweep: Sweep): Promise<void> {
  const { project_id, app_id, cause, origin, after_id, began_at } = sweep;
  const batch = await tx.prisma.$queryRaw<{ id: string }[]>`SELECT id FROM app_instances
    WHERE project_id = ${project_id}::uuid AND app_id = ${app_id}::uuid AND status <> 'deleted' AND created_at <= ${began_at}
      ${after_id ? sql`AND (created_at, id) > ((SELECT created_at FROM app_instances WHERE id = ${after_id}::uuid), ${after_id}::uuid)` : empty}
    ORDER BY created_at, id LIMIT ${BATCH}`;
  const ids = batch.map(({ id }) => id);
  const instances = (await lockInstancesById(tx.prisma, ids)).filter(
    ({ operation_kind }) => operation_kind !== "delete",
  );
  const orders: Order[] =
    cause === "resume"
      ? await resumeOrders(tx.prisma, origin, instances)
      : instances.map((instance) => ({ instance, command: { type: "stop", origin, cause } }));
  await applyAll(tx, origin, orders);
  await tx.prisma.instanceSweep.deleteMany({ where: { project_id, app_id } });
  if (ids.length < BATCH) return;
  await tx.prisma.instanceSweep.create({ data: { ...sweep, origin: exactJson(origin), after_id: ids.at(-1) } });
}

/** Call it in the transaction that has changed the installation. */
export async function sweepInstances(tx: Session, subject: ProjectOrigin, slug: string, cause: Cause): Promise<void> {
  const { operation, actor, correlationId, traceparent, orgId, projectId } = subject;
  const origin = { operation, actor: { type: actor.type, id: actor.id }, correlationId, traceparent, orgId, projectId };
  const { id: app_id } = await tx.prisma.app.findUniqueOrThrow({ where: { slug }, select: { id: true } });
  const key = { project_id: projectId, app_id };
  await tx.prisma.instanceSweep.deleteMany({ where: key });
  const began_at = await justAfterNow(tx.prisma);
  await sweepBatch(tx, { ...key, cause, origin: origin as ProjectOrigin, after_id: null, began_at });
}

/** Takes one sweep a batch further. Returns whether there may be more to do. */
export async function advanceSweeps(db: Database): Promise<boolean> {
  const key = await firstRow<Pick<Sweep, "project_id" | "app_id">>(
    db.prisma,
    sql`SELECT project_id, app_id FROM app_instance_sweeps ORDER BY random() LIMIT 1`,
  );
  if (!key) return false;
  return db.transaction(async (tx) => {
    const refusal = await findBillingRefusal(tx.prisma, key, { lock: true });
    const sweep = await firstRow<Sweep>(
      tx.prisma,
      sql`SELECT * FROM app_instance_sweeps WHERE project_id = ${key.project_id}::uuid AND app_id = ${key.app_id}::uuid
        FOR UPDATE SKIP LOCKED`,
    );
    if (!sweep) return false;
    // A server of 0.1.0 suspends and resumes without knowing of sweeps.
    const isOutdated = sweep.cause === (refusal === "app_suspended" ? "resume" : "suspension");
    await (isOutdated ? tx.prisma.instanceSweep.deleteMany({ where: key }) : sweepBatch(tx, sweep));
    return true;
  });
}
