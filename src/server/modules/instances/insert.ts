// The one statement that creates an instance: quotas, idempotency key, row, event and audit entry.
import { jsonb, onlyRow, prepared, type Sql, sql } from "../../db/index.js";
import { openPlace, type ProjectScope } from "../access/index.js";
import { claimKey, type IdempotencyClaim } from "../idempotency/index.js";
import type { Limits } from "../policy/index.js";
import { recordChanged, signalChanged } from "./fragments.js";
import type { Instance } from "./model.js";

type Times = "now" | "created_at" | "updated_at" | "work_due_at" | "operation_deadline_at" | "review_at";

export type NewInstance = Omit<Instance, Times>;
export type Obstacle = "archived" | "max_instances_per_project" | "max_gpus_per_org";

/**
 * The first obstacle, or null. A locking read sees the latest total even under this statement's older snapshot, and
 * holds it until the commit, which makes the quotas exact. The order of the locks is the one that deletes use.
 */
function obstacle(scope: ProjectScope, { app_id, total_gpus }: NewInstance, limits: Limits): Sql {
  const most = (key: Exclude<Obstacle, "archived">): number => limits[key]?.value ?? Number.MAX_SAFE_INTEGER;
  return sql`SELECT CASE
    WHEN NOT EXISTS (${openPlace(scope)}) THEN 'archived'
    WHEN (SELECT instances FROM app_instance_totals WHERE project_id = ${scope.projectId}::uuid AND app_id = ${app_id}::uuid
          FOR NO KEY UPDATE) >= ${most("max_instances_per_project")}::bigint THEN 'max_instances_per_project'
    WHEN (SELECT gpus FROM org_gpu_totals WHERE org_id = ${scope.orgId}::uuid AND ${total_gpus > 0}
          FOR NO KEY UPDATE) > ${most("max_gpus_per_org") - total_gpus}::bigint THEN 'max_gpus_per_org'
    END AS obstacle`;
}

export async function findObstacle(
  scope: ProjectScope,
  instance: NewInstance,
  limits: Limits,
): Promise<Obstacle | null> {
  return (await onlyRow<{ obstacle: Obstacle | null }>(scope.db.prisma, obstacle(scope, instance, limits))).obstacle;
}

export async function insertInstance(
  scope: ProjectScope,
  instance: NewInstance,
  limits: Limits,
  key: { claim: IdempotencyClaim; ttlSeconds: number } | undefined,
): Promise<Instance | Obstacle | "key_held"> {
  const candidate = sql`SELECT ${instance.id}::uuid AS id FROM verdict WHERE obstacle IS NULL`;
  const result = await onlyRow<{ obstacle: Obstacle | null; now: Date | null; deadline: Date | null }>(
    scope.db.prisma,
    sql`${prepared(key ? "insert_instance_with_key" : "insert_instance")}
    WITH verdict AS MATERIALIZED (${obstacle(scope, instance, limits)}),
    admitted AS (${key ? claimKey(scope, key.claim, key.ttlSeconds, candidate) : candidate}),
    changed AS (
      INSERT INTO app_instances
      SELECT new.* FROM admitted,
        (SELECT now() + make_interval(secs => ${instance.deadline_seconds}) AS deadline) times,
        jsonb_populate_record(NULL::app_instances, ${jsonb(instance)} || jsonb_build_object(
          'created_at', now(), 'updated_at', now(), 'work_due_at', now(),
          'operation_deadline_at', deadline, 'review_at', deadline)) new
      RETURNING *, ${instance.app_slug}::text AS app_slug, ${instance.app_version}::text AS app_version),
    ${recordChanged(scope, sql`'apps.instance.requested'`)}
    SELECT obstacle, created_at AS now, operation_deadline_at AS deadline FROM verdict LEFT JOIN changed ON true`,
  );
  const { now, deadline } = result;
  if (!now || !deadline) return result.obstacle ?? "key_held";
  const inserted = {
    ...instance,
    now,
    created_at: now,
    updated_at: now,
    work_due_at: now,
    operation_deadline_at: deadline,
    review_at: deadline,
  };
  signalChanged(scope.db, inserted);
  return inserted;
}
