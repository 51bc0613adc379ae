import { randomUUID } from "node:crypto";
import { refusalOf } from "../../../support/expectations.js";
import { newUser, shared } from "../../../support/server.js";
import { newTenant, playOperator, runningInstance } from "../../../support/tenant.js";
import { eventFor, newSource } from "../../../support/webhooks.js";

const { admin } = shared.admin;

async function person(name, place, role) {
  const user = await newUser(shared, { name });
  await place.memberships.put(user.id, { role });
  return user;
}
const entriesOf = ({ audit }, query) => audit.list(query).toArray();
const valuesOf = async ({ audit }, of, search) => (await audit.filterValues({ of, search })).items;

test("a past member, an org's owner, a service account and staff are named, and so is a deleted instance", async () => {
  const tenant = await newTenant();
  const { project, projectId, orgId } = tenant;
  const org = shared.admin.org(orgId);
  const [slug, operator] = [await tenant.addApp({}, { display_name: "Wiki" }), await tenant.addServiceAccount()];
  const leaver = await person("Lea Ver", project, "project_admin");
  const owner = await person("Olive Owner", org, "tenant_owner");
  const staff = await person("Stan Staff", admin, "platform_ops");
  const reader = (await person("Rea Der", project, "project_admin")).client.project(projectId);
  const { id } = await runningInstance(tenant, operator, slug, { display_name: "Team notes" });
  await leaver.client.project(projectId).instances.delete(id);
  await playOperator(operator);
  await project.memberships.delete(leaver.id);
  await owner.client.project(projectId).update({ display_name: "Research" });
  await staff.client.admin.installations.install(projectId, slug, { reason: "Asked" });

  const place = { org_name: "Org", project_name: "Research" };
  const deleted = { actor_name: "Lea Ver", target_name: "Team notes", target_deleted: true, ...place };
  for (const level of [reader, org, admin])
    expect(await entriesOf(level, { actor_id: leaver.id })).toMatchObject([deleted]);
  expect(await entriesOf(reader, { actor_id: owner.id })).toMatchObject([
    { actor_name: "Olive Owner", target_name: "Research", target_deleted: false },
  ]);
  expect(await entriesOf(reader, { actor_id: staff.id })).toMatchObject([
    { actor_name: "Stan Staff", target_name: "Wiki" },
  ]);
  expect((await entriesOf(reader)).filter((entry) => !entry.actor_name || !entry.target_name)).toEqual([]);
  expect((await reader.instances.operations(id).toArray())[0].requested_by).toEqual({
    type: "user",
    id: leaver.id,
    name: "Lea Ver",
  });

  expect(await valuesOf(reader, "actor", "ver LEA")).toEqual([{ value: leaver.id, type: "user", name: "Lea Ver" }]);
  expect(await valuesOf(reader, "actor", operator.id)).toMatchObject([{ name: "Robot" }]);
  expect((await valuesOf(reader, "actor")).slice(0, 2)).toMatchObject([{ value: staff.id }, { value: owner.id }]);
  expect(await valuesOf(reader, "target", "notes")).toEqual([{ value: id, type: "app_instance", name: "Team notes" }]);
  expect(await valuesOf(reader, "target", "%")).toEqual([]);
  expect(await valuesOf(reader, "operation", "delete instance")).toMatchObject([{ value: "deleteAppInstance" }]);
  expect(await valuesOf((await newTenant()).project, "operation")).toMatchObject([{ value: "createProject" }]);
});

test("a stranger who is refused stays nameless but to the platform, and so does another tenant's instance", async () => {
  const [tenant, abroad] = [await newTenant(), await newTenant()];
  const name = `Stranger ${randomUUID()}`;
  const stranger = await person(name, abroad.project, "project_admin");
  const robot = await abroad.addServiceAccount();
  const theirs = await abroad.request(await abroad.addApp(), { display_name: "Their secret plan" });
  const ours = await tenant.request(await tenant.addApp(), { display_name: "Ours" });
  const viewer = await person("Vi Ewer", tenant.project, "project_viewer");
  const options = { correlationId: randomUUID() };
  const remove = ({ client }, { id }) => refusalOf(client.project(tenant.projectId).instances.delete(id, options));
  await remove(stranger, theirs);
  await refusalOf(stranger.client.admin.projects.breakGlass(tenant.projectId, { reason: "None" }, options));
  await remove(robot, theirs);
  await remove(viewer, ours);

  const seenBy = async (level) =>
    (await entriesOf(level, { correlation_id: options.correlationId })).map((each) => [
      each.actor_name,
      each.target_name,
    ]);
  for (const level of [tenant.project, shared.admin.org(tenant.orgId)]) {
    expect(await seenBy(level)).toEqual([["Vi Ewer", "Ours"], ...Array(3).fill([null, null])]);
    expect(await valuesOf(level, "actor", name)).toEqual([]);
    expect(await valuesOf(level, "actor", stranger.id)).toMatchObject([{ name: null }]);
    expect(await valuesOf(level, "target", "secret plan")).toEqual([]);
  }
  expect((await seenBy(admin)).map(([actor]) => actor)).toEqual(["Vi Ewer", "Robot", name, name]);
});

test("a deleted webhook source keeps its last name, as a target and as an actor", async () => {
  const tenant = await newTenant();
  const { webhookSources } = tenant.project;
  const source = await newSource(shared, webhookSources);
  await tenant.promise("order-1", { name: "Payment" });
  await source.deliver(eventFor("order-1"));
  await webhookSources.update(source.id, { display_name: "Till" });
  await webhookSources.delete(source.id);
  expect(await entriesOf(tenant.project, { target_id: source.id })).toMatchObject(
    Array(3).fill({ target_name: "Till", target_deleted: true }),
  );
  expect(await entriesOf(tenant.project, { actor_id: source.id })).toMatchObject([
    { actor_name: "Till", target_name: "Payment" },
  ]);
});

test("the start of a correlation id, an actor's id or a target's finds the entry", async () => {
  const tenant = await newTenant();
  const [slug, member] = [await tenant.addApp(), await tenant.addUser("project_member")];
  const { id, operation } = await member.project.instances.create({ app_slug: slug, display_name: "One" });
  const found = async (search) => (await entriesOf(tenant.project, { search })).map((entry) => entry.operation);
  const short = operation.correlation_id.slice(0, 8);
  for (const search of [short, ` ${short.toUpperCase()} `, id.slice(0, 18), id])
    expect(await found(search)).toEqual(["createAppInstance"]);
  expect(await found(member.id.slice(0, 8))).toEqual(["createAppInstance", "putProjectMembership"]);
  for (const search of [short.slice(0, 7), "%", `${id}0`]) expect(await found(search)).toEqual([]);
  expect(await tenant.project.timeline(short)).toMatchObject({ correlation_id: operation.correlation_id });
  expect(await entriesOf((await newTenant()).project, { search: short })).toEqual([]);
});
