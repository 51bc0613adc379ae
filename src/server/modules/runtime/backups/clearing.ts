import type { Session } from "../../../db/index.js";
import type { Origin } from "../../identity/access/index.js";
import { markDeleted, USERS } from "./store.js";

const BATCH = 200;

/** Deletes a batch of the backups of an org's instances that are deleted, or being so. Returns whether there were any. */
export async function clearBackups(tx: Session, origin: Origin, orgId: string): Promise<boolean> {
  const rows = await tx.prisma.$queryRaw<{ id: string }[]>`
    SELECT b.id FROM projects p JOIN app_backups b ON b.project_id = p.id JOIN app_instances i ON i.id = b.app_instance_id
    WHERE p.org_id = ${orgId}::uuid AND i.operation_kind = 'delete' AND b.deleted_at IS NULL AND b.status <> 'pending'
      AND NOT EXISTS (SELECT ${USERS})
    LIMIT ${BATCH} FOR UPDATE OF b`;
  const ids = rows.map(({ id }) => id);
  if (ids.length > 0) await markDeleted(tx, origin, ids);
  return ids.length > 0;
}
