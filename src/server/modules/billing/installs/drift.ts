// Where what runs and what is paid for differ.
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { decodeCursor, encodeCursor, type Page, sql, toPage } from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { billingRefusal, CREATED_AT } from "../../runtime/instances/index.js";

type Drift = Schemas["InstallationDrift"];

export async function listDrift(scope: Scope, query: QueryOf<"listInstallationDrift">): Promise<Page<Drift>> {
  const after = query.cursor === undefined ? "" : decodeCursor("drift", /^[a-z0-9 -]+$/, query.cursor);
  const rows = await scope.db.prisma.$queryRaw<(Drift & { key: string })[]>`
    SELECT * FROM (
      SELECT 'running_unpaid' AS kind, i.org_id, i.project_id, a.slug AS app_slug, i.id AS app_instance_id
      FROM app_instances i JOIN app_catalog a ON a.id = i.app_id
      WHERE i.status = 'running' AND ${billingRefusal(sql`i.project_id`, sql`i.app_id`, { lock: false, createdAt: CREATED_AT })} IS NOT NULL
      UNION ALL
      SELECT 'paid_not_running', n.org_id, n.project_id, n.app_id, NULL
      FROM engine_installed_apps n JOIN app_catalog a ON a.slug = n.app_id
      WHERE (a.requires_activation OR n.billed_by = 'plan') AND n.activated_at IS NOT NULL AND n.suspended_at IS NULL AND NOT EXISTS (
        SELECT FROM app_instances i WHERE i.project_id = n.project_id AND i.app_id = a.id AND i.status = 'running')
    ) drift, concat_ws(' ', project_id, app_slug, app_instance_id) AS key
    WHERE key > ${after} AND coalesce(org_id = ${query.org_id ?? null}::uuid, true)
    ORDER BY key LIMIT ${query.limit + 1}`;
  return toPage(
    rows,
    query,
    ({ key }) => encodeCursor("drift", key),
    ({ key, ...drift }) => drift,
  );
}
