import { refusalOf } from "../../support/expectations.js";
import { startCluster } from "../../support/fleet.js";
import { eventually } from "../../support/processes.js";
import { clientFor, shared } from "../../support/server.js";
import { newFleetOperator, newTenant } from "../../support/tenant.js";

const { fleetOperators } = shared.admin.admin;

async function setUp(routing) {
  const tenant = await newTenant();
  const slug = await tenant.addApp();
  const fleet = await newFleetOperator(shared, { org_ids: [tenant.orgId.toUpperCase()], ...routing });
  const projects = async (having, more) =>
    (await fleet.client.fleet.listProjects({ having, ...more }).toArray()).map(({ project_id }) => project_id);
  const keyFor = ({ projectId }) => fleet.client.fleet.createProjectKey({ project_id: projectId });
  return { tenant, slug, fleet, projects, keyFor, instances: tenant.project.instances };
}

test.concurrent("it learns of a project, and gets a key there, only for work that its routing matches", async () => {
  const { tenant, slug, fleet, projects, keyFor } = await setUp({ regions: ["eu"], skus: ["h100"] });
  const others = [
    await tenant.request(slug, { region: "us", sku: "h100" }),
    await tenant.request(slug, { region: "eu", sku: "a10" }),
  ];
  expect([await projects("work"), (await refusalOf(keyFor(tenant))).status]).toEqual([[], 404]);

  const [woken, { id }] = await Promise.all([
    projects("work", { wait: 30 }),
    tenant.request(slug, { region: "eu", sku: "h100" }),
  ]);
  expect([woken, await projects("work", { runtime_backend: ["k8s"] })]).toEqual([[tenant.projectId], []]);
  const [first, second] = await Promise.all([keyFor(tenant), keyFor(tenant)]);
  expect(second.service_account_id).toBe(first.service_account_id);

  // The server holds the account to the routing, whatever it asks for.
  const { work } = clientFor(shared, first.token).project(tenant.projectId);
  const claim = async () =>
    (await work.claim({ runtime_backends: ["bare_metal"], max: 10 })).items.map(({ instance }) => instance.id);
  expect([await claim(), await projects("work"), await projects("instances")]).toEqual([[id], [], [tenant.projectId]]);
  await fleetOperators.put(fleet.id, {
    display_name: "Moved",
    routing: { runtime_backends: ["bare_metal"], regions: ["us"], org_ids: [tenant.orgId] },
  });
  expect(await claim()).toEqual([others[0].id]);
  await tenant.project.instances.delete(id);
  expect(await claim()).toEqual([id]);
});

test.concurrent("a poll that is waiting follows a change of its routing", async () => {
  const { tenant, slug, fleet, projects } = await setUp({ regions: ["eu"] });
  const waiting = projects("work", { wait: 10 });
  await tenant.request(slug, { region: "us" });
  const routing = { runtime_backends: ["bare_metal"], org_ids: [tenant.orgId] };
  await fleetOperators.put(fleet.id, { display_name: "Everywhere", routing });
  expect(await waiting).toEqual([tenant.projectId]);
});

test.concurrent("it gets no more keys for a project that has nothing for it any more", async () => {
  const { tenant, slug, keyFor, instances } = await setUp();
  const { id } = await tenant.request(slug);
  await keyFor(tenant);
  await instances.delete(id);
  expect((await refusalOf(keyFor(tenant))).status).toBe(404);
});

test.concurrent("revoking its key ends the project keys, and revoking it ends its accounts", async () => {
  const { tenant, slug, fleet, keyFor } = await setUp();
  await tenant.request(slug);
  const { token, service_account_id } = await keyFor(tenant);
  const { token: spare } = await fleetOperators.createKey(fleet.id, { display_name: "Spare" });
  await fleetOperators.revokeKey(fleet.id, fleet.keyId);
  expect((await refusalOf(clientFor(shared, token).me())).status).toBe(401);

  const again = await clientFor(shared, spare).fleet.createProjectKey({ project_id: tenant.projectId });
  const { finished } = startCluster({ client: clientFor(shared, spare) });
  await Promise.all([expect(finished).rejects.toThrow("refused the operator's key"), fleetOperators.revoke(fleet.id)]);
  expect((await refusalOf(clientFor(shared, again.token).me())).status).toBe(401);
  expect((await tenant.project.serviceAccounts.get(service_account_id)).revoked_at).not.toBeNull();
  expect((await refusalOf(fleetOperators.createKey(fleet.id, { display_name: "Late" }))).code).toBe("invalid_state");
});

test.concurrent(
  "the kit renews keys, serves a project made after it started, and reaps what a deleted instance left",
  async () => {
    const { tenant, slug, fleet, instances } = await setUp();
    const cluster = startCluster(fleet, { keySeconds: 2, healthIntervalMs: 200 });
    const first = await instances.waitUntil((await tenant.request(slug)).id, "running");
    const [stray] = cluster.workloads.values();
    const keys = () => tenant.project.serviceAccounts.listKeys(first.operator_service_account_id).toArray();
    await eventually(async () => (await keys()).length >= 4);

    const later = await newTenant(shared, { orgId: tenant.orgId });
    await later.project.entitlements.put(slug, { enabled: true });
    await later.project.instances.waitUntil((await later.request(slug)).id, "running");
    await instances.waitUntil((await instances.delete(first.id)).id, "deleted");
    cluster.workloads.set(stray.memberId, stray);
    await eventually(() => cluster.workloads.size === 1);
    await cluster.stop();
  },
);
