import { shared } from "../../../support/server.js";
import { newTenant, playOperator, publishVersion, runningInstance } from "../../../support/tenant.js";

const { admin } = shared.admin;
const REASON = { reason: "Unpaid" };
const namesOf = async (list) => (await list.toArray()).map(({ display_name }) => display_name);

async function setUp(manifest = {}) {
  const tenant = await newTenant();
  const operator = await tenant.addServiceAccount();
  const slug = await tenant.addApp(manifest);
  await publishVersion(shared, slug, "2.0.0", manifest);
  await admin.installations.install(tenant.projectId, slug, REASON);
  const run = (display_name, more) =>
    runningInstance(tenant, operator, slug, { display_name, app_version: "1.0.0", ...more });
  return { tenant, operator, slug, run, instances: tenant.project.instances };
}

test("a failed upgrade and a suspension need attention, and are counted and listed", async () => {
  const { tenant, operator, slug, run, instances } = await setUp();
  const [, undone, restored] = [await run("fine"), await run("undone"), await run("restored")];
  for (const [{ id }, needs_restore] of [
    [undone, false],
    [restored, true],
  ]) {
    await instances.upgrade(id, { app_version: "2.0.0" });
    await playOperator(operator, { outcome: "failed", failure_reason: "No room.", needs_restore });
  }
  await playOperator(operator);
  const attention = { kind: "change_failed", reason: "The upgrade to 2.0.0 failed. No room." };
  expect(await instances.list({ attention: true }).toArray()).toMatchObject([{ attention }, { attention }]);
  expect(await instances.list({ attention: false }).toArray()).toMatchObject([
    { display_name: "fine", attention: null },
  ]);
  expect(await instances.count()).toMatchObject({ by_status: { running: 3, failed: 0 }, attention: 2 });
  const failures = await tenant.project.events.list({ event_type: ["apps.instance.upgrade_failed"] }).toArray();
  const versions = { payload: { from_version: "1.0.0", to_version: "2.0.0" } };
  expect(failures).toMatchObject([versions, versions]);

  await instances.upgrade(undone.id, { app_version: "2.0.0" });
  expect((await playOperator(operator)).attention).toBeNull();
  await admin.installations.suspend(tenant.projectId, slug, REASON);
  expect((await instances.count()).attention).toBe(3);
  const fleet = await admin.instances.list({ org_id: tenant.orgId, attention: true }).toArray();
  expect(fleet.map((each) => each.attention.kind)).toEqual(["suspended", "suspended", "suspended"]);
  await instances.delete(undone.id);
  expect(await instances.count()).toMatchObject({ by_status: { running: 2, deleting: 1 }, attention: 2 });
});

test("lists are searched by name and by part of an id, and the platform's name the project", async () => {
  const { tenant, slug, instances } = await setUp();
  const project_name = `Straße ${slug.slice(-6)}x`;
  await tenant.project.update({ display_name: project_name });
  const { id } = await tenant.request(slug, { display_name: "Ärger 100%" });
  await tenant.request(slug, { display_name: "wiki 1000" });
  for (const search of ["ärger", "0%", id, id.slice(-8), id.slice(0, 18).toUpperCase(), `${slug} ÄRGER`])
    expect(await namesOf(instances.list({ search }))).toEqual(["Ärger 100%"]);
  const other = await newTenant();
  expect(await namesOf(other.project.instances.list({ search: id }))).toEqual([]);

  const names = { project_name, org_name: "Org", org_id: tenant.orgId };
  expect(await admin.instances.list({ search: `wiki ${project_name}` }).toArray()).toMatchObject([names]);
  const installations = (state) => admin.installations.list({ search: project_name, state }).toArray();
  expect(await installations("installed")).toMatchObject([{ ...names, app_name: slug }]);
  await admin.installations.suspend(tenant.projectId, slug, REASON);
  expect(await installations("installed")).toEqual([]);
  expect(await installations("suspended")).toHaveLength(1);
});

test("an action that could only fail is not allowed, and the reason is the request's own", async () => {
  const { tenant, operator, slug, run, instances } = await setUp();
  const { id } = await run("web");
  async function expectRefused(action, ask, code) {
    const { message } = await ask(id).catch((error) => error);
    const { allowed_actions, refused_actions } = await instances.actions(id);
    expect(allowed_actions).not.toContain(action);
    expect(refused_actions).toContainEqual({ action, code, message });
  }
  await instances.upgrade(id, { app_version: "2.0.0" });
  expect((await playOperator(operator)).allowed_actions).toContain("rollback");
  await admin.catalog.disable(slug, "1.0.0");
  expect((await instances.get(id)).allowed_actions).not.toContain("rollback");
  await expectRefused("rollback", instances.rollBack, "version_disabled");

  await instances.stop(id);
  await admin.installations.suspend(tenant.projectId, slug, REASON);
  expect((await instances.get(id)).allowed_actions).not.toContain("start");
  await expectRefused("start", instances.start, "app_suspended");
  await admin.installations.resume(tenant.projectId, slug, REASON);
  for (const read of [instances.get, instances.actions]) expect((await read(id)).allowed_actions).toContain("start");

  await tenant.project.entitlements.put(slug, { enabled: false });
  await expectRefused("start", instances.start, "app_not_entitled");
  await expectRefused("upgrade", () => instances.upgrade(id, { config: { a: 1 } }), "app_not_entitled");
});

test("a component's bounds show in what its members allow", async () => {
  const { tenant, operator, run, instances } = await setUp({ components: [{ key: "web", max_replicas: 2 }] });
  const { id } = await run("web");
  const offered = async () => {
    const [{ may_add, members }] = (await instances.actions(id)).components;
    return [may_add, ...members.map(({ allowed_operations }) => allowed_operations.join(" "))];
  };
  const operate = (body) =>
    tenant.project.members.operate(id, { component_key: "web", ...body }).then(() => playOperator(operator));
  expect(await offered()).toEqual([true, "replace"]);
  const { members } = await operate({ operation: "add" });
  expect(await offered()).toEqual([false, "drain replace remove", "drain replace remove"]);
  await operate({ operation: "drain", member_id: members[1].id });
  expect(await offered()).toEqual([false, "replace", "replace remove"]);
});

test("a viewer sees the names of the project's live operators, and of no other account", async () => {
  const { tenant, operator } = await setUp();
  await tenant.addServiceAccount(["instances:read"]);
  await tenant.project.serviceAccounts.revoke((await tenant.addServiceAccount()).id);
  const { project } = await tenant.addUser("project_viewer");
  expect(await project.instances.listOperators().toArray()).toEqual([{ id: operator.id, display_name: "Robot" }]);
});

test("a fleet upgrade's plan counts the instances that it then takes", async () => {
  const { tenant, slug, run } = await setUp();
  await run("a", { labels: { wave: "1" } });
  await tenant.request(slug, { app_version: "1.0.0" });
  await tenant.request(slug, { app_version: "2.0.0" });
  const choice = { app_slug: slug, from_versions: ["1.0.0"], to_version: "2.0.0" };
  const { plan, create, listInstances, cancel } = admin.fleetUpgrades;
  expect(await plan(choice)).toMatchObject({
    ...{ instances: 2, running: 1, projects: 1, orgs: 1 },
    largest_projects: [{ project_name: "Project", org_name: "Org", instances: 2 }],
  });
  expect((await plan({ ...choice, label: ["wave=1"] })).instances).toBe(1);
  expect((await plan({ ...choice, label: ["wave=2"] })).instances).toBe(0);

  const { id, org_name } = await create({ ...choice, labels: { wave: "1" }, org_id: tenant.orgId });
  expect(org_name).toBe("Org");
  expect(await listInstances(id).toArray()).toMatchObject([{ display_name: "a", project_name: "Project" }]);
  await expect(plan(choice)).rejects.toMatchObject({ code: "operation_in_progress" });
  await cancel(id);
});

test("a project is offered only the shared runtimes that name it", async () => {
  const { tenant, slug } = await setUp();
  const { sharedRuntimes } = shared.admin.org(tenant.orgId);
  const guest = await newTenant(shared, { orgId: tenant.orgId });
  await guest.project.entitlements.put(slug, { enabled: true });
  const stranger = await setUp();
  await stranger.tenant.request(stranger.slug, { control_plane_scope: "tenant" });
  await tenant.request(slug);
  const allowed = { named: [guest.projectId], open: null, closed: [tenant.projectId] };
  for (const [display_name, allowed_project_ids] of Object.entries(allowed)) {
    const { id } = await tenant.request(slug, { display_name, control_plane_scope: "tenant" });
    expect(await namesOf(sharedRuntimes.listShareable())).toEqual([display_name]);
    await sharedRuntimes.create({ display_name, app_instance_id: id, allowed_project_ids });
  }
  const offers = await guest.project.sharedRuntimes.listOffers().toArray();
  expect(offers).toMatchObject([{ display_name: "named", app_slug: slug }]);
  await guest.project.sharedRuntimes.attach(offers[0].id);
  expect(await guest.project.sharedRuntimes.listOffers().toArray()).toEqual([]);
});
