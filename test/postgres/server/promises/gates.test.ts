import { eventNames, times } from "../../../support/expectations.js";
import { shared } from "../../../support/server.js";
import { claimOne, newTenant } from "../../../support/tenant.js";
import { eventFor, newPlatformSource, newSource } from "../../../support/webhooks.js";

async function setUp(manifest) {
  const tenant = await newTenant();
  const [slug, operator] = [await tenant.addApp(manifest), await tenant.addServiceAccount()];
  return {
    ...tenant,
    slug,
    operator,
    instances: tenant.project.instances,
    gated: (...keys) => tenant.request(slug, { wait_for: keys.map((key) => (key.key ? key : { key })) }),
    offered: async () => (await operator.project.work.claim({ runtime_backends: ["bare_metal"] })).items,
  };
}

test("no operator sees an instance until all its gates resolve, and then it gets their values", async () => {
  const { gated, promises, offered, operator, instances, project } = await setUp();
  const { id, ...requested } = await gated("a", "b");
  expect(requested).toMatchObject({
    status: "requested",
    operation: { state: "waiting" },
    gates: [{ key: "a", state: "pending", timeout_seconds: 86_400, enforced: false }, { key: "b" }],
  });
  expect(Date.parse(requested.operation.deadline_at) - Date.parse(requested.created_at)).toBe((86_400 + 900) * 1000);
  await promises.resolve("key:a", { value: null });
  expect([await offered(), (await instances.get(id)).gates.map(({ state }) => state)]).toEqual([
    [],
    ["resolved", "pending"],
  ]);

  const claiming = claimOne(operator);
  await promises.resolve("key:b", { value: { seats: 3 } });
  expect((await claiming).gate_values).toEqual({ a: null, b: { seats: 3 } });
  expect(await eventNames({ project }, { app_instance_id: id })).toEqual([
    ...["requested", "promise.created", "promise.created"],
    ...["promise.resolved", "operation_updated", "promise.resolved", "operation_updated", "deploying"],
  ]);
});

test("gates that resolve at once release the instance once", async () => {
  const { gated, promises, offered } = await setUp();
  const keys = ["a", "b", "c", "d", "e"];
  await gated(...keys);
  await times(5, (index) => promises.resolve(`key:${keys[index]}`, { value: index }));
  expect(await offered()).toMatchObject([{ attempt: 1, gate_values: { a: 0, e: 4 } }]);
});

test.concurrent.each([
  ["The gate k was rejected: No funds", (promises) => promises.reject("key:k", { error: "No funds" })],
  ["The gate k was cancelled.", (promises) => promises.cancel("key:k")],
  ["The gate k timed out after 2 s.", undefined],
])("%s: the instance fails, and a retry opens that gate alone anew under the same key", async (reason, shut) => {
  const { gated, promises, instances, offered } = await setUp();
  const { id, gates } = await gated({ key: "k", timeout_seconds: shut ? 600 : 2 }, "other");
  await promises.resolve("key:other", { value: 1 });
  await shut?.(promises);
  expect((await instances.waitUntil(id, "failed")).failure_reason).toBe(reason);

  const retried = await instances.retry(id);
  expect(retried).toMatchObject({
    status: "requested",
    gates: [{ key: "k", state: "pending" }, { promise_id: gates[1].promise_id }],
  });
  expect(retried.gates[0].promise_id).not.toBe(gates[0].promise_id);
  if (!shut) return;
  expect(await offered()).toEqual([]);
  await promises.resolve("key:k", { value: 2 });
  expect(await offered()).toMatchObject([{ gate_values: { k: 2, other: 1 } }]);
});

test("deleting the instance cancels its promises and frees their keys", async () => {
  const { gated, promises, instances } = await setUp();
  const { id, gates } = await gated("a", "b");
  await promises.resolve("key:a", { value: 1 });
  const waiting = promises.wait(`id:${gates[1].promise_id}`);
  expect(await instances.delete(id)).toMatchObject({
    status: "deleted",
    gates: [{ state: "resolved" }, { state: "cancelled" }],
  });
  expect((await waiting).state).toBe("cancelled");
  await gated("a", "b");
});

test("a key that is taken refuses the whole request, which leaves nothing behind, and a replay is no conflict", async () => {
  const { slug, promise, request, gated, instances, promises } = await setUp();
  await promise("taken");
  const body = { app_slug: slug, display_name: "a", wait_for: [{ key: "free" }, { key: "taken" }] };
  await expect(instances.dryRun(body)).rejects.toMatchObject({ code: "key_conflict" });
  await expect(instances.create(body, { idempotencyKey: "k" })).rejects.toMatchObject({ code: "key_conflict" });
  await expect(gated("twice", "twice")).rejects.toMatchObject({ details: { field: "wait_for[1].key" } });
  expect([await instances.list().toArray(), await promises.list().toArray()]).toMatchObject([
    [],
    [{ idempotencyKey: "taken" }],
  ]);

  const made = await times(8, () => request(slug, { wait_for: [{ key: "free" }] }, { idempotencyKey: "k" }));
  expect(new Set(made.map(({ id }) => id)).size).toBe(1);
});

describe("a manifest's gate", () => {
  test("yields to no tenant, by a route, a source of their own, or a stop and a start", async () => {
    const tenant = await setUp({ gates: [{ name: "payment" }] });
    const { id, gates } = await tenant.gated();
    const key = `payment:${id}`;
    expect(gates).toMatchObject([{ key, enforced: true }]);
    for (const { promises } of [
      await tenant.addUser("tenant_owner"),
      await tenant.addServiceAccount(["promises:settle"]),
    ])
      await expect(promises.resolve(`key:${key}`, { value: 1 })).rejects.toMatchObject({ status: 403 });
    expect((await (await newSource(shared, tenant.project.webhookSources)).deliver(eventFor(key))).body.outcome).toBe(
      "waiting",
    );
    await tenant.instances.stop(id);
    expect((await tenant.instances.start(id)).operation.state).toBe("waiting");
    expect(await tenant.offered()).toEqual([]);

    await tenant.promises.resolve(`key:${key}`, { value: "by a platform role" });
    expect(await tenant.offered()).toHaveLength(1);
  });

  test("is settled by the platform's source, and a payment that follows a decline is kept for the retry", async () => {
    const tenant = await setUp({ gates: [{ name: "payment" }] });
    const stripe = await newPlatformSource(shared);
    const { id } = await tenant.gated();
    await stripe.deliver(eventFor(`payment:${id}`, { org: tenant.orgSlug, type: "declined", why: "no funds" }));
    expect((await tenant.instances.get(id)).failure_reason).toContain("Declined: no funds");
    expect((await stripe.deliver(eventFor(`payment:${id}`, { org: tenant.orgId, data: "paid" }))).body.outcome).toBe(
      "waiting",
    );
    expect(await tenant.instances.retry(id)).toMatchObject({
      operation: { state: "pending" },
      gates: [{ state: "resolved" }],
    });
    expect(await tenant.offered()).toMatchObject([{ gate_values: { [`payment:${id}`]: "paid" } }]);
  });
});
