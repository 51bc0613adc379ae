// Deletes all of an org's instances, a batch at a time. Users go before what they use.
import { type Session, sql } from "../../../db/index.js";
import type { Origin } from "../../identity/access/index.js";
import { operatorOfAccount } from "./fragments.js";
import { removeGates } from "./gates.js";
import { hasUsers, usesAnyOf } from "./links/users.js";
import type { Instance } from "./model.js";
import { applyAll } from "./save.js";
import { lockInstancesById } from "./store.js";

const BATCH = 100;

/** Whether instance `i` may have a workload, on an operator that is silent. */
export const HAS_SILENT_OPERATOR = sql`(i.claims > 0
  AND EXISTS (SELECT FROM operators WHERE is_silent AND id = ${operatorOfAccount(sql`i.operator_service_account_id`)}))`;

/** Whether the teardown of instance `i` has failed or is late, or its operator is silent or has no key. */
export const IS_STUCK = sql`(i.status = 'deleting' AND (i.failure_reason IS NOT NULL OR ${HAS_SILENT_OPERATOR}))`;

interface Clearing {
  orgId: string;
  deleteProtected: boolean;
  /** Force-deletes those whose teardown is stuck. */
  force: boolean;
}

/** Returns whether it changed anything. */
export async function clearInstances(tx: Session, origin: Origin, clearing: Clearing): Promise<boolean> {
  const { orgId, deleteProtected, force } = clearing;
  const rows = await tx.prisma.$queryRaw<{ id: string; is_stuck: boolean }[]>`
    SELECT id, is_stuck FROM (SELECT i.*, ${IS_STUCK} AS is_stuck FROM app_instances i
      WHERE org_id = ${orgId}::uuid AND status IN ('requested', 'deploying', 'running', 'failed', 'stopped', 'deleting')) own
    WHERE CASE WHEN operation_kind = 'delete' THEN backup_state ? 'take' OR ${force} AND is_stuck
      ELSE (${deleteProtected} OR deletion_protection IS NOT TRUE) AND shared_runtime_id IS NULL
        AND (linked_revision IS NULL OR NOT EXISTS (SELECT FROM app_instances i WHERE ${usesAnyOf(sql`ARRAY[own.id::text]`)})) END
    LIMIT ${BATCH}`;
  if (rows.length === 0) return false;

  const doomed: Instance[] = [];
  const ids = rows.map(({ id }) => id);
  for (const instance of await lockInstancesById(tx.prisma, ids)) {
    // Any of this may have changed between that statement's snapshot and the lock.
    const isKept = instance.shared_runtime_id || (instance.deletion_protection && !deleteProtected);
    if (instance.status === "deleted") continue;
    if (instance.operation_kind === "delete" || !(isKept || (await hasUsers(tx.prisma, instance))))
      doomed.push(instance);
  }

  // A last backup would only be deleted in its turn, and the teardown would wait for it.
  const update = (instance: Instance) => ({
    ...(instance.deletion_protection && { deletion_protection: false }),
    ...(instance.backup_policy && { backup_policy: null }),
  });
  const freed = await applyAll(
    tx,
    origin,
    doomed.map((instance) => ({
      instance,
      command: { type: "amend", fields: update(instance) },
      auditDetails: update(instance),
    })),
    { apart: true },
  );
  const isForced = ({ id }: Instance) => force && rows.some((row) => row.id === id && row.is_stuck);
  const deleted = await applyAll(
    tx,
    origin,
    doomed.map((instance) => ({
      instance: freed.find(({ id }) => id === instance.id) ?? instance,
      command: { type: isForced(instance) ? "force_delete" : "delete", origin },
    })),
  );
  for (const instance of doomed) await removeGates(tx, origin, instance);
  return freed.length + deleted.length > 0;
}
