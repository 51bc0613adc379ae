// Activating a paid plan when the org has no payment method.
import { visit } from "../../support/central.js";
import { refusalOf } from "../../support/expectations.js";
import { newUser } from "../../support/server.js";
import { checkOut } from "../../support/stripe.js";
import { newTenant, publishApp } from "../../support/tenant.js";
import { collectingServer, DAY } from "./world.js";

const { server, stripe, pass, admin } = await collectingServer();
const slug = await publishApp(server);
const planOf = (more) => ({ display_name: "Plan", currency: "EUR", ...more });
await admin.plans.put(slug, "free", planOf({ prices: [{ unit: "calls", tiers: [{ price: "0" }] }] }));
await admin.plans.put(slug, "metered", planOf({ prices: [{ unit: "calls", tiers: [{ price: "0.01" }] }] }));
await admin.plans.put(slug, "pro", planOf({ monthly_fee: "49.00", trial_days: 14 }));
const NEEDS_METHOD = { status: 402, code: "payment_method_required" };

async function newBuyer() {
  const tenant = await newTenant(server);
  const user = await newUser(server, { exp: Date.parse("2032-01-01") / 1000 });
  await tenant.project.memberships.put(user.id, { role: "project_admin" });
  const { installations } = user.client.project(tenant.projectId);
  await installations.install(slug);
  return {
    ...{ ...tenant, user, installations, org: server.admin.org(tenant.orgId) },
    plans: async () => (await tenant.project.planSubscriptions.list().toArray()).map(({ plan }) => plan),
    /** Resolves to its session at Stripe. */
    async begin(plan = "pro") {
      const { redirectUrl } = await installations.activate(slug, { plan });
      return stripe.all("checkout.session").find(({ url }) => url === redirectUrl);
    },
  };
}

test("the address buys nothing, and once Stripe has the card, the return and the task activate it once", async () => {
  const { begin, plans, project, projectId, installations, user, org } = await newBuyer();
  const { url, success_url } = await begin();
  expect(await checkOut(url, "declines")).toHaveProperty("problem");
  expect(await visit(success_url)).toMatchObject({ status: 400, text: expect.stringContaining("not finished") });
  const told = { action: "activate", status: "success", state: new URL(success_url).searchParams.get("state") };
  expect(await refusalOf(installations.completeCheckout(slug, told))).toMatchObject({ code: "callback_failed" });
  await pass();
  expect(await plans()).toEqual([]);

  const { returnUrl } = await checkOut(url);
  const other = await newBuyer();
  expect((await visit(returnUrl.replace(projectId, other.projectId))).status).toBe(400);
  const returns = await Promise.all([visit(returnUrl), visit(returnUrl, { status: "cancelled" })]);
  await pass();
  for (const { headers } of [...returns, await visit(returnUrl)])
    expect(headers.get("location")).toBe(`/projects/${projectId}/apps/${slug}/setup`);
  expect([await plans(), await other.plans()]).toEqual([["pro"], []]);
  expect((await org.collection.get()).payment_method).toMatchObject({ last4: "4242" });
  const entries = await project.audit.list().toArray();
  expect(entries.filter(({ details }) => details?.step === "activated")).toMatchObject([{ actor_id: user.id }]);
});

test("a tab that is closed hours after the request still activates, and the trial begins then", async () => {
  const { begin, project } = await newBuyer();
  const { url } = await begin();
  await pass(DAY / 2);
  await checkOut(url);
  await pass();
  const { trial_ends_at } = await project.planSubscriptions.get(slug);
  expect(Date.parse(trial_ends_at) - server.now()).toBeCloseTo(14 * DAY, -3);
});

test("a checkout that is turned back from, expires, or outlives its installation activates nothing", async () => {
  const [turned, gone, late] = [await newBuyer(), await newBuyer(), await newBuyer()];
  const [first, second, third] = [await turned.begin(), await gone.begin(), await late.begin()];
  expect((await visit(first.cancel_url)).headers.get("location")).toMatch(/\?status=cancelled$/);
  await gone.installations.uninstall(slug);
  await gone.installations.install(slug);
  expect((await visit((await checkOut(second.url)).returnUrl)).status).toBe(400);
  await pass();
  expect(stripe.all("checkout.session").find(({ id }) => id === first.id).status).toBe("expired");
  await pass(DAY);
  expect((await visit(third.success_url)).text).toContain("The checkout has expired");
  expect([await turned.plans(), await gone.plans(), await late.plans()]).toEqual([[], [], []]);
});

test.each([
  ["its plan is retired", () => admin.plans.retire(slug, "brief"), "takes no new subscribers"],
  ["the org is suspended", ({ orgId }) => admin.orgs.suspend(orgId, { reason: "Abuse" }), "suspended"],
  ["it is no longer entitled", ({ project }) => project.entitlements.put(slug, { enabled: false }), "entitle"],
  [
    "its buyer loses their role",
    ({ project, user }) => project.memberships.put(user.id, { role: "project_viewer" }),
    "no longer",
  ],
  ["its buyer is disabled", ({ user }) => admin.users.disable(user.id), "no longer"],
  ["another plan is taken", ({ installations }) => installations.activate(slug, { plan: "free" }), "activated already"],
])("if %s during the checkout, the card is kept and the return says why", async (_, meanwhile, why) => {
  await admin.plans.put(slug, "brief", planOf({ monthly_fee: "5.00", status: "active" }));
  const buyer = await newBuyer();
  const { url } = await buyer.begin("brief");
  await meanwhile(buyer);
  const { returnUrl } = await checkOut(url);
  await pass();
  expect(await visit(returnUrl)).toMatchObject({ status: 400, text: expect.stringContaining(why) });
  expect(await buyer.plans()).not.toContain("brief");
  expect((await buyer.org.collection.get()).payment_method).not.toBeNull();
});

test("a bank account that waits to be verified activates the plan that was asked for last", async () => {
  const [patient, fickle] = [await newBuyer(), await newBuyer()];
  const waiting = [];
  for (const { begin, plans } of [patient, fickle]) {
    const { url, setup_intent } = await begin();
    const { returnUrl } = await checkOut(url, "processing");
    waiting.push(
      Object.assign(
        stripe.all("setup_intent").find(({ id }) => id === setup_intent),
        { status: "requires_action" },
      ),
    );
    expect((await visit(returnUrl)).text).toContain("The bank has yet to confirm");
    expect(await plans()).toEqual([]);
  }
  await patient.begin();
  const [old, latest] = [await fickle.begin("metered"), await fickle.begin("metered")];
  await pass();
  expect(stripe.all("checkout.session").find(({ id }) => id === old.id).status).toBe("expired");
  expect((await visit(old.success_url)).text).toContain("You have asked again");
  for (const intent of waiting) intent.status = "succeeded";
  await pass(DAY / 2);
  await pass();
  expect([await patient.plans(), await fickle.plans()]).toEqual([["pro"], []]);
  await visit((await checkOut(latest.url)).returnUrl);
  expect(await fickle.plans()).toEqual(["metered"]);
});

test("a method that the org has saved meanwhile stays, and the plan is activated on it", async () => {
  const { begin, plans, org } = await newBuyer();
  const { url } = await begin();
  await checkOut((await org.checkouts.create({ purpose: "payment_method" })).url, "declines_later");
  await pass();
  await checkOut(url);
  await pass();
  expect([await plans(), (await org.collection.get()).payment_method.last4]).toEqual([["pro"], "0341"]);
});

test("while Stripe is down nothing begins, and a return waits for it", async () => {
  const { begin, plans } = await newBuyer();
  const { returnUrl } = await checkOut((await begin()).url);
  stripe.faults.condition = "down";
  expect(await refusalOf(begin())).toMatchObject({ message: expect.stringContaining("Stripe") });
  expect((await visit(returnUrl)).status).toBeGreaterThan(500);
  stripe.faults.condition = "up";
  await pass(DAY);
  expect(await plans()).toEqual(["pro"]);
});

test("an API key, and a change to a plan that is paid and no cheaper, are told to save a method", async () => {
  const { project, org, plans } = await newBuyer();
  for (const plan of ["metered", "pro"])
    expect(await refusalOf(project.installations.activate(slug, { plan }))).toMatchObject(NEEDS_METHOD);
  await project.installations.activate(slug, { plan: "free" });
  expect(await refusalOf(project.planSubscriptions.put(slug, { plan: "metered" }))).toMatchObject(NEEDS_METHOD);

  await checkOut((await org.checkouts.create({ purpose: "payment_method" })).url);
  await pass();
  await project.planSubscriptions.put(slug, { plan: "pro" });
  await org.collection.removePaymentMethod();
  await project.planSubscriptions.put(slug, { plan: "metered" });
  expect(await refusalOf(project.planSubscriptions.put(slug, { plan: "pro" }))).toMatchObject(NEEDS_METHOD);
  expect(await plans()).toEqual(["metered"]);
});

test("an org that is collected manually, and a platform role's activation, need no method", async () => {
  const [manual, forced] = [await newBuyer(), await newBuyer()];
  await admin.billing.updateTerms(manual.orgId, { collection: "manual" });
  await manual.installations.activate(slug, { plan: "pro" });
  await admin.installations.activate(forced.projectId, slug, { reason: "Pilot", plan: "pro" });
  expect([await manual.plans(), await forced.plans()]).toEqual([["pro"], ["pro"]]);
});
