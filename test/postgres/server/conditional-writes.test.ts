// The contract's walk sends every conditional write a stale tag. Here writers race, and the headers take all their forms.
import { AppyardError, etagOf } from "appyard/sdk";
import fc from "fast-check";
import { parseTags } from "../../../src/server/contract/etags.js";
import { contract } from "../../support/contract.js";
import { windowIn } from "../../support/rollouts.js";
import { newUser, send, shared, uniqueSlug } from "../../support/server.js";
import { claimOne, newFleetOperator, newTenant, publishApp, publishVersion } from "../../support/tenant.js";

const { admin } = shared.admin;
const tenant = await newTenant();
const { project } = tenant;
const org = shared.admin.org(tenant.orgId);
const app = await tenant.addApp();

const WRITERS = 6;
const listing = (display_name) => ({ display_name, category: "test", publisher: "tests" });
const roleOf = (n) => ({ role: n % 2 ? "project_admin" : "project_member" });
const renaming = (client, ...ids) => ({
  read: () => client.get(...ids),
  write: (n, options) => client.update(...ids, { display_name: `Writer ${n}` }, options),
});

/** For each schema with a tag: how to read one, and how writer `n` changes it. */
const THINGS = {
  async App() {
    const slug = await publishApp(shared);
    return {
      read: () => shared.admin.catalog.get(slug),
      write: (n, options) => admin.catalog.put(slug, listing(`Writer ${n}`), options),
    };
  },
  async AppArtifact() {
    const { id } = await tenant.addBlob(app);
    return {
      read: () => project.artifacts.get(id),
      write: (n, options) => project.artifacts.promote(id, { channel: `writer-${n}` }, options),
    };
  },
  async AppInstance() {
    const { id } = await tenant.request(app);
    const { read, write } = renaming(project.instances, id);
    const upgrade = (n, options) => project.instances.upgrade(id, { config: { n } }, options);
    return { read, write: (n, options) => (n % 2 ? write : upgrade)(n, options) };
  },
  async AppVersion() {
    const slug = await publishApp(shared);
    return {
      read: () => shared.admin.catalog.getVersion(slug, "1.0.0"),
      write: (n, options) => admin.catalog[n % 2 ? "deprecate" : "disable"](slug, "1.0.0", options),
    };
  },
  async Budget() {
    const write = (n, options) => project.budget.put({ amount: String(1000 + n), currency: "EUR" }, options);
    await write(-1);
    return { read: () => project.budget.get(), write };
  },
  BillingAccount: () => ({
    read: () => org.billingAccount.get(),
    write: (n, options) =>
      n % 2
        ? org.billingAccount.put({ name: `Writer ${n}` }, options)
        : admin.billing.updateTerms(tenant.orgId, { tax_percent: String(n) }, options),
  }),
  async Entitlement() {
    const slug = await tenant.addApp();
    const body = (n) => ({ enabled: true, policy_overrides: { max_instances_per_project: n } });
    return {
      read: () => project.entitlements.get(slug),
      write: (n, options) => project.entitlements.put(slug, body(n), options),
    };
  },
  async FleetOperator() {
    const { id } = await newFleetOperator(shared, { app_slugs: [] });
    const routing = { runtime_backends: ["bare_metal"], app_slugs: [] };
    return {
      read: () => admin.fleetOperators.get(id),
      write: (n, options) => admin.fleetOperators.put(id, { display_name: `Writer ${n}`, routing }, options),
    };
  },
  async GroupMembership() {
    const { id, group } = await project.groupMemberships.put({ group: uniqueSlug(), role: "project_viewer" });
    return {
      read: () => project.groupMemberships.get(id),
      write: (n, options) => project.groupMemberships.put({ group, ...roleOf(n) }, options),
    };
  },
  async Installation() {
    const slug = await publishApp(shared);
    await admin.installations.install(tenant.projectId, slug, { reason: "A test" });
    return {
      read: () => project.installations.get(slug),
      write: (n, options) => project.installations.update(slug, { settings: { n } }, options),
    };
  },
  Maintenance: () => ({
    read: () => project.maintenance.getWindow(),
    write: (n, options) => project.maintenance.putWindow(windowIn(n), options),
  }),
  async Membership() {
    const { id } = await tenant.addUser("project_viewer");
    return {
      read: () => project.memberships.get(id),
      write: (n, options) => project.memberships.put(id, roleOf(n), options),
    };
  },
  Org: () => renaming(org),
  async Plan() {
    const slug = await publishApp(shared);
    const write = (n, options) =>
      admin.plans.put(slug, "pro", { display_name: `Writer ${n}`, currency: "EUR" }, options);
    await write("none");
    return { read: () => shared.admin.plans.get(slug, "pro"), write };
  },
  async PlanSubscription() {
    const slug = await publishApp(shared);
    for (let n = 0; n <= WRITERS + 1; n++)
      await admin.plans.put(slug, `p${n}`, { display_name: "Plan", currency: "EUR" });
    await project.installations.install(slug);
    await project.installations.activate(slug, { plan: `p${WRITERS + 1}` });
    return {
      read: () => project.planSubscriptions.get(slug),
      write: (n, options) => project.planSubscriptions.put(slug, { plan: `p${n}` }, options),
    };
  },
  async PlatformService() {
    const slug = await tenant.addApp();
    const body = { app_instance_id: (await tenant.request(slug)).id, split_by: "instance_seconds" };
    await admin.billing.putPlatformService(slug, body);
    return {
      read: () => admin.billing.getPlatformService(slug),
      write: (_n, options) => admin.billing.putPlatformService(slug, { ...body, split_by: "gpu_seconds" }, options),
    };
  },
  async Policy() {
    const { orgId } = await newTenant();
    return {
      read: () => admin.policy.getTenant(orgId),
      write: (n, options) => admin.policy.putTenant(orgId, { max_gpus_per_org: n }, options),
    };
  },
  Project: () => renaming(project),
  Seller: () => ({
    read: () => admin.billing.getSeller(),
    write: (n, options) => admin.billing.putSeller({ name: `Writer ${n}` }, options),
  }),
  async SharedRuntime() {
    const { id: app_instance_id } = await tenant.request(app, { control_plane_scope: "tenant" });
    return renaming(org.sharedRuntimes, (await org.sharedRuntimes.create({ app_instance_id, display_name: "R" })).id);
  },
  SignUpTerms: () => ({
    read: () => admin.signUp.getTerms(),
    write: (n, options) => admin.signUp.putTerms({ max_orgs_per_person: 10 + n }, options),
  }),
  async Subscription() {
    const { webhookSubscriptions } = (await newTenant()).project;
    const { id } = await webhookSubscriptions.create({ display_name: "S", url: "https://receiver.test/" });
    return renaming(webhookSubscriptions, id);
  },
  async WebhookSource() {
    const { id } = await project.webhookSources.create({ display_name: "S", scheme: "github", rules: [] });
    return renaming(project.webhookSources, id);
  },
};

async function expectOneWinner(write) {
  const outcomes = await Promise.all(Array.from({ length: WRITERS }, (_, n) => write(n + 1).catch((error) => error)));
  const refusals = outcomes.filter((outcome) => outcome instanceof AppyardError);
  expect(refusals.map(({ code }) => code)).toEqual(Array(WRITERS - 1).fill("precondition_failed"));
  return outcomes.find((outcome) => !refusals.includes(outcome));
}

const TAGGED = Object.keys(contract.components.schemas).filter(
  (name) => contract.components.schemas[name]["x-etag-fields"],
);

test.each(TAGGED)("of writers who read the same %s, one wins, and is told the new tag", async (name) => {
  const { read, write } = await THINGS[name]();
  const ifMatch = etagOf(await read());
  const won = await expectOneWinner((n) => write(n, { ifMatch }));
  expect(etagOf(won)).toBe(etagOf(await read()));
});

test("of writers who all create, one wins", async () => {
  const [slug, group, { id }, options] = [uniqueSlug(), uniqueSlug(), await newUser(shared), { ifNoneMatch: "*" }];
  const won = await expectOneWinner((n) => admin.catalog.put(slug, listing(`Writer ${n}`), options));
  expect(await shared.admin.catalog.get(slug)).toEqual(won);
  await expectOneWinner(() => project.entitlements.put(slug, { enabled: true }, options));
  await expectOneWinner((n) => project.memberships.put(id, roleOf(n), options));
  await expectOneWinner((n) => project.groupMemberships.put({ group, ...roleOf(n) }, options));
});

test("of writers who replace only the value of a subscription's header, one wins", async () => {
  const hooks = (await newTenant()).project.webhookSubscriptions;
  const { id } = await hooks.create({ display_name: "S", url: "https://receiver.test/", headers: { Key: "first" } });
  const ifMatch = etagOf(await hooks.get(id));
  const won = await expectOneWinner((n) => hooks.update(id, { headers: { Key: `value ${n}` } }, { ifMatch }));
  expect([won.headers_revision, etagOf(won)]).toEqual([1, etagOf(await hooks.get(id))]);
});

test("a role that was taken away is not given back from an old read", async () => {
  const { id } = await tenant.addUser("project_viewer");
  const ifMatch = etagOf(await project.memberships.get(id));
  await project.memberships.delete(id, { ifMatch });
  await expect(project.memberships.put(id, roleOf(1), { ifMatch })).rejects.toThrow("The membership does not exist");
  await expect(project.memberships.get(id)).rejects.toMatchObject({ status: 404 });
});

test("an instance's tag outlasts all that its operator says, but not an upgrade of only a secret, or a stop", async () => {
  const own = await newTenant();
  const { instances } = own.project;
  const operator = await own.addServiceAccount();
  const { work } = operator.project;
  const config_schema = { type: "object", properties: { password: { type: "string", writeOnly: true } } };
  const slug = await own.addApp({ config_schema });
  const requested = await own.request(slug, { config: { password: "first" } });
  const { id } = requested;
  const tagNow = async () => etagOf(await instances.get(id));

  const { lease_id } = await claimOne(operator);
  await work.heartbeat(lease_id, {});
  await work.report(lease_id, { outcome: "succeeded", runtime_state: { pid: 1 } });
  await work.reportHealth({ items: [{ app_instance_id: id, status: "unhealthy", reason: "Slow" }] });
  expect(await instances.get(id)).toMatchObject({ status: "running", health: { status: "unhealthy" } });
  expect(await tagNow()).toBe(etagOf(requested));

  const upgrading = await instances.upgrade(id, { config: { password: "second" } }, { ifMatch: etagOf(requested) });
  await work.report((await claimOne(operator)).lease_id, { outcome: "succeeded" });
  const upgraded = await tagNow();
  const stopping = await instances.stop(id, { ifMatch: upgraded });
  expect(new Set([etagOf(requested), etagOf(upgrading), upgraded, etagOf(stopping)]).size).toBe(4);

  await publishVersion(shared, slug, "2.0.0");
  await admin.catalog.deprecate(slug, "1.0.0");
  expect(await tagNow()).toBe(etagOf(stopping));
});

test("the headers take the forms of RFC 9110, and tags that a compressing proxy has changed", async () => {
  const slug = await publishApp(shared);
  const tag = etagOf(await shared.admin.catalog.get(slug));
  const cases = [
    ...[tag, "*", `W/${tag}`, `"a,b" , ,${tag},`, tag.replace(/"$/, '-gzip"')].map((sent) => [
      { "if-match": sent },
      200,
    ]),
    ...['"a", W/"b"', '""', '"*"'].map((sent) => [{ "if-match": sent }, 412]),
    ...["", ",", tag.slice(1, -1), `*, ${tag}`, `${tag} ${tag}`].map((sent) => [{ "if-match": sent }, 400]),
    ...["*", `"a", W/${tag}`].map((sent) => [{ "if-none-match": sent }, 412]),
    [{ "if-none-match": '"a"' }, 200],
    [{ "if-match": tag, "if-none-match": tag }, 412],
    [{ "if-match": "*" }, 412, uniqueSlug()],
    [{ "if-none-match": "*" }, 201, uniqueSlug()],
  ];
  for (const [headers, expected, target = slug] of cases) {
    const request = { token: shared.adminToken, body: listing(slug), headers };
    const { status } = await send(shared, "PUT", `/api/v1/admin/apps/catalog/${target}`, request);
    expect([headers, status]).toEqual([headers, expected]);
  }
});

test("any list of tags is read back, however it is spaced", () => {
  const opaque = fc.stringMatching(/^[!#-~]{0,8}$/).filter((text) => !/-(gzip|br|zstd)$/.test(text));
  const item = fc.tuple(fc.constantFrom("", "W/"), opaque, fc.stringMatching(/^[ \t]{0,2},[ \t,]{0,2}$/));
  fc.assert(
    fc.property(fc.array(item, { minLength: 1 }), (items) => {
      const header = items.map(([weak, text, gap]) => `${weak}"${text}"${gap}`).join("");
      expect(parseTags("If-Match", header)).toEqual(items.map(([, text]) => `"${text}"`));
    }),
  );
});

test("other refusals come first, and a condition that would guard nothing is refused", async () => {
  const stale = { ifMatch: '"stale"' };
  const viewer = await tenant.addUser("project_viewer");
  await expect(viewer.project.update({ display_name: "x" }, stale)).rejects.toMatchObject({ status: 403 });
  await expect(project.instances.stop(viewer.id, stale)).rejects.toMatchObject({ status: 404 });

  const request = { token: shared.adminToken, body: { display_name: "x" }, headers: { "if-match": "*" } };
  expect((await send(shared, "POST", "/api/v1/admin/users", request)).body.message).toBe(
    "If-Match is not taken by createUser.",
  );
  await expect(admin.users.create({ display_name: "x" }, stale)).rejects.toThrow("createUser takes neither");
  const copy = { ...(await project.get()) };
  await expect(project.update({ display_name: "x" }, { ifMatch: etagOf(copy) })).rejects.toThrow("ifMatch is null");
});
