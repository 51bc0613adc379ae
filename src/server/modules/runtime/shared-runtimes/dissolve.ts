import { firstRow, type Session, sql } from "../../../db/index.js";
import { hasUsers, lockInstance, usesAnyOf } from "../instances/index.js";
import { attachedIds, syncIntervals } from "./intervals.js";
import { removeRuntime } from "./runtimes.js";
import { ATTACHED, type Changer, lockRuntime, recordChange, withInstances } from "./store.js";

/** Detaches every project from one of the org's runtimes that nothing links to, and deletes it. Returns whether there was one. */
export async function dissolveRuntime(tx: Session, origin: Changer, deleteProtected: boolean): Promise<boolean> {
  const next = await firstRow<{ id: string }>(
    tx.prisma,
    sql`SELECT r.id FROM shared_runtimes r JOIN app_instances host ON host.id = r.app_instance_id
      WHERE r.org_id = ${origin.orgId}::uuid AND r.deleted_at IS NULL AND (${deleteProtected} OR host.deletion_protection IS NOT TRUE)
        AND NOT EXISTS (SELECT FROM app_instances i WHERE ${usesAnyOf(sql`ARRAY[host.id::text]`)}) LIMIT 1`,
  );
  if (!next) return false;
  await lockRuntime(tx.prisma, next.id);
  const rows = await tx.prisma.sharedRuntime.findMany({ where: { id: next.id, deleted_at: null }, include: ATTACHED });
  const [runtime] = await withInstances(tx.prisma, rows);
  if (!runtime) return false;
  const host = await lockInstance(tx.prisma, { projectId: runtime.host_project_id }, runtime.app_instance_id);
  if ((host.deletion_protection && !deleteProtected) || (await hasUsers(tx.prisma, host))) return false;

  await syncIntervals(tx.prisma, runtime, []);
  for (const projectId of attachedIds(runtime))
    await recordChange(tx, { ...origin, projectId }, runtime, "apps.shared_runtime.detached");
  await removeRuntime(tx, origin, runtime);
  return true;
}
