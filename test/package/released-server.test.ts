// Release 0.1.0, built from its commit, beside today's server on the database that today's has migrated.
import { symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { runOperator } from "appyard/sdk";
import { startPostgres } from "../../scripts/services/postgres.js";
import { afterFile, tempDir } from "../support/cleanup.js";
import { openTransaction, queryPostgres } from "../support/database.js";
import { eventually, startNode, startServe } from "../support/processes.js";
import { succeed } from "../support/programs.js";
import { windowIn } from "../support/rollouts.js";
import { clientFor, serverAt } from "../support/server.js";
import { claimOne, newTenant, playOperator, publishVersion } from "../support/tenant.js";
import { heldWebServer, newStateDir, visit, webServer } from "../support/workloads.js";

const RELEASED = "b4787f84a0cf547d44f777bdd0a47d39ec75991f";

const folder = tempDir();
await succeed("git", ["archive", "--output", join(folder, "released.tar"), RELEASED]);
await succeed("tar", ["-xf", join(folder, "released.tar"), "-C", folder]);
// Each library that it needs is still installed here, which spares CI a second install.
symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
await succeed("npm", ["run", "build"], { cwd: folder });
const { Appyard: ReleasedAppyard } = await import(join(folder, "sdk/dist/index.js"));
const startReleased = (args, env) => startNode([join(folder, "bin/appyard.js"), ...args], env);

const postgres = await startPostgres({ fsync: "off" });
afterFile(() => postgres.stop());
const env = { DATABASE_URL: postgres.url, APPYARD_ENCRYPTION_KEY: "k".repeat(32), PORT: "0" };
const rows = async (text, ...values) => (await queryPostgres(postgres.url, text, values)).rows;

const token = (await startReleased(["bootstrap"], env).exited).stdout.trim();
const [, oldUrl] = await startReleased(["serve"], env).printed(/"url":"([^"]+)".*"listening"/);
const oldClient = (key = token) => new ReleasedAppyard({ url: oldUrl, token: key, maxRetries: 0 });

// It has served, and so holds prepared statements, before the other migrates.
const early = await newTenant({ url: oldUrl, admin: oldClient() });
const earlyInstance = await early.request(await early.addApp(), { gpus: 1 });
const server = serverAt((await startServe(env)).url, token);

/** A tenant, with its client and its operator's for each server. */
async function setUp(manifest) {
  const tenant = await newTenant(server);
  const operator = await tenant.addServiceAccount();
  const slug = await tenant.addApp(manifest);
  const project = (key) => oldClient(key).project(tenant.projectId);
  const old = { project: project(), operator: { project: project(operator.token) } };
  return { tenant, operator, slug, sides: { old, new: { project: tenant.project, operator } } };
}

test("it does not start on the migrated database, and what it made before has its history", async () => {
  expect(await startReleased(["serve"], env).exited).toMatchObject({ code: 1 });
  const { instances } = server.admin.project(early.projectId);
  const asking = () => rows("SELECT id FROM app_instances WHERE queue_lane IS NOT NULL");
  expect(await asking()).toEqual([{ id: earlyInstance.id }]);
  await early.project.instances.stop(earlyInstance.id);
  expect(await asking()).toEqual([]);
  expect(await instances.operations(earlyInstance.id).toArray()).toMatchObject([
    { kind: "stop", state: "succeeded", requested_by: null },
    { kind: "deploy", state: "overtaken", id: earlyInstance.id },
  ]);
});

test.each([
  ["old", "old"],
  ["old", "new"],
  ["new", "old"],
])("a life that is asked of the %s server and worked through the %s one is recorded whole", async (asked, worked) => {
  const { tenant, slug, sides } = await setUp();
  await publishVersion(server, slug, "2.0.0");
  const [{ instances, members }, { operator }] = [sides[asked].project, sides[worked]];
  const { id } = await instances.create({ app_slug: slug, display_name: "a", app_version: "1.0.0", gpus: 1 });
  await playOperator(operator);
  await instances.upgrade(id, { app_version: "2.0.0" });
  await playOperator(operator, { outcome: "failed", failure_reason: "No.", needs_restore: true });
  await playOperator(operator, { outcome: "retry", failure_reason: "Busy." });
  const cause = "The upgrade to 2.0.0 failed. No.";
  expect((await playOperator(sides[asked].operator)).operation.reason).toBe(cause);
  for (const ask of [
    () => instances.upgrade(id, { app_version: "2.0.0" }),
    () => members.operate(id, { operation: "replace", component_key: "main" }),
    () => instances.stop(id),
    () => instances.start(id),
    () => instances.delete(id),
  ]) {
    await ask();
    await playOperator(operator);
  }

  const history = (await tenant.project.instances.operations(id).toArray()).toReversed();
  expect(history.map(({ kind, state }) => (state === "succeeded" ? kind : `${kind} ${state}`))).toEqual([
    ...["deploy", "upgrade failed", "restore", "upgrade", "member", "stop", "start", "delete"],
  ]);
  expect([new Set(history.map((each) => each.id)).size, history[2].cause]).toEqual([8, cause]);
  const { revision } = await tenant.project.instances.get(id);
  const events = await tenant.project.events.list({ app_instance_id: id }).toArray();
  expect(events.flatMap(({ payload }) => payload.revision ?? [])).toEqual(
    Array.from({ length: revision }, (_, index) => index + 1),
  );
  const records = await tenant.project.usage.listRecords({ app_instance_id: id }).toArray();
  expect(records.map(({ ended_at }) => ended_at !== null)).toEqual([true, true, true, true]);
  expect(await rows("SELECT gpus::int FROM org_gpu_totals WHERE org_id = $1", tenant.orgId)).toEqual([{ gpus: 0 }]);
});

test("it finishes a rollback that overtook an upgrade, and reads a feed that has corrections of the meter", async () => {
  const { tenant, operator, slug, sides } = await setUp();
  const { instances } = tenant.project;
  const { id, release_id } = await tenant.request(slug);
  await playOperator(operator);
  await instances.upgrade(id, { config: { n: 2 } });
  await claimOne(sides.old.operator);
  await instances.rollBack(id);
  expect(await playOperator(sides.old.operator)).toMatchObject({ status: "running", release_id, next_release: null });
  await operator.project.work.reportHealth({ items: [{ app_instance_id: id, status: "failed", ended_at: null }] });
  const events = await sides.old.project.events.list({ app_instance_id: id }).toArray();
  expect(events.at(-1).event_type).toBe("apps.usage.interval_cut");
});

test("a fleet upgrade that it begins keeps to the window that it does not know", async () => {
  const { tenant, operator, slug } = await setUp();
  await tenant.request(slug).then(() => playOperator(operator));
  await publishVersion(server, slug, "2.0.0");
  const { maintenance, events } = tenant.project;
  const { opens_at } = await maintenance.putWindow(windowIn(6));
  const { fleetUpgrades } = oldClient().admin;
  const { id } = await fleetUpgrades.create({ app_slug: slug, from_versions: ["1.0.0"], to_version: "2.0.0" });
  const { items } = await events.list({ event_type: ["apps.maintenance.upgrade_scheduled"], wait: 30 }).page();
  expect(items).toMatchObject([{ payload: { earliest_at: opens_at } }]);
  expect(await fleetUpgrades.get(id, { wait: 1 })).toMatchObject({ state: "running", batch: 0 });
  await maintenance.deleteWindow();
  await playOperator(operator);
  expect(await fleetUpgrades.wait(id)).toMatchObject({ state: "finished", counts: { upgraded: 1 } });
});

test("it is refused an instance of a preview, which it would take for the default version", async () => {
  const { tenant, slug, sides } = await setUp();
  await server.admin.admin.catalog.publish(slug, "2.0.0", {
    runtime_backend: "bare_metal",
    manifest: {},
    preview: true,
  });
  const create = (more) => sides.old.project.instances.create({ app_slug: slug, display_name: "a", ...more });
  await expect(create()).rejects.toMatchObject({ status: 503 });
  await create({ app_version: "1.0.0" });
  expect(await tenant.project.instances.list().toArray()).toMatchObject([{ app_version: "1.0.0" }]);
});

test("it can neither sell, run nor post an app with plans, and its suspension is kept for the fee", async () => {
  const { tenant, slug, sides } = await setUp();
  const { installations, instances } = sides.old.project;
  await server.admin.admin.plans.put(slug, "pro", { display_name: "Pro", currency: "EUR", monthly_fee: "9" });
  await installations.install(slug);
  await expect(installations.activate(slug)).rejects.toMatchObject({ status: 503 });
  await tenant.project.installations.activate(slug);
  await expect(instances.create({ app_slug: slug, display_name: "a" })).rejects.toMatchObject({ status: 503 });
  await expect(installations.uninstall(slug)).rejects.toMatchObject({ status: 503 });
  await expect(rows("UPDATE billing_periods SET run_until = now()")).rejects.toMatchObject({ code: "57P03" });

  for (const change of ["suspend", "resume"])
    await oldClient().admin.installations[change](tenant.projectId, slug, { reason: "Unpaid" });
  expect(
    await rows("SELECT kind, ended_at > started_at AS has_ended FROM installation_spans WHERE app_slug = $1", slug),
  ).toEqual([{ kind: "suspension", has_ended: true }]);
});

test("it is refused what would pass over a link or a protection", async () => {
  const { tenant, slug, sides } = await setUp();
  const user = await tenant.addApp({ uses: { db: { app: slug } } });
  const [used, guarded] = [await tenant.request(slug), await tenant.request(slug, { deletion_protection: true })];
  await tenant.request(user, { links: { db: used.id } });
  const { instances } = sides.old.project;
  await expect(instances.create({ app_slug: user, display_name: "a" })).rejects.toMatchObject({ status: 503 });
  for (const { id } of [used, guarded]) await expect(instances.delete(id)).rejects.toMatchObject({ status: 503 });
});

test("when it resumes an app, a suspension that had not reached every instance stops no more of them", async () => {
  const { tenant, slug } = await setUp();
  const { id, app_id } = await tenant.request(slug);
  const change = (admin, how) => admin.admin.installations[how](tenant.projectId, slug, { reason: "A test" });
  for (const how of ["install", "activate", "suspend"]) await change(server.admin, how);
  await change(oldClient(), "resume");
  const origin = {
    operation: "suspendApp",
    actor: { type: "system", id: null },
    correlationId: "c",
    traceparent: null,
  };
  await rows(
    "INSERT INTO app_instance_sweeps VALUES ($1, $2, 'suspension', $3, now())",
    tenant.projectId,
    app_id,
    origin,
  );
  await eventually(async () => (await rows("SELECT FROM app_instance_sweeps")).length === 0);
  expect(await tenant.project.instances.get(id)).toMatchObject({ status: "requested", stop_cause: null });
});

test("it cannot end a restart or an action, which it would take for an upgrade or a deploy", async () => {
  const { tenant, operator, slug, sides } = await setUp({ actions: { tidy: { title: "Tidy" } } });
  const { instances } = tenant.project;
  const { id } = await tenant.request(slug);
  const claim = async () => (await claimOne(operator, { features: ["restart", "actions"] })).lease_id;
  await operator.project.work.report(await claim(), { outcome: "succeeded" });
  for (const [ask, outcome] of [
    [() => instances.restart(id), "succeeded"],
    [() => instances.runAction(id, "tidy"), "failed"],
  ]) {
    await ask();
    const lease = await claim();
    await expect(sides.old.operator.project.work.report(lease, { outcome })).rejects.toMatchObject({ status: 503 });
    expect(await operator.project.work.report(lease, { outcome })).toMatchObject({
      status: "running",
      previous_release: null,
    });
  }
});

test("it gives an operator with a limit only what has been granted, and its own requests join the queue", async () => {
  const { tenant, operator, slug, sides } = await setUp({ components: [{ key: "main", max_replicas: 2 }] });
  const [{ instances, members }, runtime_backends] = [sides.old.project, ["bare_metal"]];
  await operator.project.work.reportStatus({ runtime_backends, capacity: { gpus: 1 } });
  const queued = (id) => tenant.project.instances.waitUntil(id, ({ queue }) => !!queue);
  const granted = (id) =>
    tenant.project.instances.waitUntil(id, (each) => !each.queue && each.operator_service_account_id !== null);
  const create = async () => (await instances.create({ app_slug: slug, display_name: "a", gpus: 1 })).id;
  const claim = () => sides.old.operator.project.work.claim({ runtime_backends });

  // While this holds the lock of placement, a request has no grant and is not yet in the queue.
  const placing = await openTransaction(postgres.url);
  await placing.query("SELECT pg_advisory_xact_lock(hashtextextended('placement', 0))");
  const first = await create();
  await expect(claim()).rejects.toMatchObject({ status: 503 });
  await placing.query("COMMIT");
  await granted(first);
  await playOperator(sides.old.operator);

  const second = await create();
  await queued(second);
  expect((await claim()).items).toEqual([]);
  await expect(instances.delete(second)).rejects.toMatchObject({ status: 503 });
  await instances.stop(first);
  await playOperator(sides.old.operator);
  await granted(second);
  await playOperator(sides.old.operator);

  await instances.start(first);
  await members.operate(second, { operation: "add", component_key: "main" });
  await Promise.all([first, second].map(queued));
  expect([(await claim()).items, (await server.admin.admin.operators.get(operator.id)).used.gpus]).toEqual([[], 1]);
});

test("it can neither end a step of a move nor begin another operation amid one", async () => {
  const { tenant, operator, slug, sides } = await setUp();
  const asked = { runtime_backends: ["bare_metal"], features: ["backups"] };
  const { id } = await tenant.request(slug);
  await operator.project.work.report((await claimOne(operator, asked)).lease_id, { outcome: "succeeded" });
  for (const { project } of [operator, await tenant.addServiceAccount()])
    await project.work.reportStatus({ ...asked, backup_repository_id: "here" });
  await server.admin.admin.operators.drain(operator.id);
  const { lease_id } = await claimOne(operator, asked);
  const { instances } = sides.old.project;
  for (const change of [
    () => sides.old.operator.project.work.report(lease_id, { outcome: "succeeded" }),
    () => instances.start(id),
    () => instances.delete(id),
  ])
    await expect(change()).rejects.toMatchObject({ status: 503 });
  expect(await tenant.project.instances.get(id)).toMatchObject({ activity: "moving" });
});

test("today's operator works through it, though it takes no status", async () => {
  const { tenant, operator, slug } = await setUp();
  const [controller, warnings, done] = [new AbortController(), [], async () => ({ outcome: "done" })];
  const finished = runOperator({
    client: clientFor({ url: oldUrl }, operator.token, { fetch }),
    adapter: {
      runtimeBackends: ["bare_metal"],
      deploy: done,
      stop: done,
      teardown: done,
      capacity: async () => ({ gpus: 1 }),
    },
    logger: { info() {}, warn: (_fields, message) => warnings.push(message) },
    signal: controller.signal,
  });
  await tenant.project.instances.waitUntil((await tenant.request(slug)).id, "running");
  controller.abort();
  await finished;
  expect(warnings).toContain("The server is too old to keep to a capacity");
});

test("its operator runs an instance's life against today's server, and is handed nothing that needs a feature", async () => {
  const { tenant, operator, slug } = await setUp({ runtime: webServer });
  const { instances } = tenant.project;
  const { id } = await tenant.request(slug);
  await publishVersion(server, slug, "2.0.0", { runtime: { ...heldWebServer, start_timeout_seconds: 3600 } });
  const settings = { APPYARD_OPERATOR_LEASE_SECONDS: "5", APPYARD_OPERATOR_HEALTH_INTERVAL_SECONDS: "1" };
  startReleased(["operator", "--url", server.url, "--state-dir", newStateDir()], {
    ...{ APPYARD_TOKEN: operator.token, ...settings },
  });
  const settled = (request) => request.then(() => instances.waitForOperation(id));
  await instances.waitUntil(id, "running");
  for (const ask of [instances.restart, instances.rotateCredentials, tenant.project.backups.create])
    await expect(ask(id)).rejects.toMatchObject({ code: "not_supported" });
  const user = await tenant.addApp({ runtime: webServer, uses: { db: { app: slug } } });
  const linked = await tenant.request(user, { links: { db: id } });
  await instances.upgrade(id, { app_version: "2.0.0" });
  await instances.waitUntil(id, ({ operation }) => operation.state === "in_progress");
  expect((await visit(await settled(instances.rollBack(id)))).env.APPYARD_APP_VERSION).toBe("1.0.0");
  expect((await visit(await settled(instances.upgrade(id, { config: { n: 2 } })))).env.APPYARD_CONFIG).toBe('{"n":2}');
  expect((await instances.get(linked.id)).operation).toMatchObject({ state: "pending", attempts: 0 });
  await instances.delete(linked.id);
  for (const how of ["stop", "start"]) await settled(instances[how](id));
  const { health } = await instances.get(id);
  await eventually(async () => (await instances.get(id)).health.last_heartbeat_at > health.last_heartbeat_at);
  expect(await server.admin.admin.operators.get(operator.id)).toMatchObject({
    state: "live",
    version: null,
    capacity: null,
  });
  expect(await settled(instances.delete(id))).toMatchObject({ status: "deleted" });
}, 120_000);

test("it is refused what a hold bars, and what it cannot check against a limit", async () => {
  const { tenant, slug, sides } = await setUp();
  const { orgs } = server.admin.admin;
  const { instances, sharedRuntimes } = sides.old.project;
  const [{ id }, host] = [await tenant.request(slug), await newTenant(server, { orgId: tenant.orgId })];
  await host.project.entitlements.put(slug, { enabled: true });
  const shared = await host.request(slug, { control_plane_scope: "tenant" });
  const runtime = await server.admin
    .org(tenant.orgId)
    .sharedRuntimes.create({ app_instance_id: shared.id, display_name: "a" });
  const launches = [() => instances.create({ app_slug: slug, display_name: "a" }), () => instances.start(id)];
  await orgs.suspend(tenant.orgId, { reason: "A test" });
  for (const ask of [...launches, () => sharedRuntimes.attach(runtime.id)])
    await expect(ask()).rejects.toMatchObject({ status: 503 });
  await orgs.resume(tenant.orgId);
  await instances.stop(id);
  await tenant.project.budget.put({ amount: "100", currency: "EUR", enforce: true });
  for (const ask of launches) await expect(ask()).rejects.toMatchObject({ status: 503 });
  await tenant.project.budget.delete();
  for (const ask of [...launches, () => sharedRuntimes.attach(runtime.id)]) await ask();
});

test("it issues no key to a disabled user, and runs nothing in an org that signed itself up", async () => {
  const { tenant, slug, sides } = await setUp();
  const { id } = await server.admin.admin.users.create({ display_name: "a", issuer: "https://id.test", subject: "a" });
  const local = await server.admin.admin.users.create({ display_name: "a" });
  for (const each of [id, local.id]) await server.admin.admin.users.disable(each);
  await rows("UPDATE organizations SET signed_up_by_user_id = $1 WHERE id = $2", id, tenant.orgId);
  const { users } = oldClient().admin;
  for (const ask of [
    () => users.create({ display_name: "a", issuer: "https://id.test", subject: "a" }),
    () => users.createKey(local.id, { display_name: "a" }),
    () => sides.old.project.instances.create({ app_slug: slug, display_name: "a" }),
  ])
    await expect(ask()).rejects.toMatchObject({ status: 503 });
});

test("it archives no org once Stripe collects, since it would not see what the org owes", async () => {
  const [before, after] = [await newTenant(server), await newTenant(server)];
  await oldClient().org(before.orgId).archive();
  await rows("INSERT INTO stripe_links (livemode) VALUES (false)");
  await expect(oldClient().org(after.orgId).archive()).rejects.toMatchObject({ status: 503 });
  expect((await server.admin.org(after.orgId).archive()).archived_at).not.toBeNull();
});
