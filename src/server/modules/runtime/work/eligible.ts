// Which work an operator may claim, and when. The SQL is about an instance `i`, its app `a` and its version `v`.
import type { Schemas } from "../../../contract/index.js";
import { jsonb, raw, type Sql, sql } from "../../../db/index.js";
import {
  BEING_HELD,
  ENDLESS_KINDS,
  knownFeatures,
  MAX_ATTEMPTS,
  NEVER_DUE,
  operatorOfAccount,
} from "../instances/index.js";

type Routing = Partial<Schemas["Routing"]>;

/** Work that is due but locked is about to change hands. Looking again at once would spin until it has. */
export const MIN_PAUSE_MS = 25;

const RETRIES_FOREVER = sql`i.operation_kind = ANY (${ENDLESS_KINDS}::text[])`;

/**
 * A suspension holds from its request, though its sweep may not have come to the instance yet. The few sweeps are read
 * once, since with a subquery for each row the planner sorts the whole backlog.
 */
const BEING_SUSPENDED = sql`ROW(i.project_id, i.app_id) = ANY (ARRAY(
  SELECT ROW(project_id, app_id) FROM app_instance_sweeps WHERE cause = 'suspension' ORDER BY project_id))`;

const ASKS_FOR_GPUS = sql`(i.queue_lane IS NOT NULL OR i.claims = 0 AND i.total_gpus > coalesce(i.granted_gpus, 0))`;

/** One that has stated a capacity gets only work whose GPUs have been set aside, and one that is cordoned no new instance. */
const hasRoomAt = (operatorId: Sql): Sql => sql`
  (NOT ${ASKS_FOR_GPUS} OR NOT EXISTS (SELECT FROM operators WHERE id = ${operatorId} AND capacity IS NOT NULL))
  AND (i.claims > 0 OR NOT EXISTS (SELECT FROM operators WHERE id = ${operatorId} AND cordoned))`;

/** An operator that declined sees the work later than the others do. */
export const dueAt = (accountId: Sql): Sql =>
  sql`i.work_due_at + CASE WHEN i.declined_by = ${accountId} THEN interval '4 s' ELSE interval '0' END`;

const within = (column: string, list: string[] | undefined): Sql =>
  sql`(${raw(column)} IS NULL OR coalesce(${raw(column)} = ANY (${list ?? null}::text[]), true))`;

const fits = ({ runtime_backends, regions, skus, app_slugs, org_ids }: Routing): Sql => sql`
  ${within("v.runtime_backend", runtime_backends)} AND ${within("i.region", regions)} AND ${within("i.sku", skus)}
  AND ${within("a.slug", app_slugs)} AND ${within("i.org_id::text", org_ids)}`;

/**
 * With no statistics, the planner takes it that one row or so will pass, and so sorts a whole backlog to find its first.
 * It keeps to the index's order if it cannot see into the conditions, and does not know how few rows are wanted.
 */
export const unestimated = (condition: Sql): Sql => sql`CASE WHEN ${condition} THEN 1 END IS NOT NULL`;

export const longestDue = (most: number): Sql => sql`ORDER BY i.work_due_at LIMIT (SELECT ${most}::int)`;

/**
 * Whether there is work, due or not, for the account. `asked` is the operator's own filter, and `routing` the
 * platform's. Filters apply only to a first deploy. Later work always goes to the instance's own operator.
 */
export const isEligible = (
  accountId: Sql,
  asked: Routing & Pick<Schemas["WorkClaim"], "features">,
  routing: Routing = {},
  operatorId = operatorOfAccount(accountId),
): Sql => sql`
  i.work_due_at < ${raw(`'${NEVER_DUE.toISOString()}'::timestamptz`)} AND ${unestimated(sql`(i.operator_service_account_id IS NULL OR i.operator_service_account_id = ${accountId})
  AND ${within("v.runtime_backend", asked.runtime_backends)}
  AND (i.required_features IS NULL OR i.required_features <@ ${jsonb(asked.features ?? [])})
  AND (${RETRIES_FOREVER} OR (i.operation_attempts < ${MAX_ATTEMPTS} AND i.operation_deadline_at > now() AND NOT ${BEING_SUSPENDED}
    AND NOT ${BEING_HELD} AND ${hasRoomAt(operatorId)} AND (i.claims > 0 OR ${fits(asked)} AND ${fits(routing)})))`)}`;

/** The columns that a claim sets on `i`, by name. It assigns an instance that has no operator to the account. */
export const claimedColumns = (accountId: Sql, expiry: Sql, features?: string[]): Record<string, Sql> => ({
  operator_service_account_id: accountId,
  features: sql`nullif(${jsonb(knownFeatures(features) ?? [])}, '[]')`,
  status: sql`CASE WHEN i.status = 'requested' AND NOT ${RETRIES_FOREVER} THEN 'deploying' ELSE i.status END`,
  lease_id: sql`gen_random_uuid()`,
  declined_by: sql`NULL`,
  granted_gpus: sql`CASE WHEN ${ASKS_FOR_GPUS} THEN i.total_gpus + i.reserved_gpus ELSE i.granted_gpus END`,
  asked_at: sql`NULL`,
  queue_lane: sql`NULL`,
  claims: sql`i.claims + 1`,
  operation_attempts: sql`i.operation_attempts + 1`,
  operation_state: sql`'in_progress'`,
  operation_reason: sql`CASE WHEN i.claims > 0 THEN i.operation_reason END`,
  work_due_at: expiry,
  revision: sql`i.revision + 1`,
  updated_at: sql`now()`,
  // When the last attempt's lease lapses, no claim follows, so a review has to notice.
  review_at: sql`CASE WHEN i.operation_attempts + 1 = ${MAX_ATTEMPTS} THEN least(i.review_at, ${expiry}) ELSE i.review_at END`,
});
