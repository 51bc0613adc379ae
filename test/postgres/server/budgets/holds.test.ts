import { outcomesOf, refusalOf, times } from "../../../support/expectations.js";
import { ownServer } from "../../../support/own-server.js";
import { eventually } from "../../../support/processes.js";
import { newRollout } from "../../../support/rollouts.js";
import { newTenant, playOperator, publishVersion, runningInstance } from "../../../support/tenant.js";

const server = await ownServer();
const { orgs, installations } = server.admin.admin;
const reason = "Unpaid since <May>";

async function setUp(options) {
  const tenant = await newTenant(server, options);
  const [operator, slug] = [await tenant.addServiceAccount(), await tenant.addApp()];
  return { tenant, operator, slug, instances: tenant.project.instances, org: server.admin.org(tenant.orgId) };
}
const swept = () => eventually(async () => (await server.sql("SELECT 1 FROM hold_sweeps")).length === 0);
const statesIn = async ({ orgId }) =>
  Object.fromEntries(
    (
      await server.sql(
        "SELECT concat_ws(' ', status, stop_cause) AS state, count(*)::int FROM app_instances WHERE org_id = $1::uuid GROUP BY 1",
        orgId,
      )
    ).map(({ state, count }) => [state, count]),
  );

test("a suspension stops every project's instances and refuses new cost, and its end starts only what it stopped", async () => {
  const { tenant, operator, slug, instances, org } = await setUp();
  const [sibling, stranger] = [await setUp({ orgId: tenant.orgId }), await setUp()];
  const { id } = await runningInstance(tenant, operator, slug, { app_version: "1.0.0" });
  await publishVersion(server, slug, "2.0.0");
  const [before, during, doomed] = await times(3, () => sibling.tenant.request(sibling.slug, { gpus: 8 }));
  await sibling.instances.stop(before.id);

  for (let time = 0; time < 2; time++)
    expect((await orgs.suspend(tenant.orgId, { reason })).suspension).toMatchObject({ reason });
  expect(await playOperator(operator)).toMatchObject({
    ...{ status: "stopped", stop_cause: "hold", allowed_actions: ["delete", "force_delete"] },
    attention: { kind: "held", reason: expect.stringContaining(reason) },
  });
  for (const ask of [
    () => sibling.tenant.request(sibling.slug, { gpus: 8 }),
    () => instances.dryRun({ app_slug: slug, display_name: "a" }),
    () => instances.start(id),
    () => instances.upgrade(id, { app_version: "2.0.0" }),
    () => tenant.project.members.operate(id, { operation: "add", component_key: "main" }),
  ])
    expect(await refusalOf(ask())).toMatchObject({
      status: 409,
      code: "org_suspended",
      message: expect.stringContaining(reason),
    });
  await stranger.tenant.request(stranger.slug);
  expect(await tenant.project.billingHolds.list().toArray()).toMatchObject([
    { cause: "suspension", project_id: null, reason },
  ]);
  expect(await stranger.org.billingHolds.list().toArray()).toEqual([]);
  await sibling.instances.stop(during.id);
  await sibling.instances.delete(doomed.id);

  for (let time = 0; time < 2; time++) expect((await orgs.resume(tenant.orgId)).suspension).toBeNull();
  expect(await playOperator(operator)).toMatchObject({ id, status: "running", stop_cause: null, attention: null });
  expect(await statesIn(tenant)).toEqual({ running: 1, "stopped request": 2, deleted: 1 });
  const events = await org.events.list({ event_type: ["apps.org.suspended", "apps.org.resumed"] }).toArray();
  expect(events.map(({ event_type }) => event_type)).toEqual(["apps.org.suspended", "apps.org.resumed"]);
});

test("an instance that both its org's and its installation's suspension hold starts when the last has ended", async () => {
  const { tenant, slug, instances } = await setUp();
  const app = (how) => installations[how](tenant.projectId, slug, { reason });
  const org = (how) => orgs[how](tenant.orgId, { reason });
  for (const how of ["install", "activate"]) await app(how);
  const { id } = await tenant.request(slug);
  const causeOf = async () => (await instances.get(id)).stop_cause;
  for (const suspensions of [
    [app, org],
    [org, app],
  ]) {
    for (const [first, last, left] of [
      [app, org, "hold"],
      [org, app, "suspension"],
    ]) {
      for (const each of suspensions) await each("suspend");
      await first("resume");
      expect(await causeOf()).toBe(left);
      await last("resume");
      expect(await causeOf()).toBeNull();
    }
    for (let round = 0; round < 5; round++) {
      await Promise.all(suspensions.map((each) => each("suspend")));
      await Promise.all(suspensions.map((each) => each("resume")));
      await swept();
      expect(await causeOf()).toBeNull();
    }
  }
});

test("creates and starts that race a suspension end up stopped, however many batches that takes", async () => {
  const { tenant, operator, slug, instances } = await setUp();
  const early = [];
  for (let round = 0; round < 7; round++) early.push(...(await times(30, () => tenant.request(slug))));
  const stopped = await times(10, (at) => instances.stop(early[at].id));
  const untilRefused = async (ask) => {
    for (;;) await ask();
  };
  const [outcomes] = await Promise.all([
    outcomesOf(8, () => untilRefused(() => tenant.request(slug))),
    outcomesOf(10, (at) => instances.start(stopped[at].id)),
    tenant.request(slug).then(async () => {
      await orgs.suspend(tenant.orgId, { reason });
      expect((await operator.project.work.claim({ runtime_backends: ["bare_metal"], wait_seconds: 0 })).items).toEqual(
        [],
      );
    }),
  ]);
  expect(outcomes).toEqual({ org_suspended: 8 });
  await swept();
  const { "stopped hold": held, "stopped request": _neverStarted, ...others } = await statesIn(tenant);
  expect([held > 200, others]).toEqual([true, {}]);
  await orgs.resume(tenant.orgId);
  await swept();
  expect((await statesIn(tenant)).requested).toBe(held);
});

test("a shared runtime stops with its host's hold, and a held project keeps its attachment but gets no new one", async () => {
  const { tenant: host, slug, instances, org } = await setUp();
  const [user, latecomer] = await times(2, () => newTenant(server, { orgId: host.orgId }));
  for (const { project } of [user, latecomer]) await project.entitlements.put(slug, { enabled: true });
  const { id: app_instance_id } = await host.request(slug, { control_plane_scope: "tenant" });
  const { id } = await org.sharedRuntimes.create({ app_instance_id, display_name: "Shared" });
  const hold = ({ project }) => project.budget.put({ amount: "0", currency: "EUR", enforce: true });
  await user.project.sharedRuntimes.attach(id);
  await Promise.all([user, latecomer].map(hold));
  expect((await refusalOf(latecomer.project.sharedRuntimes.attach(id))).code).toBe("budget_exceeded");
  await org.sharedRuntimes.update(id, { cost_split: { default_weight: 2 } });
  expect(await user.project.sharedRuntimes.get(id)).toMatchObject({ weight: 2 });
  expect((await instances.get(app_instance_id)).stop_cause).toBeNull();
  await hold(host);
  expect((await instances.get(app_instance_id)).stop_cause).toBe("hold");
});

test("a create that has passed its check when a suspension comes is waited for, and stopped", async () => {
  const { tenant, slug } = await setUp();
  await tenant.request(slug);
  const waiters = (count) =>
    eventually(
      async () =>
        (
          await server.sql(
            "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'",
          )
        ).length >= count,
    );
  // The create checks its holds and then locks its project's total, where it is kept waiting.
  const racing = await server.db.transaction(async ({ prisma }) => {
    await prisma.$executeRaw`SELECT FROM app_instance_totals WHERE project_id = ${tenant.projectId}::uuid FOR UPDATE`;
    const create = outcomesOf(1, () => tenant.request(slug));
    await waiters(1);
    const suspension = orgs.suspend(tenant.orgId, { reason });
    await Promise.race([waiters(2), suspension]);
    return [create, suspension];
  });
  await Promise.all(racing);
  await swept();
  expect(Object.keys(await statesIn(tenant))).toEqual(["stopped hold"]);
});

test("an instance whose gate was shut under a hold stays stopped, and says why", async () => {
  const { tenant, slug, instances } = await setUp();
  const { id } = await tenant.request(slug, { wait_for: [{ key: "approval" }] });
  await orgs.suspend(tenant.orgId, { reason });
  await tenant.promises.reject("key:approval", { error: "No." });
  await orgs.resume(tenant.orgId);
  expect(await instances.get(id)).toMatchObject({
    status: "stopped",
    attention: { reason: expect.stringContaining("the gate approval") },
  });
});

test("a canary that fails as a hold begins goes back to its earlier release, which its tenant cannot ask for", async () => {
  const { tenant, begin, operator, instances, ids, report, untilItem } = await newRollout(1, { server });
  const { id } = await begin({ soak_seconds: 600, on_failure: "rollback" });
  await playOperator(operator);
  await untilItem(id, 0, { state: "upgraded" });
  // A hold whose sweep has yet to come to it.
  await server.db.prisma.billingHold.create({ data: { org_id: tenant.orgId, cause: "suspension", reason } });
  expect((await refusalOf(instances.rollBack(ids[0]))).code).toBe("org_suspended");
  await report(ids[0], "failed", "Out of memory.");
  await untilItem(id, 0, { rollback: "failed" });
  expect(await instances.get(ids[0])).toMatchObject({ status: "failed", app_version: "1.0.0" });
});

test("a hold that has been placed is answered so, though its instances cannot be stopped yet", async () => {
  const { tenant, slug } = await setUp();
  const { id } = await tenant.request(slug);
  await server.sql(`ALTER TABLE app_instances ADD CONSTRAINT unstoppable CHECK (id <> '${id}' OR stop_cause IS NULL)`);
  try {
    await orgs.suspend(tenant.orgId, { reason });
    await tenant.project.budget.put({ amount: "0", currency: "EUR", enforce: true });
  } finally {
    await server.sql("ALTER TABLE app_instances DROP CONSTRAINT unstoppable");
  }
  await swept();
  expect(await statesIn(tenant)).toEqual({ "stopped hold": 1 });
});
