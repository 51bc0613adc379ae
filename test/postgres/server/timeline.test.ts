import { randomUUID } from "node:crypto";
import { refusalOf } from "../../support/expectations.js";
import { ownServer } from "../../support/own-server.js";
import { newUser, send, shared } from "../../support/server.js";
import { newTenant, playOperator } from "../../support/tenant.js";
import { eventFor, newPlatformSource, newSource } from "../../support/webhooks.js";

const { admin } = shared.admin;
const itemsOf = async (level, id) => (await level.timeline(id)).items;
const failuresOf = async (level, id) => (await itemsOf(level, id)).map((item) => item.failed_request);

test("a matched delivery's id finds the delivery, the gate that it opened, and the deploy that followed", async () => {
  const tenant = await newTenant();
  const [slug, operator] = [await tenant.addApp(), await tenant.addServiceAccount()];
  const source = await newSource(shared, tenant.project.webhookSources);
  await tenant.request(slug, { wait_for: [{ key: "order-1" }] });
  await source.deliver(eventFor("order-1"));
  await playOperator(operator);

  const [{ correlation_id }] = await source.deliveries();
  for (const level of [tenant.project, shared.admin.org(tenant.orgId), admin]) {
    const items = await itemsOf(level, correlation_id.slice(0, 8));
    expect(items[0].received_delivery).toMatchObject({ outcome: "matched", source_name: "Sender" });
    const events = items.flatMap(({ event }) => event?.event_type ?? []);
    expect([events[0], events.at(-1)]).toEqual(["apps.promise.resolved", "apps.instance.running"]);
    expect(items.map(({ audit_entry }) => audit_entry?.operation)).not.toContain("createAppInstance");
  }
  expect(await itemsOf((await newTenant(shared, { orgId: tenant.orgId })).project, correlation_id)).toEqual([]);
});

test("a delivery that came to nothing says so, and one of the platform's is not the tenant's to read", async () => {
  const tenant = await newTenant();
  const source = await newPlatformSource(shared);
  await source.deliver(eventFor("nobody's", { org: tenant.orgSlug }));
  const [{ correlation_id }] = await source.deliveries();
  expect(await itemsOf(admin, correlation_id)).toMatchObject([{ received_delivery: { outcome: "waiting" } }]);
  expect(await itemsOf(shared.admin.org(tenant.orgId), correlation_id)).toEqual([]);
});

test("the id of a 400 or a 409 finds who failed at what, in its own place only", async () => {
  const tenant = await newTenant();
  const user = await newUser(shared, { name: "Ada" });
  const org = shared.admin.org(tenant.orgId);
  await org.memberships.put(user.id, { role: "tenant_admin" });
  const { instances } = user.client.project(tenant.projectId);
  const { id } = await tenant.request(await tenant.addApp());

  const invalid = await refusalOf(instances.create({ app_slug: "Not a slug", display_name: "x" }));
  const conflict = await refusalOf(instances.retry(id));
  const read = await refusalOf(instances.list({ limit: 0 }).toArray());
  for (const level of [tenant.project, org, admin]) {
    expect(await failuresOf(level, invalid.correlationId)).toMatchObject([
      { operation: "createAppInstance", status: 400, field: "app_slug", message: null, actor_name: "Ada" },
    ]);
    expect(await failuresOf(level, conflict.correlationId.slice(0, 8))).toMatchObject([
      { status: 409, code: "invalid_state", message: conflict.message, project_name: "Project" },
    ]);
    expect(await failuresOf(level, read.correlationId)).toMatchObject([{ status: 400, field: "limit" }]);
  }
  const sibling = await newTenant(shared, { orgId: tenant.orgId });
  expect(await itemsOf(sibling.project, invalid.correlationId)).toEqual([]);

  await sibling.project.archive();
  const archived = await refusalOf(user.client.project(sibling.projectId).update({ display_name: "Late" }));
  expect(await failuresOf(org, archived.correlationId)).toMatchObject([{ code: "archived" }]);
});

test("nothing is kept of a dry run, a read that finds nothing, a caller with no token, or a malformed body", async () => {
  const tenant = await newTenant();
  const { project, token } = await tenant.addUser("project_admin");
  const options = { correlationId: randomUUID() };
  const headers = { "x-correlation-id": options.correlationId };
  await refusalOf(project.instances.dryRun({ app_slug: "Not a slug", display_name: "x" }, options));
  await refusalOf(project.instances.get(randomUUID(), undefined, options));
  await send(shared, "PATCH", tenant.path, { headers, body: {} });
  expect(await itemsOf(admin, options.correlationId)).toEqual([]);

  await send(shared, "PATCH", tenant.path, { token, headers, body: '{"display_name": hunter2}' });
  const kept = await failuresOf(admin, options.correlationId);
  expect(kept).toMatchObject([{ code: "invalid_request" }]);
  expect(JSON.stringify(kept)).not.toContain("hunter2");
});

test("a noisy caller has 60 failures a minute kept, and an org its latest 1,000, at no cost to others", async () => {
  const server = await ownServer();
  const [noisy, quiet] = [await newTenant(server), await newTenant(server)];
  const fail = ({ project }) => refusalOf(project.update({ display_name: "" }));
  const keptOf = async ({ orgId }) =>
    (await server.sql("SELECT count(*)::int AS n FROM failed_requests WHERE org_id = $1::uuid", orgId))[0].n;
  const early = await fail(quiet);
  const first = await fail(noisy);
  for (let more = 0; more < 65; more++) await fail(noisy);
  expect(await keptOf(noisy)).toBe(60);

  await server.sql(
    `INSERT INTO failed_requests (holder_id, org_id, operation, actor_type, actor_id, route, status, code, correlation_id)
      SELECT $1::uuid, $1::uuid, 'updateOrg', 'user', $1::uuid, '', 400, '', n::text FROM generate_series(1, 1000) n`,
    noisy.orgId,
  );
  const colleague = await fail(await noisy.addUser("project_admin"));
  expect(await keptOf(noisy)).toBe(1000);
  expect(await itemsOf(noisy.project, first.correlationId)).toEqual([]);
  expect(await itemsOf(noisy.project, colleague.correlationId)).toHaveLength(1);
  expect(await itemsOf(quiet.project, early.correlationId)).toHaveLength(1);
}, 120_000);
