// An instance's operations: their history, what it says that it does and allows, and which overtakes which.
import { eventNames, refusalOf } from "../../../support/expectations.js";
import { shared } from "../../../support/server.js";
import { claimOne, newTenant, playOperator, publishVersion, runningInstance } from "../../../support/tenant.js";

async function setUp(options) {
  const tenant = await newTenant();
  const operator = await tenant.addServiceAccount();
  const slug = await tenant.addApp({}, options);
  await publishVersion(shared, slug, "2.0.0");
  const { instances } = tenant.project;
  const run = () => runningInstance(tenant, operator, slug, { app_version: "1.0.0" });
  const historyOf = async (id) => (await instances.operations(id, { limit: 2 }).toArray()).toReversed();
  return { tenant, operator, slug, instances, run, historyOf, work: operator.project.work };
}

const brief = ({ kind, state, from_release, to_release }) =>
  `${kind} ${state} ${from_release?.app_version ?? "-"} ${to_release?.app_version ?? "-"}`;

test("the history has each operation with its outcome, its releases, its cause and who asked", async () => {
  const { tenant, operator, instances, run, historyOf } = await setUp();
  const admin = await tenant.addUser("project_admin");
  const { id, operation: first, created_at } = await run();
  await admin.project.instances.upgrade(id, { app_version: "2.0.0" });
  await playOperator(operator, { outcome: "failed", failure_reason: "No such flag.", needs_restore: true });
  await playOperator(operator, { outcome: "retry", failure_reason: "Busy." });
  await instances.stop(id);
  await playOperator(operator);
  await instances.upgrade(id, { app_version: "2.0.0" });
  const { operation: last } = await instances.start(id);

  const history = await historyOf(id);
  expect(history.map(brief)).toEqual([
    "deploy succeeded - 1.0.0",
    "upgrade failed 1.0.0 2.0.0",
    "restore overtaken 2.0.0 1.0.0",
    "stop succeeded 1.0.0 -",
    "upgrade succeeded 1.0.0 2.0.0",
    "start pending - 2.0.0",
  ]);
  const cause = "The upgrade to 2.0.0 failed. No such flag.";
  expect(history[0]).toMatchObject({ id: first.id, requested_at: created_at, attempts: 1 });
  expect(history[1]).toMatchObject({ reason: cause, requested_by: { type: "user", id: admin.id } });
  expect(history[2]).toMatchObject({ cause, reason: expect.stringMatching(/Busy/), requested_by: { type: "system" } });
  expect(history.at(-1).id).toBe(last.id);
  expect(history.map(({ finished_at }) => finished_at !== null)).toEqual([true, true, true, true, true, false]);
  expect(new Set(history.map((operation) => operation.id)).size).toBe(6);
});

test("a deploy's history names the release that it was upgraded to before an operator took it", async () => {
  const { tenant, operator, slug, instances, historyOf } = await setUp();
  const { id } = await tenant.request(slug, { app_version: "1.0.0" });
  await instances.upgrade(id, { app_version: "2.0.0" });
  await playOperator(operator);
  expect((await historyOf(id)).map(brief)).toEqual(["deploy succeeded - 2.0.0", "upgrade succeeded 1.0.0 2.0.0"]);
});

test("an instance says what it is doing, and what it allows", async () => {
  const { tenant, operator, slug, instances } = await setUp();
  const said = ({ activity, allowed_actions }) => `${activity}: ${allowed_actions.join(" ")}`;
  const requested = await tenant.request(slug, { app_version: "1.0.0" });
  const { id } = requested;
  expect(said(requested)).toBe("deploying: stop upgrade assign delete force_delete");
  expect(said(await playOperator(operator))).toBe("idle: stop upgrade change_members delete force_delete");
  expect(said(await instances.upgrade(id, { app_version: "2.0.0" }))).toBe(
    "upgrading: stop rollback delete force_delete",
  );
  expect(said(await instances.stop(id))).toBe("stopping: start upgrade delete force_delete");
  expect(said(await instances.delete(id))).toBe("deleting: force_delete");
  expect(said(await playOperator(operator))).toBe("idle: ");
});

test("a rollback overtakes an upgrade that hangs, whose health is told meanwhile", async () => {
  const { tenant, operator, instances, run, work, historyOf } = await setUp();
  const { id, revision, release_id } = await run();
  await instances.upgrade(id, { app_version: "2.0.0" });
  const { lease_id, instance } = await claimOne(operator);
  const tell = async (report) => (await work.reportHealth({ items: [{ app_instance_id: id, ...report }] })).items[0];
  expect(await tell({ status: "unhealthy", revision })).toMatchObject({ accepted: false });
  await work.putProgress(lease_id, { reason: "Waiting for it to listen." });
  await tell({ status: "failed", reason: "Nothing listens.", revision: instance.revision });
  expect(await instances.get(id)).toMatchObject({
    ...{ status: "running", activity: "upgrading" },
    health: { status: "unhealthy", reason: "Nothing listens." },
  });

  expect(await instances.rollBack(id)).toMatchObject({ activity: "rolling_back", next_release: null });
  const waiting = instances.waitForOperation(id);
  expect((await refusalOf(work.report(lease_id, { outcome: "succeeded" }))).code).toBe("lease_lost");
  const item = await claimOne(operator);
  expect(item).toMatchObject({ action: "restore", instance: { release_id, operation: { kind: "restore" } } });
  expect(await instances.rollBack(id)).toMatchObject({ activity: "rolling_back", revision: item.instance.revision });
  await work.report(item.lease_id, { outcome: "succeeded" });
  expect(await waiting).toMatchObject({ release_id, previous_release: null, health: { status: "healthy" } });
  expect((await historyOf(id)).slice(1).map(brief)).toEqual([
    "upgrade overtaken 1.0.0 2.0.0",
    "rollback succeeded 2.0.0 1.0.0",
  ]);
  expect(await eventNames(tenant, { app_instance_id: id })).toContain("upgrade_failed");
});

test("a rollback of an upgrade that no operator has seen is over at once", async () => {
  const { instances, run, work } = await setUp();
  const { id } = await run();
  await instances.upgrade(id, { app_version: "2.0.0" });
  expect(await instances.rollBack(id)).toMatchObject({
    ...{ app_version: "1.0.0", activity: "idle" },
    operation: { kind: "rollback", state: "succeeded" },
  });
  expect((await work.claim({ runtime_backends: ["bare_metal"], wait_seconds: 0 })).items).toEqual([]);
});

test("an operator can be assigned, and assigned again, until one has taken the instance", async () => {
  const { tenant, operator, slug, instances, work } = await setUp();
  const other = await tenant.addServiceAccount();
  const { id } = await tenant.request(slug, { operator_service_account_id: operator.id });
  const assign = (operator_service_account_id) => instances.assign(id, { operator_service_account_id });
  const reader = await tenant.addServiceAccount(["instances:read"]);
  expect(await refusalOf(assign(reader.id))).toMatchObject({ code: "validation_error" });
  expect(await assign(null)).toMatchObject({ operator_service_account_id: null });
  await assign(other.id.toUpperCase());
  expect((await work.claim({ runtime_backends: ["bare_metal"], wait_seconds: 0 })).items).toEqual([]);
  await claimOne(other);
  expect(await refusalOf(assign(operator.id))).toMatchObject({ code: "invalid_state" });
  expect(await assign(other.id)).toMatchObject({ operator_service_account_id: other.id });
});

test("resuming leaves an instance whose operator was revoked stopped, with its GPUs free, and says why", async () => {
  const { tenant, operator, slug, instances } = await setUp({ requires_activation: true });
  const change = (how) => shared.admin.admin.installations[how](tenant.projectId, slug, { reason: "A test" });
  for (const how of ["install", "activate"]) await change(how);
  await shared.admin.admin.policy.putTenant(tenant.orgId, { max_gpus_per_org: 2 });
  const { id } = await runningInstance(tenant, operator, slug, { gpus: 2 });
  await change("suspend");
  await playOperator(operator);
  await tenant.project.serviceAccounts.revoke(operator.id);
  await change("resume");
  expect(await instances.get(id)).toMatchObject({
    status: "stopped",
    operation: { reason: expect.stringContaining("operator has been revoked") },
  });
  expect((await tenant.request(slug, { gpus: 2 })).status).toBe("requested");
});
