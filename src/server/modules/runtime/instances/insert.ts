// The one statement that creates instances: quotas, idempotency keys, rows, events and audit entries.
import {
  batchedWrite,
  type Client,
  GIVE_UP_ON_LOCKS,
  hotRows,
  jsonb,
  onlyRow,
  prepared,
  secondsAfter,
  type Session,
  type Sql,
  sql,
} from "../../../db/index.js";
import { selectUnarchived, type ProjectScope } from "../../identity/access/index.js";
import { claimKeys, type IdempotencyClaim } from "../../platform/idempotency/index.js";
import type { AppPolicy } from "../../catalog/policy/index.js";
import { type BillingRefusal, billingRefusal } from "./billing.js";
import { recordChanged, signalChanged } from "./fragments.js";
import { openGates } from "./gates.js";
import { type Hold, lockedHold } from "./holds.js";
import { isAsking, laneOf } from "./lifecycle/capacity.js";
import { longestWait } from "./lifecycle/on-gates.js";
import { markLinked } from "./links/resolve.js";
import type { Instance, InstanceFields } from "./model.js";
import type { Candidate } from "./admission.js";

export type NewInstance = Candidate["instance"] & Omit<Instance, keyof InstanceFields | "work_due_at">;
export type Obstacle =
  "archived" | "plan_changed" | Hold["cause"] | BillingRefusal | "max_instances_per_project" | "max_gpus_per_org";
type Result = Instance | Obstacle | "key_held";

export interface Insertion {
  scope: ProjectScope;
  instance: NewInstance;
  policy: AppPolicy;
  lifetimeSeconds?: number;
  auditDetails: object;
  /** Gives the instance its links. It takes locks, so the insertion has a transaction of its own. */
  link?: (tx: Client) => Promise<NewInstance>;
  key?: IdempotencyClaim & { ttlSeconds: number };
}

/** Each insertion, with the most that each total may be if it and all before it are to fit. */
function toInsertRows(insertions: Insertion[]): object[] {
  const taken = new Map<string, number>();
  const ceilingAfter = (total: string, more: number, limit = { value: Number.MAX_SAFE_INTEGER }): number =>
    limit.value - (taken.set(total, (taken.get(total) ?? 0) + more).get(total) ?? 0);
  return insertions.map(({ scope: { operation, actor }, instance, policy, key, lifetimeSeconds, auditDetails }) => {
    const { limits } = policy;
    const { id, org_id, project_id, app_id, total_gpus } = instance;
    return {
      ...{ id, org_id, project_id, app_id, instance, operation, actor_type: actor.type, actor_id: actor.id, ...key },
      seconds: longestWait(instance) + instance.deadline_seconds,
      lifetime: lifetimeSeconds,
      details: auditDetails,
      plan_key: policy.plans?.own.key,
      instance_ceiling: ceilingAfter(project_id + app_id, 1, limits.max_instances_per_project),
      gpu_ceiling: total_gpus > 0 ? ceilingAfter(org_id, total_gpus, limits.max_gpus_per_org) : null,
    };
  });
}

/**
 * CTEs that end in `verdict`, which has each insertion's first obstacle, or null. A locking read sees the latest total
 * even under this statement's older snapshot, and holds it until the commit, which makes the quotas exact. Every
 * writer locks instance totals before GPU totals, and each kind in order, so that none deadlocks.
 */
const verdicts = (session: Session, insertions: Insertion[]): Sql => sql`
  asked AS MATERIALIZED (
    SELECT * FROM jsonb_to_recordset(${jsonb(toInsertRows(insertions))}) AS asked (
      id uuid, org_id uuid, project_id uuid, app_id uuid, instance jsonb, operation text, actor_type text, actor_id uuid,
      key text, "requestHash" text, "ttlSeconds" int, instance_ceiling bigint, gpu_ceiling bigint, seconds int, lifetime int,
      details jsonb, plan_key text)
    WHERE ${GIVE_UP_ON_LOCKS}
    ORDER BY project_id, app_id),
  counted AS MATERIALIZED (
    SELECT *, coalesce(
      CASE WHEN NOT EXISTS (${selectUnarchived("projects", sql`asked.project_id`)}) THEN 'archived' END,
      ${lockedHold(sql`asked.org_id`, sql`asked.project_id`)} ->> 'cause',
      ${billingRefusal(sql`asked.project_id`, sql`asked.app_id`, { lock: true, planKey: sql`asked.plan_key` })},
      CASE WHEN (SELECT instances FROM app_instance_totals t WHERE (t.project_id, t.app_id) = (asked.project_id, asked.app_id)
            FOR NO KEY UPDATE) > instance_ceiling THEN 'max_instances_per_project' END
      ) AS first_obstacle
    FROM asked),
  verdict AS MATERIALIZED (
    SELECT *, CASE
      WHEN first_obstacle IS NOT NULL OR gpu_ceiling IS NULL THEN first_obstacle
      WHEN (SELECT gpus FROM org_gpu_totals t WHERE t.org_id = sorted.org_id FOR NO KEY UPDATE) > gpu_ceiling
        THEN 'max_gpus_per_org'
      END AS obstacle
    FROM (SELECT * FROM counted ORDER BY org_id) sorted)`;

export const findObstacle = (insertion: Insertion): Promise<Obstacle | null> =>
  insertion.scope.db.transaction(async (tx) => {
    const statement = sql`WITH ${verdicts(tx, [insertion])} SELECT obstacle FROM verdict`;
    return (await onlyRow<{ obstacle: Obstacle | null }>(tx.prisma, statement)).obstacle;
  });

interface Inserted {
  id: string;
  obstacle: Obstacle | null;
  now: Date | null;
  deadline: Date | null;
}

async function insertAll(session: Session, insertions: Insertion[]): Promise<Result[]> {
  for (const { instance } of insertions) instance.queue_lane = isAsking(instance, 0) ? laneOf(instance) : null;
  const rows = await hotRows<Inserted>(
    session.prisma,
    sql`${prepared("insert_instances")}
    WITH ${verdicts(session, insertions)},
    keyed AS (${claimKeys("instance", sql`SELECT * FROM verdict WHERE obstacle IS NULL AND key IS NOT NULL`)}),
    inserted AS (
      INSERT INTO app_instances
      SELECT new.* FROM verdict,
        LATERAL (SELECT now() + make_interval(secs => seconds) AS deadline) times,
        jsonb_populate_record(NULL::app_instances, instance || jsonb_build_object(
          'created_at', now(), 'updated_at', now(), 'work_due_at', CASE WHEN instance ->> 'operation_state' = 'pending' THEN now() END,
          'asked_at', CASE WHEN instance ->> 'queue_lane' IS NOT NULL THEN now() END,
          'operation_deadline_at', deadline, 'review_at', deadline, 'expires_at', now() + make_interval(secs => lifetime))) new
      WHERE obstacle IS NULL AND (key IS NULL OR verdict.id IN (SELECT id FROM keyed))
      RETURNING *),
    changed AS (
      SELECT inserted.*, instance ->> 'app_slug' AS app_slug, instance ->> 'app_version' AS app_version,
        operation, actor_type, actor_id, details
      FROM inserted JOIN asked USING (id)),
    ${recordChanged(sql`operation, actor_type, actor_id`, sql`'apps.instance.requested'`, sql`details`)}
    SELECT id, obstacle, created_at AS now, operation_deadline_at AS deadline FROM verdict LEFT JOIN inserted USING (id)`,
  );

  return insertions.map(({ instance, lifetimeSeconds }) => {
    const { obstacle, now, deadline } = rows.find(({ id }) => id === instance.id) ?? {};
    if (!now || !deadline) return obstacle ?? "key_held";
    const times = {
      now,
      created_at: now,
      updated_at: now,
      expires_at: lifetimeSeconds ? secondsAfter(now, lifetimeSeconds) : null,
      work_due_at: instance.operation_state === "pending" ? now : null,
      asked_at: instance.queue_lane === null ? null : now,
    };
    const inserted = { ...instance, ...times, operation_deadline_at: deadline, review_at: deadline } as Instance;
    signalChanged(session, inserted);
    return inserted;
  });
}

async function insertAlone(tx: Session, insertion: Insertion): Promise<Result> {
  const instance = (await insertion.link?.(tx.prisma)) ?? insertion.instance;
  await markLinked(tx.prisma, instance.links);
  const [result] = (await insertAll(tx, [{ ...insertion, instance }])) as [Result];
  if (typeof result === "object") await openGates(tx, insertion.scope, result);
  return result;
}

const insertInBatch = batchedWrite(insertAll);

export async function insertInstance(insertion: Insertion): Promise<Result> {
  const { db } = insertion.scope;
  const isPlain = insertion.instance.gates.length === 0 && !insertion.link;
  const result = isPlain ? await insertInBatch(db, insertion) : undefined;
  if (typeof result === "object" || result === "key_held") return result;
  // Quota was kept for the others in its batch, who may not have used it. Only a refusal on its own is final.
  return db.transaction((tx) => insertAlone(tx, insertion));
}
