// Last month's usage of many orgs, made by copying one instance. `addMonth` uses nothing that release 0.1.0 lacks.
import type pg from "pg";
import { type BenchProject, type BenchServer, seedProjects } from "./server.js";

const [INSTANCES_EACH, INTERVALS] = [10, 5];
/** An org's usage records: one of each of two units for each interval of each instance. */
export const RECORDS_EACH = INSTANCES_EACH * INTERVALS * 2;

const START = new Date(Date.UTC(new Date().getUTCFullYear(), new Date().getUTCMonth() - 1)).toISOString();
export const PERIOD = START.slice(0, 7);

const ATTRIBUTION = `org_id, project_id, app_instance_id, app_slug, operating_mode, control_plane_scope, runtime_backend, correlation_id`;
const OF_INSTANCE = "org_id, project_id, id, 'bench', operating_mode, control_plane_scope, 'bare_metal', 'bench'";

export async function addMonth(server: BenchServer, db: pg.Client, orgs: number): Promise<void> {
  const [{ id }] = (await seedProjects(server, 1)) as [BenchProject];
  const model = await server.admin
    .project(id)
    .instances.create({ app_slug: "bench", display_name: "Model", region: "eu-1" });
  // Triggers would meter the copies as of now.
  await db.query(`SET session_replication_role = replica;
    INSERT INTO rates (unit, price, per, currency, effective_from)
      VALUES ('instance_seconds', '0.10', 3600, 'EUR', '${START}'), ('gpu_seconds', '2.40', 3600, 'EUR', '${START}');
    INSERT INTO organizations (slug, display_name) SELECT 'org-' || n, 'Org ' || n FROM generate_series(1, ${orgs}) n;
    INSERT INTO projects (org_id, slug, display_name) SELECT id, slug, 'Project' FROM organizations WHERE slug LIKE 'org-%';
    INSERT INTO app_instances SELECT copy.*
      FROM (SELECT *, gen_random_uuid() AS new_id FROM projects, generate_series(1, ${INSTANCES_EACH}) n WHERE slug LIKE 'org-%') p,
        app_instances whole, jsonb_populate_record(whole, jsonb_build_object('id', new_id, 'resource_name', new_id,
          'org_id', p.org_id, 'project_id', p.id, 'display_name', 'Instance ' || n, 'created_at', '${START}', 'status', 'deleted',
          'operation_state', 'succeeded', 'work_due_at', NULL, 'review_at', NULL)) copy
      WHERE whole.id = '${model.id}';
    INSERT INTO usage_records (${ATTRIBUTION}, unit, per_second, started_at, ended_at)
      SELECT ${OF_INSTANCE}, unit, 1, began, began + make_interval(hours => 7 + n)
      FROM generate_series(1, ${INTERVALS}) n, LATERAL (SELECT timestamptz '${START}' + make_interval(days => n * 5) AS began) t,
        app_instances, unnest(ARRAY['instance_seconds', 'gpu_seconds']) unit
      WHERE id <> '${model.id}' ORDER BY n;
    RESET session_replication_role`);
}

/** The plan has a fee, and each org's GPU time passes what it includes and its first tier. */
export async function subscribeAll({ admin }: BenchServer, db: pg.Client): Promise<void> {
  const tiers = [{ up_to: "360000", price: "2.40" }, { price: "1.90" }];
  await admin.admin.plans.put("bench", "pro", {
    ...{ display_name: "Pro", currency: "EUR", monthly_fee: "49.00" },
    prices: [{ unit: "gpu_seconds", per: 3600, included: "36000", tiers }],
  });
  // They end with the month, so that the present one has nothing to post meanwhile.
  await db.query(`WITH subscribed AS (
      INSERT INTO plan_subscriptions (org_id, project_id, app_slug, plan_id, started_at, plan_started_at, ended_at)
      SELECT org_id, p.id, 'bench', plans.id, '${START}', '${START}', date_trunc('month', now(), 'UTC')
      FROM projects p, plans WHERE p.slug LIKE 'org-%' RETURNING *)
    INSERT INTO plan_terms (subscription_id, plan_id, started_at, ended_at) SELECT id, plan_id, started_at, ended_at FROM subscribed`);
}

/** Gives the model's org this many ledger entries, each of another instance, and returns the org's id. */
export async function addLines(db: pg.Client, lines: number): Promise<string> {
  const { rows } = await db.query<{ org_id: string }>(`WITH added AS (
      INSERT INTO ledger_entries (${ATTRIBUTION}, source_instance_id, period, kind, currency, minor_units, parts)
      SELECT ${OF_INSTANCE}, id, '${PERIOD}', 'charge', 'EUR', 240, '[["gpu_seconds", "2.40", 3600, null, "3600000000", "240"]]'
      FROM (SELECT org_id, project_id, gen_random_uuid() AS id, operating_mode, control_plane_scope
        FROM app_instances, generate_series(1, ${lines}) WHERE display_name = 'Model') i RETURNING org_id)
    SELECT DISTINCT org_id FROM added`);
  return (rows[0] as { org_id: string }).org_id;
}
