// The SQL that every statement about instances shares, so that each rule is written once.
import { type Sql, columnsOf, empty, jsonb, raw, type Session, sql } from "../../../db/index.js";
import type { Origin } from "../../identity/access/index.js";
import { standingOf } from "../../catalog/artifacts/index.js";
import { auditRows } from "../../signals/audit/index.js";
import { DEFAULT_DEADLINE_SECONDS } from "../../catalog/apps/index.js";
import { eventRows } from "../../signals/events/index.js";
import { ATTENTION_KIND } from "./attention.js";
import { billingRefusal, CREATED_AT } from "./billing.js";
import type { Instance, Member } from "./model.js";

/** Joins an instance `i` to its app `a` and version `v`. */
export const WITH_CATALOG = raw("JOIN app_catalog a ON a.id = i.app_id JOIN app_versions v ON v.id = i.app_version_id");

/** The columns of an `Instance`, from `i`, `a` and `v`. */
export const INSTANCE_COLUMNS = raw(`
  ${columnsOf("AppInstance")
    .map((column) => `i.${column}`)
    .join(", ")},
  a.slug AS app_slug, a.status AS app_status, v.version AS app_version, v.status AS version_status, v.runtime_backend,
  coalesce((v.manifest ->> 'deadline_seconds')::int, ${DEFAULT_DEADLINE_SECONDS}) AS deadline_seconds,
  coalesce(v.manifest -> 'needs', '{}') AS needs, ${ATTENTION_KIND.sql} AS attention_kind,
  CASE WHEN i.operation_kind = 'stop' OR i.status = 'failed'
    THEN ${billingRefusal(raw("i.project_id"), raw("i.app_id"), { lock: false, createdAt: CREATED_AT }).sql} END AS billing_refusal,
  CASE WHEN i.operation_kind = 'stop' OR i.status = 'failed' THEN hold_on(i.org_id, i.project_id) END AS hold,
  CASE WHEN i.previous_release IS NOT NULL THEN (SELECT earlier.status FROM app_versions earlier
    WHERE earlier.id = (i.previous_release ->> 'app_version_id')::uuid) END AS previous_version_status,
  CASE WHEN i.features IS NOT NULL THEN jsonb_build_object('actions', coalesce(v.actions <> '{}', false), 'rotate',
    jsonb_path_exists(v.manifest, '$.runtime.rotate') OR jsonb_path_exists(v.manifest, '$.runtime.components.*.rotate')) END AS declares,
  ${standingOf(raw("i.artifact"), raw("i.artifact_id")).sql} AS artifact_standing, now()::timestamptz(3) AS now`);

/** Selects the ids of an operator's service accounts: its own, or a fleet operator's in each project. */
export const accountsOf = (operatorId: Sql): Sql =>
  sql`SELECT id FROM service_accounts WHERE id = ${operatorId} OR fleet_operator_id = ${operatorId}`;

/** The id of the operator that a service account acts for. */
export const operatorOfAccount = (accountId: Sql): Sql =>
  sql`(SELECT coalesce(fleet_operator_id, id) FROM service_accounts WHERE id = ${accountId})`;

export const selectInstances = (more: Sql = empty): Sql =>
  sql`SELECT ${INSTANCE_COLUMNS} ${more} FROM app_instances i ${WITH_CATALOG}`;

/** The correlation id and traceparent of a row's change. */
const traceOf = (own: Origin | undefined): Sql => sql`
  coalesce(${own?.correlationId ?? null}, operation_correlation_id),
  CASE WHEN ${own !== undefined} THEN ${own?.traceparent ?? null} ELSE operation_traceparent END`;

/** The versions that an upgrade's event is between, or the action that has ended. A restore goes from the release that failed. */
const particularsOf = (eventType: Sql): Sql => sql`CASE ${eventType}
  WHEN 'apps.instance.upgrading'
    THEN jsonb_build_object('from_version', app_version, 'to_version', next_release -> 'app_version')
  WHEN 'apps.instance.upgraded'
    THEN jsonb_build_object('from_version', previous_release -> 'app_version', 'to_version', app_version)
  WHEN 'apps.instance.upgrade_failed' THEN jsonb_strip_nulls(jsonb_build_object('from_version', app_version, 'to_version',
    operation_record -> CASE operation_kind WHEN 'restore' THEN 'from_release' ELSE 'to_release' END -> 'app_version'))
  ELSE CASE WHEN operation_kind = 'action' AND ${eventType} LIKE 'apps.instance.action%'
    THEN jsonb_build_object('action', operation_record -> 'action', 'operation_id', operation_record -> 'id') ELSE '{}' END END`;

/**
 * Two CTEs that write the event and the audit entry of each row in an earlier CTE named `changed`, which has an
 * instance's columns and `app_slug` and `app_version`. Both go under the ids of the request that began the operation,
 * unless the change is `apart` from it.
 */
export const recordChanged = (doneBy: Sql, eventType: Sql, details = sql`'{}'::jsonb`, apart?: Origin): Sql => sql`
  evented AS (${eventRows(sql`
    SELECT ${eventType}, org_id, project_id, id, ${traceOf(apart)},
      jsonb_build_object(
        'org_id', org_id, 'project_id', project_id, 'app_slug', app_slug, 'app_version', app_version,
        'app_instance_id', id, 'revision', revision, 'status', status, 'health', health_status,
        'reason', coalesce(failure_reason, CASE WHEN ${eventType} = 'apps.instance.health_changed' THEN health_reason ELSE operation_reason END), 'artifact_digest', artifact ->> 'digest')
        || ${particularsOf(eventType)}
    FROM changed`)}),
  audited AS (${auditRows(
    sql`
    SELECT ${doneBy}, 'succeeded', org_id, project_id, 'app_instance', id::text, ${traceOf(apart)},
      jsonb_build_object('app_slug', app_slug, 'app_version', app_version, 'status', status) || ${details}
    FROM changed`,
  )})`;

/** A CTE that writes the event of each member operation in the CTE `operation`, of the instance in `changed`. */
export const recordMemberOperation = sql`
  operation_evented AS (${eventRows(sql`
    SELECT 'apps.member_operation.' || CASE WHEN o.finished_at IS NULL THEN 'requested' ELSE o.status END,
      i.org_id, i.project_id, i.id, o.correlation_id, o.traceparent,
      jsonb_build_object(
        'org_id', i.org_id, 'project_id', i.project_id, 'app_slug', i.app_slug, 'app_instance_id', i.id,
        'member_operation_id', o.id, 'operation', o.operation, 'component_key', o.component_key,
        'member_id', o.member_id, 'new_member_id', o.new_member_id, 'reason', o.reason)
    FROM operation o JOIN changed i ON i.id = o.app_instance_id`)})`;

/** CTEs that end member operations as their instances in `changed` have left them. */
export const endMemberOperations = (ids: string[]): Sql => sql`
  operation AS (
    UPDATE app_member_operations o SET finished_at = now(),
      status = CASE WHEN (i.operation_kind, i.operation_state) = ('member', 'succeeded') THEN 'succeeded' ELSE 'failed' END,
      reason = CASE WHEN i.operation_kind IN ('member', 'restore') THEN i.operation_reason
        ELSE 'A ' || i.operation_kind || ' overtook it.' END
    FROM changed i WHERE o.id = ANY (${ids}::uuid[]) AND o.app_instance_id = i.id RETURNING o.*),
  ${recordMemberOperation}`;

/** A CTE that writes an event for each of these members of the instances in `changed`. */
export const recordRestarts = (members: (Member & { app_instance_id: string })[]): Sql => sql`
  restarts_evented AS (${eventRows(sql`
    SELECT 'apps.member.restarted', i.org_id, i.project_id, i.id, i.operation_correlation_id, i.operation_traceparent,
      jsonb_build_object(
        'org_id', i.org_id, 'project_id', i.project_id, 'app_slug', i.app_slug, 'app_instance_id', i.id,
        'member_id', m -> 'id', 'component_key', m -> 'component_key', 'index', m -> 'index', 'restarts', m -> 'restarts')
    FROM changed i JOIN jsonb_array_elements(${jsonb(members)}) m ON m ->> 'app_instance_id' = i.id::text`)})`;

export function signalChanged(session: Session, instance: Instance): void {
  // Nobody can be waiting on an instance that has only just been made.
  if (instance.revision > 1) session.signal(`instance:${instance.id}`);
  if (instance.work_due_at && !instance.lease_id && !instance.queue_until)
    session.signal(`work:${instance.project_id}`);
  if (instance.queue_lane !== null || instance.relocation) session.signal("placement:due");
  for (const { operator_id } of instance.relocation?.copies ?? []) session.signal(`operator:${operator_id}`);
  if (instance.linked_revision !== null) session.signal(`links:${instance.project_id}`);
  session.signal(`events:${instance.project_id}`);
}
