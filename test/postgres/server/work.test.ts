import { eventNames, times } from "../../support/expectations.js";
import { send, shared } from "../../support/server.js";
import { claimOne, newTenant, runningInstance } from "../../support/tenant.js";

async function setUp(options) {
  const tenant = await newTenant();
  const slug = await tenant.addApp({ runtime: { command: ["run"] } }, options);
  const operator = await tenant.addServiceAccount();
  return { tenant, slug, operator, work: operator.project.work, instances: tenant.project.instances };
}

const claimIds = async (operator, claim = {}) => {
  const { items } = await operator.project.work.claim({ runtime_backends: ["bare_metal"], max: 100, ...claim });
  return items.map(({ instance }) => instance.id);
};
const lost = { status: 409, code: "lease_lost" };

test("an instance is deployed and torn down, with each event under the id of the request that caused it", async () => {
  const { tenant, slug, operator, work, instances } = await setUp();
  const waiting = claimOne(operator);
  const { id } = await tenant.request(slug, {}, { correlationId: "make" });
  const deploy = await waiting;
  expect(deploy).toMatchObject({
    action: "deploy",
    attempt: 1,
    correlation_id: "make",
    manifest: { runtime: { command: ["run"] } },
    instance: { id, status: "deploying", operator_service_account_id: operator.id },
  });
  const report = { outcome: "succeeded", runtime_state: { url: "u" } };
  const running = await work.report(deploy.lease_id, report);
  expect(running).toMatchObject({ status: "running", runtime_state: { url: "u" }, health: { status: "healthy" } });
  expect(await work.report(deploy.lease_id, report)).toEqual(running);
  await expect(work.report(deploy.lease_id, { outcome: "failed" })).rejects.toMatchObject(lost);

  const deleting = await instances.delete(id, { correlationId: "end" });
  expect(await instances.delete(id)).toEqual(deleting);
  await work.report((await claimOne(operator)).lease_id, { outcome: "succeeded" });
  expect(await instances.delete(id)).toMatchObject({ status: "deleted", deleted_at: expect.any(String) });
  expect(await eventNames(tenant, { correlation_id: "make" })).toEqual(["requested", "deploying", "running"]);
  expect(await eventNames(tenant, { correlation_id: "end" })).toEqual(["deleting", "operation_updated", "deleted"]);
});

test("operators that claim at once never get the same work", async () => {
  const { tenant, slug, operator } = await setUp();
  const operators = [operator, await tenant.addServiceAccount()];
  const requested = await times(12, () => tenant.request(slug));
  const claimed = await times(12, (index) => claimIds(operators[index % 2], { max: 2 }));
  expect([...claimed.flat(), ...(await claimIds(operator))].sort()).toEqual(requested.map(({ id }) => id).sort());
});

test("deploys are routed by backend, region, SKU, app and named operator; a teardown goes home", async () => {
  const { tenant, slug, operator, instances } = await setUp();
  const other = await tenant.addServiceAccount();
  const { id } = await tenant.request(slug, { region: "eu", sku: "h100" });
  for (const filter of [{ runtime_backends: ["k8s"] }, { regions: ["us"] }, { skus: [] }, { app_slugs: ["other"] }])
    expect(await claimIds(operator, filter)).toEqual([]);
  expect(await claimIds(operator, { regions: ["eu"], skus: ["h100"], app_slugs: [slug] })).toEqual([id]);

  await instances.delete(id);
  const named = await tenant.request(slug, { operator_service_account_id: operator.id });
  expect(await claimIds(other)).toEqual([]);
  expect(await claimIds(operator, { regions: ["us"] })).toEqual([id, named.id]);
});

test("a delete overtakes a deploy: its report is refused, and the teardown is offered", async () => {
  const { tenant, slug, operator, work, instances } = await setUp();
  const { id } = await tenant.request(slug);
  const { lease_id } = await claimOne(operator);
  const deleting = await instances.delete(id);
  await expect(work.heartbeat(lease_id)).rejects.toMatchObject(lost);
  await expect(work.report(lease_id, { outcome: "succeeded" })).rejects.toMatchObject(lost);
  expect(await instances.get(id)).toEqual(deleting);
  expect((await claimOne(operator)).action).toBe("delete");
});

test("an instance that no operator took is deleted at once", async () => {
  const { tenant, slug, operator, instances } = await setUp();
  const { id } = await tenant.request(slug);
  expect((await instances.delete(id)).status).toBe("deleted");
  expect(await eventNames(tenant, { app_instance_id: id })).toEqual(["requested", "deleting", "deleted"]);
  expect(await claimIds(operator)).toEqual([]);
});

test("a lease is its holder's alone, is extended by a heartbeat, and once lapsed is offered again", async () => {
  const { tenant, slug, operator, work } = await setUp();
  await tenant.request(slug);
  const first = await claimOne(operator, { lease_seconds: 1 });
  const stranger = (await tenant.addServiceAccount()).project.work;
  await expect(stranger.report(first.lease_id, { outcome: "failed" })).rejects.toMatchObject({ status: 404 });
  expect((await work.heartbeat(first.lease_id)).lease_expires_at > first.lease_expires_at).toBe(true);

  const second = await claimOne(operator);
  expect(second.attempt).toBe(2);
  await expect(work.report(first.lease_id, { outcome: "failed" })).rejects.toMatchObject(lost);
  expect((await work.report(second.lease_id, { outcome: "succeeded" })).status).toBe("running");
});

test("declined work goes to another operator, at no cost in attempts", async () => {
  const { tenant, slug, operator, work } = await setUp();
  await tenant.request(slug);
  expect(await work.decline((await claimOne(operator)).lease_id)).toMatchObject({
    status: "requested",
    operator_service_account_id: null,
  });
  expect((await claimOne(await tenant.addServiceAccount())).attempt).toBe(1);
});

test("only a failed instance can be retried, under the policy as it now stands", async () => {
  const { tenant, slug, operator, work, instances } = await setUp();
  const { id } = await tenant.request(slug, { region: "us" });
  await expect(instances.retry(id)).rejects.toMatchObject({ code: "invalid_state", details: { status: "requested" } });
  const failed = await work.report((await claimOne(operator)).lease_id, {
    outcome: "failed",
    failure_reason: "No disk.",
  });
  expect(failed).toMatchObject({ status: "failed", failure_reason: "No disk.", operation: { state: "failed" } });

  await tenant.project.entitlements.put(slug, { enabled: true, policy_overrides: { allowed_regions: ["eu"] } });
  await expect(instances.retry(id)).rejects.toMatchObject({ code: "policy_violation" });
  await tenant.project.entitlements.put(slug, { enabled: true });
  expect(await instances.retry(id)).toMatchObject({ status: "requested", failure_reason: null });
  expect((await claimOne(operator)).attempt).toBe(1);
});

test("a teardown that keeps failing shows why; force-delete frees the quota and leaves the teardown queued", async () => {
  const { tenant, slug, operator, work, instances } = await setUp({
    policy_overrides: { max_instances_per_project: 1 },
  });
  const { id } = await runningInstance(tenant, operator, slug);
  await instances.delete(id);
  const stuck = await work.report((await claimOne(operator)).lease_id, { outcome: "failed", failure_reason: "Busy." });
  expect(stuck).toMatchObject({ status: "deleting", failure_reason: "Busy." });
  await expect(tenant.request(slug)).rejects.toMatchObject({ code: "policy_violation" });

  const forced = await instances.forceDelete(id, { reason: "The rack is gone." });
  expect(forced).toMatchObject({ status: "deleted", force_deleted_at: expect.any(String) });
  const [entry] = await tenant.project.audit.list({ operation: "forceDeleteAppInstance" }).toArray();
  expect(entry.details.reason).toBe("The rack is gone.");
  expect(await claimOne(operator)).toMatchObject({ action: "delete", attempt: 2, instance: { id, status: "deleted" } });
  await tenant.request(slug);
});

test("a teardown whose operator has no key says so", async () => {
  const { tenant, slug, operator, instances } = await setUp();
  const { id } = await runningInstance(tenant, operator, slug);
  await tenant.project.serviceAccounts.revokeKey(operator.id, operator.keyId);
  await instances.delete(id);
  const stuck = await instances.waitUntil(id, ({ failure_reason }) => failure_reason !== null);
  expect(stuck).toMatchObject({ status: "deleting", failure_reason: expect.stringContaining("no valid key") });
});

test("health counts only from the instance's operator, makes an event only on a change, and can fail it", async () => {
  const { tenant, slug, operator, instances } = await setUp();
  const { id, revision } = await runningInstance(tenant, operator, slug);
  const tell = async (report, as = operator) =>
    (await as.project.work.reportHealth({ items: [{ app_instance_id: id, ...report }] })).items[0].accepted;
  expect(await tell({ status: "failed" }, await tenant.addServiceAccount())).toBe(false);
  expect(await tell({ status: "failed", revision: revision - 1 })).toBe(false);
  for (const status of ["healthy", "unhealthy", "unhealthy"]) expect(await tell({ status })).toBe(true);
  await tell({ status: "unhealthy", runtime_state: { moved: true } });
  await tell({ status: "failed", reason: "Exit code 3." });
  expect(await instances.get(id)).toMatchObject({ status: "failed", failure_reason: "Exit code 3." });
  const after = (await eventNames(tenant, { app_instance_id: id })).slice(3);
  expect(after).toEqual(["health_changed", "runtime_state_changed", "failed"]);
});

test("reports on one instance in one batch count until one of them changes it", async () => {
  const { tenant, slug, operator, work, instances } = await setUp();
  const { id } = await runningInstance(tenant, operator, slug);
  const items = ["healthy", "unhealthy", "failed"].map((status) => ({ app_instance_id: id, status }));
  expect((await work.reportHealth({ items })).items.map(({ accepted }) => accepted)).toEqual([true, true, false]);
  expect((await instances.get(id)).health.status).toBe("unhealthy");
});

test("an operator's failure text is cleaned, so that the report is not lost", async () => {
  const { tenant, slug, operator } = await setUp();
  await tenant.request(slug);
  const { body } = await send(
    shared,
    "POST",
    `${tenant.path}/app-work/leases/${(await claimOne(operator)).lease_id}/report`,
    {
      token: operator.token,
      body: { outcome: "failed", failure_reason: `a\0b\ud800c${"x".repeat(5000)}` },
    },
  );
  expect(body.failure_reason).toBe(`a\ufffdb\ufffdc${"x".repeat(1995)}`);
});

test("a retry that no operator could take is refused", async () => {
  const { tenant, slug, operator, work, instances } = await setUp();
  const { id } = await tenant.request(slug);
  await work.report((await claimOne(operator)).lease_id, { outcome: "failed" });
  await tenant.project.serviceAccounts.revoke(operator.id);
  await expect(instances.retry(id)).rejects.toThrow("operator has been revoked");
});

test("credentials are made once, whoever asks and however many at once, and only under a lease that is held", async () => {
  const { tenant, slug, operator, work, instances } = await setUp();
  const { id } = await tenant.request(slug);
  const { lease_id } = await claimOne(operator);
  const ensure = async (lease, ...names) => (await work.ensureCredentials(lease, { names })).credentials;
  const answers = await times(6, (n) => ensure(lease_id, "password", `own${n % 2}`));
  const all = Object.assign({}, ...answers);
  const safe = expect.stringMatching(/^[A-Za-z][A-Za-z0-9]{31}$/);
  expect(all).toEqual({ password: safe, own0: safe, own1: safe });
  expect(new Set(answers.flatMap(Object.values)).size).toBe(3);
  await expect(ensure(lease_id, ...(await times(30, (n) => `more${n}`)))).rejects.toMatchObject({
    details: { field: "names" },
  });
  const other = (await tenant.addServiceAccount()).project.work;
  await expect(other.ensureCredentials(lease_id, { names: ["password"] })).rejects.toMatchObject({ status: 404 });

  await work.report(lease_id, { outcome: "succeeded" });
  await expect(ensure(lease_id, "password")).rejects.toMatchObject(lost);
  expect(await instances.revealCredentials(id)).toEqual(all);
  await instances.upgrade(id, { config: { n: 1 } });
  expect(await ensure((await claimOne(operator)).lease_id, "password")).toEqual({ password: all.password });
});

test.concurrent("a malformed health report is refused by itself", async () => {
  const tenant = await newTenant();
  const [slug, operator] = await Promise.all([tenant.addApp(), tenant.addServiceAccount()]);
  const { id } = await runningInstance(tenant, operator, slug);
  const reports = [
    { status: "fine" },
    { status: "failed", runtime_state: { log: "x".repeat(70_000) } },
    { status: "failed", runtime_state: { log: "\0" } },
    { status: "failed", app_instance_id: "web" },
    { status: "unhealthy" },
  ];
  const { items } = await operator.project.work.reportHealth({
    items: reports.map((report) => ({ app_instance_id: id, ...report })),
  });
  expect(
    items.map(({ app_instance_id, accepted, reason }) => [app_instance_id, accepted, reason?.split(" ")[0]]),
  ).toEqual([
    [id, false, "items[0].status"],
    [id, false, "items[1].runtime_state"],
    [id, false, "items[2].runtime_state.log"],
    ["00000000-0000-0000-0000-000000000000", false, "items[3].app_instance_id"],
    [id, true, undefined],
  ]);
  expect(await tenant.project.instances.get(id)).toMatchObject({ status: "running", health: { status: "unhealthy" } });
});
