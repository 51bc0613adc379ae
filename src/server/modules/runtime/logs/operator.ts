// The operator's end of a read.
import { found, invalidField } from "../../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { firstRow, type Page, prepared, type Sql, sql } from "../../../db/index.js";
import type { Wait } from "../../../handler.js";
import type { ProjectScope, Scope } from "../../identity/access/index.js";
import { getInstance, instanceView } from "../instances/index.js";
import { checkLine, type CleanerOf } from "./lines.js";
import { type Batch, HAS_READER, linesTopic, type Query, readsTopic, roomTopic } from "./store.js";

const isUnclaimed = (backends: string[] | undefined): Sql =>
  sql`NOT is_claimed AND ${HAS_READER} AND coalesce(runtime_backend = ANY (${backends ?? null}::text[]), true)`;

export function claimLogReads(
  scope: ProjectScope,
  claim: Schemas["LogReadClaim"],
  wait: Wait,
): Promise<Schemas["LogRead"][]> {
  return wait(readsTopic(scope.projectId), claim.wait_seconds, async () => {
    const rows = await scope.db.prisma.$queryRaw<{ id: string; app_instance_id: string; query: Query }[]>`
      ${prepared("claim_log_reads")}
      UPDATE app_log_reads SET is_claimed = true, operator_seen_at = now() WHERE id = ANY (ARRAY(
        SELECT id FROM app_log_reads
        WHERE project_id = ${scope.projectId}::uuid AND operator_id = ${scope.actor.id}::uuid
          AND ${isUnclaimed(claim.runtime_backends)}
        ORDER BY operator_seen_at LIMIT ${claim.max} FOR UPDATE))
      RETURNING id, app_instance_id, query`;
    const reads = rows.map(async ({ id, app_instance_id, query }) => ({
      ...{ id, ...query },
      instance: instanceView(await getInstance(scope, app_instance_id)),
    }));
    return { value: await Promise.all(reads), done: rows.length > 0 };
  });
}

/** For a fleet operator. Those that have waited longest come first. */
export function projectsWithLogReads(
  scope: Scope,
  query: QueryOf<"listFleetProjects">,
  wait: Wait,
): Promise<Page<Schemas["FleetProject"]>> {
  return wait(readsTopic("*"), query.wait, async () => {
    const items = await scope.db.prisma.$queryRaw<Schemas["FleetProject"][]>`
      SELECT r.project_id FROM app_log_reads r JOIN service_accounts s ON s.id = r.operator_id
      WHERE s.fleet_operator_id = ${scope.actor.id}::uuid AND s.revoked_at IS NULL AND ${isUnclaimed(query.runtime_backend)}
      GROUP BY r.project_id ORDER BY min(operator_seen_at) LIMIT ${query.limit}`;
    return { value: { items, next_cursor: null }, done: items.length > 0 };
  });
}

/** Notes that the operator is still there. */
async function touch(scope: ProjectScope, id: string) {
  const row = await firstRow<{ app_instance_id: string; sequence: number; has_room: boolean }>(
    scope.db.prisma,
    sql`${prepared("touch_log_read")} UPDATE app_log_reads SET operator_seen_at = now()
    WHERE id = ${id}::uuid AND operator_id = ${scope.actor.id}::uuid AND ${HAS_READER}
    RETURNING app_instance_id, sequence, batch IS NULL AS has_room`,
  );
  return found(row, `reader for the read ${id} of this operator`);
}

export async function heartbeatLogRead(
  scope: ProjectScope,
  id: string,
  seconds: number,
  wait: Wait,
): Promise<Schemas["LogReadState"]> {
  const { app_instance_id, has_room } = await wait(roomTopic(id), seconds, async () => {
    const read = await touch(scope, id);
    return { value: read, done: read.has_room };
  });
  return { has_room, instance: instanceView(await getInstance(scope, app_instance_id)) };
}

/** Resolves to whether the server has the batch, or has had it. */
export async function sendLogBatch(
  scope: ProjectScope,
  cleanerOf: CleanerOf,
  id: string,
  { sequence, items, ...rest }: Schemas["LogBatch"],
): Promise<boolean> {
  const read = await touch(scope, id);
  items.forEach(checkLine);
  if (sequence <= read.sequence) return true;
  if (sequence > read.sequence + 1) throw invalidField("sequence", `must be ${read.sequence + 1}`);
  if (!read.has_room) return false;
  const clean = await cleanerOf(scope.db.prisma, await getInstance(scope, read.app_instance_id));
  const batch: Batch = { ...rest, items: clean(items) };
  await scope.db.prisma.$executeRaw`${prepared("put_log_batch")}
    UPDATE app_log_reads SET sequence = ${sequence}, batch = ${JSON.stringify(batch)}
    WHERE id = ${id}::uuid AND sequence = ${read.sequence}`;
  scope.db.signal(linesTopic(id));
  return true;
}
