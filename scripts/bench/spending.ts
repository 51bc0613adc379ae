// What it costs to watch many orgs' spending, and how soon a limit stops an instance among them.
import { setTimeout as sleep } from "node:timers/promises";
import { Appyard } from "appyard/sdk";
import pg from "pg";
import type { Cleanup } from "../../src/process/cleanup.js";
import { startPostgres } from "../services/postgres.js";
import { httpDriver, IN_FLIGHT } from "./driver.js";
import { createInstance, REQUEST } from "./instances.js";
import { print } from "./print.js";
import { type BenchProject, type BenchServer, processorSeconds, seedProjects, startAppyard } from "./server.js";

const [ORGS, LARGE_ORG_RECORDS, SUSPENDED] = [1_000, 20_000, 3_000];
const REST_SECONDS = 10;

/** Orgs with a spending limit that is far off, each with `$2` instances that have run for a minute. */
const ADD_ORGS = `
  WITH orgs AS (INSERT INTO organizations (slug, display_name)
    SELECT 'org-' || gen_random_uuid(), 'Org' FROM generate_series(1, $1::int) RETURNING id),
  accounts AS (INSERT INTO billing_accounts (org_id, currency, spending_limit) SELECT id, 'EUR', '1000000000000.00' FROM orgs),
  checks AS (INSERT INTO spending_checks (org_id, due_at) SELECT id, now() FROM orgs)
  INSERT INTO usage_records (org_id, project_id, app_instance_id, app_slug, operating_mode, control_plane_scope,
    runtime_backend, correlation_id, unit, per_second, started_at)
  SELECT id, id, gen_random_uuid(), 'bench', 'tenant_dedicated', 'project', 'bare_metal', 'bench', 'instance_seconds', 1,
    now() - interval '1 minute' FROM orgs, generate_series(1, $2::int)`;

async function secondsUntil(isDone: () => Promise<boolean>): Promise<number> {
  const startedAt = performance.now();
  while (!(await isDone())) await sleep(50);
  return (performance.now() - startedAt) / 1000;
}

/** How long an instance ran beyond its budget, in seconds. It costs 1 EUR a second. */
async function measureOverrun({ admin, url }: BenchServer, { id: projectId }: BenchProject): Promise<number> {
  const { budget, instances, serviceAccounts } = admin.project(projectId);
  await budget.put({ amount: "1", currency: "EUR", enforce: true });
  const operator = await serviceAccounts.create({ display_name: "Operator", scopes: ["operator"] });
  const { token } = await serviceAccounts.createKey(operator.id, { display_name: "Bench" });
  const { work } = new Appyard({ url, token }).project(projectId);
  const { id } = await instances.create(REQUEST);
  const { items } = await work.claim({ runtime_backends: ["bare_metal"], wait_seconds: 10 });
  for (const { lease_id } of items) await work.report(lease_id, { outcome: "succeeded" });
  await secondsUntil(async () => (await instances.get(id)).stop_cause === "hold");
  return Number((await budget.getSpending()).spent[0]?.amount) - 1;
}

export async function measureSpending(defer: Cleanup): Promise<void> {
  const postgres = await startPostgres();
  defer(() => postgres.stop());
  const server = await startAppyard(postgres.url, defer);
  const [db, http] = [new pg.Client(postgres.url), httpDriver(server.url)];
  await db.connect();
  defer(() => db.end());
  defer(() => http.close());
  const hasNone = (rows: string) => async () => (await db.query(`SELECT FROM ${rows} LIMIT 1`)).rowCount === 0;
  const [early, late, crowded] = (await seedProjects(server, 3)) as [BenchProject, BenchProject, BenchProject];
  const { billing, orgs } = server.admin.admin;
  const effective_from = new Date(Date.now() - 3_600_000).toISOString();
  await billing.createRate({ unit: "instance_seconds", price: "1", currency: "EUR", effective_from });

  await db.query(ADD_ORGS, [1, LARGE_ORG_RECORDS]);
  await db.query(ADD_ORGS, [ORGS, 2]);
  await db.query("ANALYZE");
  const [first, overrun] = await Promise.all([
    secondsUntil(hasNone("spending_checks WHERE usage_mark = ''")),
    measureOverrun(server, early),
  ]);
  print(`check ${ORGS} orgs and a large one, all due at once`, first, "s", 1);
  print("  an instance ran past its budget meanwhile by", overrun, "s", 1);
  await secondsUntil(hasNone("spending_checks WHERE due_at < now() + interval '1 minute'"));
  const before = processorSeconds(server.pid);
  await sleep(REST_SECONDS * 1000);
  print(
    "the server's use of a core, with those at rest",
    (100 * (processorSeconds(server.pid) - before)) / REST_SECONDS,
    "%",
    1,
  );
  print("  an instance ran past its budget then by", await measureOverrun(server, late), "s", 1);

  let left = SUSPENDED;
  const lane = async () => {
    while (left-- > 0) await createInstance(http, crowded);
  };
  await Promise.all(Array.from({ length: IN_FLIGHT }, lane));
  const { org_id } = await server.admin.project(crowded.id).get();
  for (const change of ["suspend", "resume"] as const) {
    const startedAt = performance.now();
    await orgs[change](org_id, { reason: "Bench" });
    await secondsUntil(hasNone("hold_sweeps"));
    print(`${change} an org with ${SUSPENDED} instances`, (performance.now() - startedAt) / 1000, "s", 1);
  }
}
