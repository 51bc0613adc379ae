// Reads the tables directly, past the server and its code.
import pg from "pg";
import type { HeldSecret, Tables } from "../record.js";

const ms = (column: string): string => `(extract(epoch FROM ${column}) * 1000)::float8`;

type Snapshot = Tables & { sealed: HeldSecret[] };

const QUERIES: Record<keyof Snapshot, string> = {
  events: `SELECT event_id AS id, event_type AS type, ${ms("occurred_at")} AS at, project_id AS "projectId",
      app_instance_id AS "instanceId", correlation_id AS "correlationId",
      payload - '{org_id,project_id,app_instance_id,artifact_digest}'::text[] AS payload
    FROM events ORDER BY position, seq`,
  audit: `SELECT target_type AS "targetType", correlation_id AS "correlationId",
      CASE target_type WHEN 'installation' THEN project_id::text ELSE target_id END AS "targetId"
    FROM audit_entries WHERE outcome = 'succeeded'`,
  instances: `SELECT i.id, project_id AS "projectId", a.slug AS app, v.version, i.display_name AS name, i.status, revision,
      coalesce(gpus, 0) AS "gpusPerMember", labels ->> 'mark' AS label, config ->> 'mark' AS "configMark",
      gates <> '[]' AS "isGated", work_due_at IS NOT NULL AND a.slug <> 'parked' AS "isBusy", members
    FROM app_instances i JOIN app_catalog a ON a.id = i.app_id JOIN app_versions v ON v.id = i.app_version_id`,
  promises: `SELECT id, name, state, coalesce(value, to_jsonb(error)) AS content FROM promises`,
  memberOperations: `SELECT id, correlation_id AS "correlationId" FROM app_member_operations`,
  totals: `SELECT project_id || ' ' || slug AS name, instances AS value
    FROM app_instance_totals JOIN app_catalog ON id = app_id UNION ALL SELECT 'gpus', gpus::int FROM org_gpu_totals`,
  usage: `SELECT app_instance_id AS "instanceId", unit, per_second AS "perSecond", ${ms("started_at")} AS "from",
      ${ms("ended_at")} AS "to" FROM usage_records`,
  ledger: `SELECT app_instance_id AS "instanceId", period, minor_units::float8 AS cents FROM ledger_entries`,
  periods: `SELECT period, ${ms("posted_through")} AS "postedThrough" FROM billing_periods WHERE posted_through IS NOT NULL`,
  sealed: `SELECT 'database' AS holder, id AS "instanceId" FROM app_instances
    WHERE num_nonnulls(sealed_config, sealed_next_config, sealed_previous_config, sealed_credentials) > 0`,
};

export async function withDatabase<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  // A lost connection also fails the query in flight, which is where it is reported.
  const client = new pg.Client(url).on("error", () => undefined);
  await client.connect();
  return work(client).finally(() => client.end());
}

/** All as of one moment. */
export const readTables = <Name extends keyof Snapshot>(
  url: string,
  names = Object.keys(QUERIES) as Name[],
): Promise<Pick<Snapshot, Name>> =>
  withDatabase(url, async (client) => {
    await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    const tables: Record<string, unknown> = {};
    for (const name of names) tables[name] = (await client.query(QUERIES[name])).rows;
    return tables as Pick<Snapshot, Name>;
  });

/** The number of events, the last of each feed, and whether a promise is about to time out and so add another. */
export const readFeedEnds = (url: string) =>
  withDatabase(url, async (client) => {
    const { rows } = await client.query<{ count: number; last: Record<string, string>; isMoving: boolean }>(`
      SELECT (SELECT count(*)::int FROM events) AS count,
        (SELECT jsonb_object_agg(feed, event_id) FROM events JOIN (
          SELECT coalesce(project_id::text, 'platform') AS feed, max(position) AS position
          FROM events GROUP BY ROLLUP (project_id)) ends USING (position)) AS last,
        EXISTS (SELECT FROM events WHERE position IS NULL)
          OR EXISTS (SELECT FROM promises WHERE state = 'pending' AND timeout_at < now() + interval '1 min') AS "isMoving"`);
    return rows[0] as (typeof rows)[number];
  });
