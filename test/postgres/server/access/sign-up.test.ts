import { readServerConfig } from "../../../../src/server/index.js";
import { outcomesOf, refusalOf, times } from "../../../support/expectations.js";
import { monthAt, newCustomer } from "../../../support/invoicing.js";
import { ownServer } from "../../../support/own-server.js";
import { eventually } from "../../../support/processes.js";
import { clientFor, newUser, uniqueSlug } from "../../../support/server.js";
import { startStandInRegistry } from "../../../support/stand-in-registry.js";
import { newFleetOperator, newTenant, playOperator, publishApp } from "../../../support/tenant.js";

const server = await ownServer({ APPYARD_SIGN_UP: "open" });
const { admin } = server.admin;
const visitor = clientFor(server);

const PRO = { display_name: "Pro", currency: "EUR", monthly_fee: "80.00", trial_days: 14 };

async function sell(slug, plan = PRO, app = {}) {
  await publishApp(server, {}, { slug, ...app });
  await admin.plans.put(slug, "pro", plan);
}
const signUp = ({ client }, more) => client.orgs.create({ slug: uniqueSlug(), display_name: "Mine", ...more });
const codeOf = async (call) => (await refusalOf(call)).code;
const slugsOf = async (list) => (await list.toArray()).map(({ slug, app_slug }) => slug ?? app_slug);

async function buy({ client }, org, slug) {
  const { installations, planSubscriptions } = client.project(org.project.id);
  await installations.install(slug);
  await installations.activate(slug, { plan: "pro" });
  return planSubscriptions.get(slug);
}

async function join({ invitations }, { client }, role) {
  await client.invitations.accept({ token: (await invitations.create({ role, display_name: "Friend" })).token });
}

beforeEach(() => admin.signUp.putTerms({}).then(() => admin.policy.putGlobal({})));

test("before anything is sold, a new org still gets a limit, and the status says what is missing", async () => {
  const { warnings, spending_limits } = await admin.signUp.status();
  expect(spending_limits).toEqual([{ currency: "EUR", amount: "100.00" }]);
  expect(warnings.join("\n")).toMatch(
    /OIDC_ISSUER.*\n.*buy nothing.*\nNo fleet operator.*\n.*INVOICING_FROM.*\n.*STRIPE/,
  );
  await sell("studio");
  await publishApp(server, {}, { slug: "internal" });
  await newFleetOperator(server, {});
  expect((await admin.signUp.status()).warnings).toHaveLength(3);
});

test("a stranger makes an org, buys what is sold and runs it, with no platform role acting", async () => {
  const ada = await newUser(server);
  const org = await signUp(ada);
  expect(org).toMatchObject({ signed_up_by_user_id: ada.id, project: { slug: "main", org_id: org.id } });
  expect((await ada.client.me()).roles).toMatchObject([{ role: "tenant_owner", org_id: org.id }]);
  expect(await ada.client.org(org.id).billingAccount.get()).toMatchObject({
    currency: "EUR",
    spending_limit: "160.00",
  });
  expect(await ada.client.org(org.id).events.list().toArray()).toMatchObject([
    { event_type: "apps.org.signed_up", payload: { user_id: ada.id, first_project_id: org.project.id } },
  ]);

  const { instances } = ada.client.project(org.project.id);
  const request = { app_slug: "studio", display_name: "a" };
  await buy(ada, org, "studio");
  expect(await instances.create(request)).toMatchObject({ status: "requested" });
  expect((await refusalOf(instances.create({ ...request, gpus: 9 }))).details.key).toBe("max_gpus_per_org");
  const managed = { ...request, operating_mode: "platform_managed", control_plane_scope: "platform" };
  expect((await refusalOf(instances.create(managed))).details.key).toBe("allowed_operating_modes");
});

test("what is not sold can be neither run nor read, even once the org's policy is replaced", async () => {
  const ada = await newUser(server);
  const org = await signUp(ada);
  const [{ catalog, plans }, project] = [ada.client, ada.client.project(org.project.id)];
  await admin.policy.putTenant(org.id, { max_gpus_per_org: 64 });
  await sell("private");
  await admin.policy.putGlobal({ denied_apps: ["private"] });
  await project.entitlements.put("internal", { enabled: false });

  for (const slug of ["internal", "private"]) {
    const refusal = await refusalOf(project.entitlements.put(slug, { enabled: true }));
    expect([refusal.code, await codeOf(project.installations.install(slug))]).toEqual(
      Array(2).fill("policy_violation"),
    );
    const reads = [
      catalog.get(slug),
      catalog.listVersions(slug).toArray(),
      catalog.getVersion(slug, "1.0.0"),
      plans.list(slug).toArray(),
      plans.get(slug, "pro"),
      project.planSubscriptions.getOffers(slug),
    ];
    expect(await Promise.all(reads.map(codeOf))).toEqual(reads.map(() => "not_found"));
  }
  expect(await slugsOf(catalog.list())).toEqual(["studio"]);
  expect(await slugsOf(plans.listAll())).toEqual(["studio"]);

  await (await newTenant(server)).project.memberships.put(ada.id, { role: "project_viewer" });
  expect(await slugsOf(catalog.list())).toEqual(["internal", "private", "studio"]);
  await admin.catalog.put("private", { display_name: "P", category: "c", publisher: "p", status: "disabled" });
});

test("an app is within reach for just as long as it has plans, or the org's policy names it", async () => {
  const ada = await newUser(server);
  const org = await signUp(ada);
  const project = ada.client.project(org.project.id);
  const create = () => project.instances.create({ app_slug: "later", display_name: "a" });
  await sell("later");
  await project.entitlements.put("later", { enabled: true });
  expect(await codeOf(create())).toBe("activation_required");
  await admin.plans.delete("later", "pro");
  expect(await codeOf(create())).toBe("policy_violation");
  await admin.policy.putTenant(org.id, { allowed_apps: ["later"] });
  expect(await create()).toMatchObject({ status: "requested" });
});

test("the public catalog has only what a new org could buy, at the prices that it would pay", async () => {
  await sell("dollars", { ...PRO, currency: "USD" });
  await sell("retired", { ...PRO, status: "retired" });
  await sell("deprecated", PRO, { status: "deprecated" });
  await admin.catalog.put("unreleased", { display_name: "U", category: "c", publisher: "p" });
  await admin.plans.put("unreleased", "pro", PRO);
  await admin.plans.put(
    await publishApp(server, { uses: { db: { app: "internal" } } }, { slug: "linked" }),
    "pro",
    PRO,
  );
  await admin.plans.put("studio", "free", { display_name: "Free", currency: "EUR" });
  const rate = { unit: "gpu_seconds", currency: "EUR", effective_from: "2020-01-01T00:00:00Z" };
  await admin.billing.createRate({ ...rate, price: "1", sku: "a100" });
  await admin.billing.createRate({ ...rate, price: "2", app_slug: "studio" });
  await admin.billing.createRate({ ...rate, price: "3", org_id: (await newTenant(server)).orgId });
  await admin.billing.createRate({ ...rate, price: "4", effective_from: "2100-01-01T00:00:00Z" });

  expect(await visitor.signUp.listPublicApps({ limit: 1 }).toArray()).toMatchObject([
    { slug: "dollars", rates: [{ price: "1", sku: "a100" }] },
    { slug: "studio", plans: [{ key: "free" }, { key: "pro", monthly_fee: "80.00" }], rates: [{ price: "2" }] },
  ]);
  expect((await admin.signUp.status()).warnings.join()).toContain("not sold: unreleased, linked.");
  const ada = await newUser(server);
  const { id } = await signUp(ada, { currency: "USD" });
  expect((await ada.client.org(id).billingAccount.get()).currency).toBe("USD");

  await admin.billing.createRate({ ...rate, price: "5", app_slug: "internal" });
  expect((await ada.client.org(id).listRates().toArray()).map(({ price }) => price).sort()).toEqual(["1", "2", "4"]);
  expect((await admin.signUp.status()).warnings.at(-1)).toMatch(/GPUs with no payment method: studio\/free\.$/);

  await admin.signUp.putTerms({ spending_limits: [{ currency: "EUR", amount: "5" }] });
  expect(await slugsOf(visitor.signUp.listPublicApps())).toEqual(["studio"]);
  expect((await refusalOf(signUp(ada, { currency: "USD" }))).details.field).toBe("currency");
  await admin.signUp.putTerms({ policy: { allowed_apps: ["internal"] } });
  expect(await visitor.signUp.listPublicApps().toArray()).toMatchObject([{ slug: "internal", plans: [] }]);
});

test("the built-in policy allows no more than the global one, and bad terms store nothing", async () => {
  await admin.policy.putGlobal({ max_gpus_per_org: 1, max_projects_per_org: 1000 });
  const terms = await admin.signUp.putTerms({ policy: { max_invitations_per_org: 99 }, spending_limits: [] });
  const limit = { currency: "JPY", amount: "1" };
  for (const [field, ...spending_limits] of [
    ["spending_limits[0].amount", { ...limit, amount: "1.5" }],
    ["spending_limits[0].currency", { ...limit, currency: "QQQ" }],
    ["spending_limits[1].currency", limit, limit],
  ])
    expect((await refusalOf(admin.signUp.putTerms({ spending_limits }))).details.field).toBe(field);
  expect(await admin.signUp.getTerms()).toEqual(terms);
  const ada = await newUser(server);
  const { id } = await signUp(ada);
  expect(await admin.policy.getTenant(id)).toMatchObject({
    max_gpus_per_org: 1,
    max_projects_per_org: 5,
    max_invitations_per_org: 99,
  });
  expect((await ada.client.org(id).billingAccount.get()).spending_limit).toBeNull();
});

test("the cap is exact under a race, a taken slug uses none of it, and giving an org away frees none", async () => {
  const [ada, bob] = await times(2, () => newUser(server));
  expect(await codeOf(signUp(ada, { slug: (await signUp(bob)).slug }))).toBe("already_exists");
  expect(await outcomesOf(8, () => signUp(ada))).toEqual({ ok: 3, limit_reached: 5 });
  const [{ id }] = await ada.client.orgs.list().toArray();
  await join(ada.client.org(id), bob, "tenant_owner");
  await ada.client.org(id).memberships.delete(ada.id);
  expect(await ada.client.signUp.check()).toMatchObject({ refusal: { code: "limit_reached" } });

  await admin.orgs.suspend(id, { reason: "Abuse" });
  expect([await codeOf(signUp(ada)), await codeOf(signUp(bob))]).toEqual(["org_suspended", "org_suspended"]);
  await admin.orgs.resume(id);
  expect(await bob.client.signUp.check()).toMatchObject({ refusal: null });
});

test("a stranger cannot give a role to someone whose id they have learnt, until that person has joined", async () => {
  const [ada, bob] = await times(2, () => newUser(server));
  const org = await signUp(ada);
  const [inOrg, inProject] = [ada.client.org(org.id), ada.client.project(org.project.id)];
  expect(await codeOf(inOrg.memberships.put(bob.id, { role: "tenant_owner" }))).toBe("insufficient_permissions");
  expect(await codeOf(inProject.memberships.put(bob.id, { role: "project_viewer" }))).toBe("insufficient_permissions");
  await join(inProject, bob, "project_viewer");
  expect(await inOrg.memberships.put(bob.id, { role: "tenant_admin" })).toMatchObject({ role: "tenant_admin" });
});

test("a person gets one trial of an app, though their orgs all ask at once", async () => {
  const [ada, bob] = await times(2, () => newUser(server));
  await admin.signUp.putTerms({ max_orgs_per_person: 6 });
  const projects = await times(6, async () => ada.client.project((await signUp(ada)).project.id));
  await Promise.all(projects.map(({ installations }) => installations.install("studio")));
  await Promise.all(projects.map(({ installations }) => installations.activate("studio", { plan: "pro" })));
  const bought = await Promise.all(projects.map(({ planSubscriptions }) => planSubscriptions.get("studio")));
  expect(bought.filter(({ trial_ends_at }) => trial_ends_at)).toHaveLength(1);
  expect((await buy(bob, await signUp(bob), "studio")).trial_ends_at).not.toBeNull();
});

test("archiving frees no trial, and a place only after the following month", async () => {
  await admin.signUp.putTerms({ max_orgs_per_person: 1 });
  const ada = await newUser(server);
  const org = await signUp(ada);
  await buy(ada, org, "studio");
  await ada.client.project(org.project.id).installations.uninstall("studio");
  await ada.client.org(org.id).archive();
  const archivedAt = (beforeThisMonth) =>
    server.sql(
      "UPDATE organizations SET archived_at = date_trunc('month', now()) - $1::interval WHERE id = $2::uuid",
      beforeThisMonth,
      org.id,
    );
  await archivedAt("1 month");
  expect(await codeOf(signUp(ada))).toBe("limit_reached");
  await archivedAt("1 month 1 second");
  expect((await buy(ada, await signUp(ada), "studio")).trial_ends_at).toBeNull();
});

test("archiving frees no spent limit and no debt", async () => {
  await server.start({ APPYARD_INVOICING_FROM: monthAt(0) });
  const { org, orgId, project, instanceId, operator, addUser, invoiceOf } = await newCustomer(server);
  const [ada, invoice] = [await addUser("tenant_owner"), await invoiceOf("9")];
  await project.instances.delete(instanceId);
  await playOperator(operator);
  await admin.billing.updateTerms(orgId, { currency: "EUR", spending_limit: "5" });
  await eventually(async () => (await org.billingHolds.list().toArray()).length > 0);
  await org.archive();
  expect(await codeOf(signUp(ada))).toBe("spending_limit_reached");

  await server.sql("UPDATE billing_holds SET created_at = now() - interval '1 month' WHERE org_id = $1::uuid", orgId);
  expect([await codeOf(signUp(ada)), await codeOf(ada.client.eraseMe())]).toEqual(["org_in_debt", "org_in_debt"]);
  // What is left is too small for a card.
  await admin.invoices.recordPayment(invoice.id, { amount: "8.70" });
  expect(await signUp(ada)).toHaveProperty("id");
});

test("a stranger pushes to the registry only for an app that they have bought and that runs it", async () => {
  await server.start(await startStandInRegistry());
  await admin.plans.put(await publishApp(server, { accepts_artifact: true }, { slug: "hosting" }), "pro", PRO);
  expect((await admin.signUp.status()).warnings.at(-1)).toMatch(/artifact_source_allowlist.*: hosting\.$/);
  const ada = await newUser(server);
  const org = await signUp(ada);
  const { artifacts, entitlements } = ada.client.project(org.project.id);
  const push = (app_slug) => artifacts.createPublishIntent({ app_slug });
  await buy(ada, org, "studio");
  await entitlements.put("hosting", { enabled: true });
  expect([await codeOf(push("studio")), await codeOf(push("hosting"))]).toEqual([
    "invalid_state",
    "activation_required",
  ]);
  await buy(ada, org, "hosting");
  expect(await push("hosting")).toHaveProperty("credential");
  await admin.orgs.suspend(org.id, { reason: "Abuse" });
  expect(await codeOf(push("hosting"))).toBe("org_suspended");
});

test("a list of domains takes only verified addresses at them, and has no public catalog", async () => {
  const confined = await newUser(server, { pid: (await newTenant(server)).projectId });
  expect(await codeOf(signUp(confined))).toBe("sign_up_closed");

  await server.start({ APPYARD_SIGN_UP: "Work.example, other.example" });
  expect((await visitor.signInOptions()).sign_up).toBe("domains");
  expect(await codeOf(visitor.signUp.listPublicApps().toArray())).toBe("not_found");
  for (const claims of [{ email_verified: true }, { email_verified: "true" }, { xms_edov: true }]) {
    const ada = await newUser(server, { email: "Ada@WORK.example", ...claims });
    expect(await slugsOf(ada.client.signUp.listApps())).toContain("studio");
    expect(await signUp(ada)).toHaveProperty("id");
  }
  const elsewhere = [
    "a@x.work.example",
    "a@notwork.example",
    "a@work.example@x.test",
    "work.example",
    "a@wor\u212a.example",
  ];
  for (const claims of [
    { email: "a@work.example" },
    { email: "a@work.example", email_verified: false },
    { email: "a@work.example", email_verified: true, xms_edov: false },
    ...elsewhere.map((email) => ({ email, email_verified: true })),
  ]) {
    const eve = await newUser(server, claims);
    const codes = [await codeOf(signUp(eve)), await codeOf(eve.client.signUp.listApps().toArray())];
    expect([claims, ...codes]).toEqual([claims, "sign_up_closed", "sign_up_closed"]);
  }

  await server.start({ APPYARD_SIGN_UP: "" });
  expect(await codeOf(signUp(await newUser(server)))).toBe("sign_up_closed");
});

test.each([
  [{ APPYARD_SIGN_UP: "on" }, "APPYARD_SIGN_UP must be off, open, or mail domains"],
  [{ APPYARD_SIGN_UP: "open,example.com" }, "APPYARD_SIGN_UP must be"],
  [{ APPYARD_SIGN_UP: "@example.com" }, "APPYARD_SIGN_UP must be"],
  [{ APPYARD_SIGN_UP: "open", APPYARD_INVITATION_SIGN_UP: "on" }, "APPYARD_INVITATION_SIGN_UP must be off"],
])("%j is named at the start", (env, message) => {
  expect(() => readServerConfig({}, env)).toThrow(message);
});
