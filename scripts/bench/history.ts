// Fills a database with a long history, by copying one instance, event and audit entry that the server made in each project.
import type pg from "pg";

/** Of each hundred instances, by their number `n`: 2 wait for an operator, 18 run, and 80 are deleted. */
const WAITS = "n % 100 < 2";
const IS_DELETED = "n % 100 >= 20";
/** They are a second apart, and the last is from a minute ago. */
const AT = "now() - make_interval(secs => 60 + $1::int - n)";
const NEW_ID = "(lpad(to_hex(n), 8, '0') || md5(project_id || ' ' || n)::char(24))::uuid";

const copies = (table: string, model: string, changes: string): string => `
  WITH model AS MATERIALIZED (SELECT DISTINCT ON (project_id) project_id, whole FROM ${table} whole WHERE ${model})
  INSERT INTO ${table} SELECT copy.* FROM generate_series(1, $1::int) n, LATERAL (SELECT *, ${NEW_ID} AS new_id FROM model OFFSET 0) m,
    jsonb_populate_record(whole, jsonb_build_object(${changes})) copy`;

const STATEMENTS = [
  copies(
    "app_instances",
    "operation_correlation_id = 'model'",
    `'id', new_id, 'resource_name', new_id, 'created_at', ${AT}, 'review_at', NULL, 'operation_correlation_id', new_id,
    'status', CASE WHEN ${WAITS} THEN 'requested' WHEN ${IS_DELETED} THEN 'deleted' ELSE 'running' END,
    'operation_state', CASE WHEN ${WAITS} THEN 'pending' ELSE 'succeeded' END, 'work_due_at', CASE WHEN ${WAITS} THEN ${AT} END,
    'operation_deadline_at', now() + interval '1 day'`,
  ),
  copies(
    "events",
    "correlation_id = 'model'",
    `'seq', nextval('events_seq_seq'), 'position', currval('events_seq_seq'), 'event_id', gen_random_uuid(),
    'app_instance_id', new_id, 'correlation_id', new_id, 'occurred_at', ${AT}`,
  ),
  copies(
    "audit_entries",
    "correlation_id = 'model'",
    `'seq', nextval('audit_entries_seq_seq'), 'id', gen_random_uuid(), 'target_id', new_id, 'correlation_id', new_id`,
  ),
];

/** Each project that has a request under the correlation id `model` gets `each` instances. */
export async function addHistory(db: pg.Client, each: number): Promise<void> {
  // Foreign keys and triggers would take most of the time, and the copies satisfy the first as their models do.
  await db.query("SET session_replication_role = replica");
  for (const statement of STATEMENTS) await db.query(statement, [each]);
  await db.query(`RESET session_replication_role;
    UPDATE event_feed SET head = (SELECT max(position) FROM events);
    UPDATE event_consumers SET position = (SELECT head FROM event_feed);
    UPDATE app_instance_totals t SET instances =
      (SELECT count(*) FROM app_instances i WHERE i.project_id = t.project_id AND status <> 'deleted')`);
  await db.query("VACUUM ANALYZE");
  await db.query("CHECKPOINT");
}
