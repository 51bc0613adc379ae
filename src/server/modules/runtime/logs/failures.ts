// The last lines of an instance's latest failure, which outlive its workload.
import { found } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { type Client, isoOrNull, jsonb, prune, sql } from "../../../db/index.js";
import type { ProjectScope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { getInstance } from "../instances/index.js";
import { checkLine, type CleanerOf } from "./lines.js";

export async function putFailureLog(
  scope: ProjectScope,
  cleanerOf: CleanerOf,
  id: string,
  { reason, items }: Schemas["FailureLogPut"],
): Promise<void> {
  const instance = await getInstance(scope, id);
  const isOwn = instance.operator_service_account_id === scope.actor.id && instance.status !== "deleted";
  const clean = await cleanerOf(scope.db.prisma, found(isOwn ? instance : null, `instance ${id} of this operator`));
  items.forEach(checkLine);
  const lines = clean(items);
  await scope.db.transaction(async ({ prisma: tx }) => {
    await tx.$executeRaw`INSERT INTO app_failure_logs (app_instance_id, failed_at, reason, lines)
      VALUES (${id}::uuid, now(), ${reason}, ${jsonb(lines)}) ON CONFLICT (app_instance_id)
      DO UPDATE SET failed_at = excluded.failed_at, reason = excluded.reason, lines = excluded.lines`;
    await recordAudit(tx, scope, { type: "app_instance", id, details: { lines: lines.length } });
  });
}

export async function getFailureLog(scope: ProjectScope, id: string): Promise<Schemas["FailureLog"]> {
  const { status } = await getInstance(scope, id);
  const kept =
    status === "deleted" ? null : await scope.db.prisma.failureLog.findUnique({ where: { app_instance_id: id } });
  const items = (kept?.lines ?? []) as Schemas["LogLine"][];
  return { failed_at: isoOrNull(kept?.failed_at ?? null), reason: kept?.reason ?? null, items };
}

/** They go with their instance. Those of an instance that has since recovered are kept as long as events are. */
export const pruneFailureLogs = (db: Client, retentionDays: number): Promise<number> =>
  prune(
    db,
    "app_failure_logs",
    sql`(SELECT status = 'deleted' OR status <> 'failed' AND failed_at < now() - make_interval(days => ${retentionDays})
      FROM app_instances WHERE id = app_instance_id)`,
  );
