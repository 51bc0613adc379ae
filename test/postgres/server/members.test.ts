import fc from "fast-check";
import { componentsOf } from "../../../src/server/modules/catalog/apps/manifest.js";
import { isServing, membersFor } from "../../../src/server/modules/runtime/instances/members.js";
import { planOperation } from "../../../src/server/modules/runtime/members/plan.js";
import { eventNames, outcomesOf, refusalOf, times } from "../../support/expectations.js";
import { shared } from "../../support/server.js";
import { claimOne, newTenant, playOperator, publishVersion, runningInstance } from "../../support/tenant.js";

const components = [
  { key: "head", max_replicas: 1 },
  { key: "worker", min_replicas: 1, default_replicas: 2, max_replicas: 3, default_gpus: 2 },
];

async function setUp(options) {
  const tenant = await newTenant();
  const [slug, operator] = await Promise.all([tenant.addApp({ components }, options), tenant.addServiceAccount()]);
  const instance = await runningInstance(tenant, operator, slug);
  const { members, instances } = tenant.project;
  const { id } = instance;
  const operate = (operation, member_id, options) =>
    members.operate(id, { operation, component_key: "worker", member_id }, options);
  const shown = async () =>
    (await members.list(id, { limit: 2 }).toArray()).map(
      (each) => `${each.component_key}-${each.index} ${each.status}`,
    );
  return { tenant, slug, operator, id, workers: instance.members.slice(1), members, instances, operate, shown };
}

test.concurrent("add, drain, replace and remove each show their progress, and have their events", async () => {
  const { tenant, operator, id, workers, members, instances, operate, shown } = await setUp();
  const added = await operate("add", undefined, { correlationId: "grow" });
  expect([added.status, await shown()]).toEqual([
    "pending",
    ["head-0 running", "worker-0 running", "worker-1 running", "worker-2 pending"],
  ]);
  expect((await refusalOf(operate("drain", workers[0].id))).code).toBe("operation_in_progress");
  const { lease_id, action, instance, earlier } = await claimOne(operator);
  expect([action, instance.members.length, earlier.instance.members.length]).toEqual(["member", 4, 3]);
  await operator.project.work.putProgress(lease_id, { reason: "No node has room." });
  expect(await members.getOperation(id, added.id)).toMatchObject({
    status: "in_progress",
    reason: "No node has room.",
  });
  const report = { id: added.new_member_id.toUpperCase(), status: "running", adapter_detail: { node: "n7" } };
  await operator.project.work.report(lease_id, { outcome: "succeeded", members: [report] });
  expect(await members.wait(added)).toMatchObject({ status: "succeeded", reason: null });
  expect(await members.get(id, added.member_id)).toMatchObject({
    status: "running",
    gpus: 2,
    adapter_detail: { node: "n7" },
  });
  expect((await eventNames(tenant, { correlation_id: "grow" })).filter((name) => name !== "operation_updated")).toEqual(
    ["member_operation.requested", "member_operation.succeeded"],
  );

  await operate("drain", workers[0].id);
  expect(await shown()).toContain("worker-0 draining");
  expect(await playOperator(operator)).toMatchObject({ total_gpus: 6, members: [{}, { status: "drained" }, {}, {}] });
  await operate("replace", workers[0].id);
  expect(await shown()).toEqual(expect.arrayContaining(["worker-0 removing", "worker-0 pending"]));
  await playOperator(operator);
  await operate("remove", workers[1].id).then(() => playOperator(operator));
  expect([(await instances.get(id)).total_gpus, await shown()]).toEqual([
    4,
    ["head-0 running", "worker-2 running", "worker-0 running"],
  ]);
  expect((await refusalOf(members.get(id, workers[1].id))).status).toBe(404);
  expect((await members.listOperations(id).toArray()).map(({ operation }) => operation)).toEqual([
    "remove",
    "replace",
    "drain",
    "add",
  ]);
});

test.concurrent("one that fails or is overtaken leaves the members as they were, and says why", async () => {
  const { tenant, operator, id, members, instances, operate, shown } = await setUp();
  const before = await shown();
  const failed = await operate("add");
  expect((await playOperator(operator, { outcome: "failed", failure_reason: "No GPUs." })).status).toBe("running");
  expect([(await members.wait(failed)).reason, await shown()]).toEqual([
    "The member operation failed. No GPUs.",
    before,
  ]);

  const overtaken = await operate("add");
  await instances.stop(id);
  expect(await members.wait(overtaken)).toMatchObject({ status: "failed", reason: "A stop overtook it." });
  expect((await playOperator(operator)).members.map(({ status }) => status)).toEqual(["stopped", "stopped", "stopped"]);
  expect((await refusalOf(operate("add"))).code).toBe("invalid_state");
  expect(await eventNames(tenant, { event_type: ["apps.member_operation.failed"] })).toHaveLength(2);
});

test.concurrent("bounds and policy hold, but shrinking needs no entitlement", async () => {
  const { tenant, slug, operator, id, workers, members, operate } = await setUp({
    policy_overrides: { max_gpus_per_instance: 5 },
  });
  const head = (operation) => refusalOf(members.operate(id, { operation, component_key: "head" }));
  for (const operation of ["add", "drain", "remove"]) expect((await head(operation)).code).toBe("replica_bounds");
  expect((await refusalOf(operate("add"))).details.key).toBe("max_gpus_per_instance");
  expect((await refusalOf(operate("remove"))).details.field).toBe("member_id");
  expect((await refusalOf(operate("remove", id))).status).toBe(404);
  expect((await refusalOf(members.operate(id, { operation: "add", component_key: "wroker" }))).message).toContain(
    "head, worker",
  );

  await tenant.project.entitlements.put(slug, { enabled: false });
  expect((await refusalOf(operate("replace", workers[0].id))).code).toBe("app_not_entitled");
  await operate("drain", workers[0].id).then(() => playOperator(operator));
  expect((await refusalOf(operate("remove", workers[1].id))).code).toBe("replica_bounds");
});

test.concurrent("adds to several instances at once do not pass the org's GPUs", async () => {
  const { tenant, slug, operator, id, members } = await setUp();
  const ids = [id];
  while (ids.length < 4) ids.push((await runningInstance(tenant, operator, slug)).id);
  await shared.admin.admin.policy.putTenant(tenant.orgId, { max_gpus_per_org: 20 });
  const add = (index) => members.operate(ids[index], { operation: "add", component_key: "worker" });
  expect(await outcomesOf(4, add)).toEqual({ ok: 2, policy_violation: 2 });
});

test.concurrent("one key makes one operation, and is not shared with another request", async () => {
  const { tenant, slug, operator, workers, operate } = await setUp();
  const idempotencyKey = "grow";
  const all = await times(10, () => operate("add", undefined, { idempotencyKey }));
  expect(new Set(all.map(({ id }) => id)).size).toBe(1);
  await playOperator(operator);
  expect(await operate("add", undefined, { idempotencyKey })).toMatchObject({ id: all[0].id, status: "succeeded" });
  for (const other of [
    () => operate("drain", workers[0].id, { idempotencyKey }),
    () => tenant.request(slug, {}, { idempotencyKey }),
  ])
    expect((await refusalOf(other())).code).toBe("idempotency_key_reused");
  expect((await refusalOf(operate("add", undefined, { idempotencyKey: "refused" }))).code).toBe("replica_bounds");
  expect((await operate("drain", workers[0].id, { idempotencyKey: "refused" })).status).toBe("pending");
});

test.concurrent("health reports reach members, and an upgrade keeps them within the new bounds", async () => {
  const { slug, operator, id, workers, instances, shown } = await setUp();
  const report = (more) =>
    operator.project.work.reportHealth({
      items: [
        { app_instance_id: id, status: "unhealthy", members: [{ id: workers[1].id, status: "failed", ...more }] },
      ],
    });
  await report({ reason: "OOM\0" });
  expect(await shown()).toContain("worker-1 failed");
  expect((await refusalOf(report({ adapter_detail: { log: "x".repeat(2000) } }))).details.field).toBe(
    "items[0].members[0].adapter_detail",
  );

  await publishVersion(shared, slug, "2.0.0", {
    components: [{ key: "worker", max_replicas: 1, default_gpus: 8 }, { key: "cache" }],
  });
  await instances.upgrade(id, { app_version: "2.0.0" });
  expect(await playOperator(operator)).toMatchObject({
    total_gpus: 8,
    members: [{ id: workers[0].id }, { component_key: "cache" }],
  });
});

test.concurrent(
  "a failed member does not stand in for the last that works, and keeps the instance unhealthy",
  async () => {
    const { operator, id, workers, operate } = await setUp();
    const members = [{ id: workers[0].id, status: "failed", reason: "OOM." }];
    await operator.project.work.reportHealth({ items: [{ app_instance_id: id, status: "unhealthy", members }] });
    expect((await refusalOf(operate("drain", workers[1].id))).code).toBe("replica_bounds");
    await operate("add");
    expect((await playOperator(operator, { outcome: "succeeded", members })).health).toMatchObject({
      status: "unhealthy",
      reason: "The member worker-0 is not running. OOM.",
    });
    expect((await operate("remove", workers[0].id)).status).toBe("pending");
  },
);

test.concurrent("a member shows its restarts, and each rise is one event", async () => {
  const { tenant, operator, id, workers, members, instances } = await setUp();
  const report = (restarts) =>
    operator.project.work.reportHealth({
      items: [
        { app_instance_id: id, status: "healthy", members: [{ id: workers[1].id, status: "running", restarts }] },
      ],
    });
  const counts = async () => (await members.list(id).toArray()).map(({ restarts }) => restarts);
  const { revision } = await instances.get(id);
  await report(0);
  expect([await counts(), (await instances.get(id)).revision]).toEqual([[0, 0, 0], revision]);
  for (const restarts of [1, 1, 3]) await report(restarts);
  expect(await counts()).toEqual([0, 0, 3]);
  expect((await refusalOf(report(-1))).status).toBe(400);

  await instances.stop(id).then(() => playOperator(operator));
  await instances.start(id).then(() => playOperator(operator));
  expect(await counts()).toEqual([0, 0, 0]);
  const { items } = await tenant.project.events.list({ event_type: ["apps.member.restarted"] }).page();
  expect(items.map(({ payload }) => payload)).toMatchObject(
    [1, 3].map((restarts) => ({ app_instance_id: id, member_id: workers[1].id, index: 1, restarts })),
  );
});

test("an upgrade leaves a component that was scaled to nothing as it is", () => {
  const manifest = { components: [{ key: "worker", min_replicas: 0, default_replicas: 2 }] };
  expect(membersFor(manifest, null, { manifest, members: [] })).toEqual([]);
  expect(membersFor(manifest, null, { manifest: {}, members: [] })).toHaveLength(2);
});

test("after any operations and upgrades, each component is within its bounds and no index is held twice", () => {
  const manifests = fc.tuple(fc.nat(2), fc.nat(2), fc.nat(2)).map(([least, more, room]) => ({
    components: [
      { key: "a", min_replicas: least, default_replicas: least + more, max_replicas: least + more + room || 1 },
    ],
  }));
  const operations = fc.tuple(fc.constantFrom("add", "drain", "remove", "replace"), fc.nat(5));
  fc.assert(
    fc.property(
      manifests,
      fc.array(fc.oneof(operations, operations, manifests), { maxLength: 20 }),
      (manifest, history) => {
        let members = membersFor(manifest, null);
        for (const next of history) {
          if (Array.isArray(next)) {
            const [operation, at] = next;
            const request = {
              operation,
              component_key: "a",
              member_id: operation === "add" ? undefined : members[at]?.id,
            };
            try {
              ({ members } = planOperation({ members, gpus: null }, componentsOf(manifest), request));
            } catch (error) {
              expect(error.name).toBe("ApiError");
            }
          } else [members, manifest] = [membersFor(next, null, { manifest, members }), next];
          const [{ min_replicas, max_replicas }] = manifest.components;
          expect(members.filter(isServing).length).toBeGreaterThanOrEqual(min_replicas);
          expect(members.length).toBeLessThanOrEqual(max_replicas);
          expect(new Set(members.map(({ index }) => index)).size).toBe(members.length);
        }
      },
    ),
    { numRuns: 500 },
  );
});
