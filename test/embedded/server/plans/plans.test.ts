import { randomUUID } from "node:crypto";
import { eventNames, outcomesOf, refusalOf, times } from "../../../support/expectations.js";
import { clientFor, send, shared, uniqueSlug } from "../../../support/server.js";
import { newTenant, playOperator, publishApp, runningInstance } from "../../../support/tenant.js";

const { plans, billing } = shared.admin.admin;
const plan = (more) => ({ display_name: "Plan", currency: "EUR", ...more });
const gpus = {
  unit: "gpu_seconds",
  per: 3600,
  included: "36000",
  tiers: [{ up_to: "360000", price: "2.40" }, { price: "1.90" }],
};

async function withApiKey(tenant) {
  const { id } = await shared.admin.admin.users.create({ display_name: "Script" });
  await tenant.project.memberships.put(id, { role: "project_admin" });
  const { token } = await shared.admin.admin.users.createKey(id, { display_name: "Key" });
  return { token, installations: clientFor(shared, token).project(tenant.projectId).installations };
}

/** An app with these plans, which a new tenant has installed. */
async function selling(offered, tenant) {
  tenant ??= await newTenant();
  const slug = await publishApp(shared);
  for (const [key, more] of Object.entries(offered)) await plans.put(slug, key, plan(more));
  await tenant.project.installations.install(slug);
  const { installations, planSubscriptions } = tenant.project;
  return {
    ...{ tenant, slug },
    activate: (key) => installations.activate(slug, { plan: key }),
    change: (key) => planSubscriptions.put(slug, { plan: key }),
    read: () => planSubscriptions.get(slug),
  };
}

test.concurrent("a plan that makes no sense is refused with its field, and nothing is stored", async () => {
  const slug = await publishApp(shared);
  const tiered = (...tiers) => ({ prices: [{ unit: "calls", tiers }] });
  const mistakes = [
    [{ currency: "EUX" }, "currency"],
    [{ monthly_fee: "1.005" }, "monthly_fee"],
    [{ currency: "JPY", monthly_fee: "0.5" }, "monthly_fee"],
    [{ monthly_fee: "-1" }, "monthly_fee"],
    [{ monthly_fee: 49 }, "monthly_fee"],
    [{ trial_days: -1 }, "trial_days"],
    [{ prices: [gpus, gpus] }, "prices[1].unit"],
    [tiered(), "prices[0].tiers"],
    [tiered({ up_to: "5", price: "1" }), "prices[0].tiers[0].up_to"],
    [tiered({ price: "1" }, { price: "1" }), "prices[0].tiers[0].up_to"],
    [tiered({ up_to: "0", price: "1" }, { price: "1" }), "prices[0].tiers[0].up_to"],
    [tiered({ up_to: "5", price: "1" }, { up_to: "5.0", price: "1" }, { price: "1" }), "prices[0].tiers[1].up_to"],
    [{ limits: { max_gpus: 1 } }, "limits.max_gpus"],
  ];
  for (const [more, field] of mistakes)
    expect(await refusalOf(plans.put(slug, "pro", plan(more)))).toMatchObject({
      code: "validation_error",
      details: { field },
    });
  expect(await shared.admin.catalog.get(slug)).toMatchObject({ has_plans: false });

  const unit = uniqueSlug("gpu").replaceAll("-", "_");
  const saved = await plans.put(
    slug,
    "pro",
    plan({ currency: "KWD", monthly_fee: "1.5", prices: [gpus, { ...gpus, unit }] }),
  );
  expect(saved).toMatchObject({
    monthly_fee: "1.500",
    warnings: [expect.stringContaining(`Nothing has metered ${unit}`)],
  });
  expect(await shared.admin.catalog.get(slug)).toMatchObject({ has_plans: true });
  await plans.delete(slug, "pro");
  expect(await shared.admin.catalog.get(slug)).toMatchObject({ has_plans: false });
});

test.concurrent("an app with plans runs only under a subscription, which an API key can begin", async () => {
  const { tenant, slug, activate, change, read } = await selling({
    free: {},
    pro: { monthly_fee: "49" },
    old: { status: "retired" },
  });
  expect(await refusalOf(tenant.request(slug))).toMatchObject({ code: "activation_required" });
  expect(await refusalOf(change("pro"))).toMatchObject({ code: "not_found" });
  for (const key of [undefined, "gold"])
    expect(await refusalOf(activate(key))).toMatchObject({
      details: { field: "plan" },
      message: expect.stringContaining("free, pro"),
    });
  expect(await refusalOf(activate("old"))).toMatchObject({ code: "plan_retired" });

  const { token, installations } = await withApiKey(tenant);
  expect(await outcomesOf(3, () => installations.activate(slug, { plan: "pro" }))).toEqual({ ok: 3 });
  expect(await refusalOf(activate("free"))).toMatchObject({ code: "invalid_state" });
  const { started_at } = await read();
  expect(await installations.get(slug)).toMatchObject({ activated_at: started_at });
  await tenant.project.instances.dryRun({ app_slug: slug, display_name: "test" });

  await plans.retire(slug, "pro");
  await plans.put(slug, "pro", plan({ display_name: "Renamed", monthly_fee: "49.0" }));
  for (const call of [plans.put(slug, "pro", plan({ monthly_fee: "50" })), plans.delete(slug, "pro")].map(refusalOf))
    expect(await call).toMatchObject({ code: "plan_in_use" });
  expect(await change("pro")).toMatchObject({ plan_name: "Renamed", monthly_fee: "49.00" });
  expect(await change("free")).toMatchObject({ plan: "free", started_at });
  expect(await refusalOf(change("pro"))).toMatchObject({ code: "plan_retired" });

  await installations.uninstall(slug);
  await installations.install(slug);
  // With one active plan, a client of any release can leave out the body.
  const path = `/api/projects/${tenant.projectId}/apps/${slug}/activate`;
  expect((await send(shared, "POST", path, { token })).body).toEqual({ success: true, data: { status: "activated" } });
  const steps = (await eventNames(tenant)).filter((name) => name.startsWith("plan_subscription."));
  expect(steps.map((name) => name.split(".")[1])).toEqual(["started", "changed", "ended", "started"]);
});

test.concurrent("an org gets one trial, though two of its projects ask at once", async () => {
  const first = await selling({ free: {}, pro: { monthly_fee: "9", trial_days: 14 } });
  const { slug, tenant } = first;
  const second = await newTenant(shared, { orgId: tenant.orgId });
  await second.project.installations.install(slug);
  await first.activate("free");
  const trialsOn = async () =>
    (await tenant.project.planSubscriptions.getOffers(slug)).items.map(({ trial_days }) => trial_days);
  expect(await trialsOn()).toEqual([0, 14]);

  await Promise.all([first.change("pro"), second.project.installations.activate(slug, { plan: "pro" })]);
  const all = () => shared.admin.org(tenant.orgId).planSubscriptions.list({ include_ended: true }).toArray();
  const trials = (await all()).filter(({ trial_ends_at }) => trial_ends_at);
  expect(trials.map((each) => Date.parse(each.trial_ends_at) - Date.parse(each.plan_started_at))).toEqual([
    14 * 86_400_000,
  ]);
  expect(await trialsOn()).toEqual([0, 0]);

  for (const action of ["uninstall", "install"]) await tenant.project.installations[action](slug);
  await first.activate("pro");
  expect(await first.read()).toMatchObject({ trial_ends_at: null });
  expect(await all()).toHaveLength(3);
});

test.concurrent("a plan's refusal names the plans that would allow the request, and a change must fit", async () => {
  const { tenant, slug, activate, change } = await selling({
    small: { limits: { max_gpus_per_instance: 1, max_instances_per_project: 1 } },
    medium: { monthly_fee: "1", limits: { max_gpus_per_instance: 4, allowed_regions: ["eu-1"] } },
    large: { monthly_fee: "2" },
  });
  await activate("small");
  const refused = async (body) => (await refusalOf(tenant.request(slug, body))).details;
  expect(await refused({ gpus: 2, region: "eu-1" })).toEqual({
    key: "max_gpus_per_instance",
    limit: 1,
    layer: "plan",
    plans: ["medium", "large"],
  });
  expect(await refused({ gpus: 2, region: "us-1" })).toMatchObject({ plans: ["large"] });
  await tenant.request(slug, { region: "eu-1" });
  expect(await refused({})).toEqual({ key: "max_instances_per_project", limit: 1, layer: "plan", plans: ["large"] });

  await change("large");
  const { id } = await tenant.request(slug, { gpus: 8, region: "eu-1", display_name: "Big" });
  expect(await refusalOf(change("small"))).toMatchObject({
    details: { key: "max_instances_per_project", layer: "plan" },
  });
  const { message } = await refusalOf(change("medium"));
  expect(message).toContain('"Big" does not fit the plan medium');
  expect((await tenant.project.planSubscriptions.getOffers(slug)).items[1].refusal).toBe(message);
  await tenant.project.instances.stop(id);
  await change("medium");
  expect(await refusalOf(tenant.project.instances.start(id))).toMatchObject({
    details: { layer: "plan", plans: ["large"] },
  });

  await tenant.project.entitlements.put(slug, { enabled: true, policy_overrides: { max_gpus_per_instance: 6 } });
  expect(await refused({ gpus: 7, region: "eu-1" })).toEqual({
    key: "max_gpus_per_instance",
    limit: 6,
    layer: "project",
  });
});

test.concurrent("under a hold a project can come to a lower fee, and to no new or higher one", async () => {
  const { tenant, activate, change } = await selling({
    free: {},
    nine: { monthly_fee: "9" },
    ten: { monthly_fee: "10" },
  });
  const limit = (spending_limit) => billing.updateTerms(tenant.orgId, { currency: "EUR", spending_limit });
  const isRefused = async (call) => expect(await refusalOf(call)).toMatchObject({ code: "spending_limit_reached" });
  await limit("0");
  await isRefused(activate("nine"));
  await activate("free");
  await isRefused(change("nine"));
  await limit(null);
  await change("ten");
  await limit("0");
  expect(await change("nine")).toMatchObject({ plan: "nine" });
  await isRefused(change("ten"));
});

test.concurrent("no create slips past a change to a plan that would refuse it", async () => {
  const { tenant, slug, activate, change, read } = await selling({
    small: { limits: { max_gpus_per_instance: 1 } },
    large: {},
  });
  await activate("large");
  for (let round = 0; round < 8; round++) {
    const delayed = (ms) =>
      new Promise((resolve) => setTimeout(resolve, ms)).then(() => tenant.request(slug, { gpus: 2 }));
    const [, ...creates] = await Promise.allSettled([
      change("small"),
      ...[1, 2, 3].map((at) => delayed(round * 2 + at * 3)),
    ]);
    const made = creates.flatMap(({ value }) => value ?? []);
    expect((await read()).plan).toBe(made.length > 0 ? "large" : "small");
    await times(made.length, (at) => tenant.project.instances.delete(made[at].id));
    await change("large");
  }
});

test.concurrent("what ran or was activated before an app had plans goes on as it was", async () => {
  const [running, bought] = await times(2, () => newTenant());
  const [slug, operator] = [await running.addApp(), await running.addServiceAccount()];
  const { id } = await runningInstance(running, operator, slug);
  const { installations } = (await bought.addUser("project_admin")).project;
  await installations.install(slug);
  await installations.activate(slug);
  await plans.put(slug, "pro", plan({ limits: { max_instances_per_project: 0 } }));

  await running.project.instances.stop(id);
  await playOperator(operator);
  await running.project.instances.start(id);
  expect(await refusalOf(running.request(slug))).toMatchObject({ code: "activation_required" });

  await bought.project.instances.delete((await bought.request(slug)).id);
  expect(await refusalOf(installations.activate(slug, { plan: "pro" }))).toMatchObject({
    message: expect.stringContaining("uninstall it first"),
  });
  // It is central that must agree to the end of what it began, and an API key cannot be forwarded there.
  expect(await refusalOf((await withApiKey(bought)).installations.uninstall(slug))).toMatchObject({
    code: "token_not_forwardable",
  });
  await installations.uninstall(slug);
  await bought.project.installations.install(slug);
  await bought.project.installations.activate(slug);
  expect(await bought.project.planSubscriptions.get(slug)).toMatchObject({ plan: "pro" });
});

test.concurrent("a dry run says what the instance adds by the hour and by the month", async () => {
  const { tenant, slug, activate } = await selling({
    pro: { prices: [gpus, { unit: "tokens", tiers: [{ price: "1" }] }] },
  });
  await activate();
  await billing.createRate({ unit: "instance_seconds", app_slug: slug, price: "10", per: 3600, currency: "JPY" });
  const estimate = async () =>
    (await tenant.project.instances.dryRun({ app_slug: slug, display_name: "test", gpus: 2 })).estimate;
  const money = (EUR, JPY) => [
    { currency: "EUR", amount: EUR },
    { currency: "JPY", amount: JPY },
  ];
  // 1,460 GPU-hours, of which 10 are included and 90 in the first tier.
  expect(await estimate()).toMatchObject({
    plan: "pro",
    hourly: money("4.80", "10"),
    monthly: money("2800.00", "7300"),
  });
  expect((await estimate()).metered_units).toContain("tokens");
  await runningInstance(tenant, await tenant.addServiceAccount(), slug, { gpus: 1 });
  expect(await estimate()).toMatchObject({ monthly: money("2774.00", "7300") });
});

test.concurrent("when a rate ends, the one before it holds again, and what none covers is free", async () => {
  const tenant = await newTenant();
  const [app_slug, operator] = [await tenant.addApp(), await tenant.addServiceAccount()];
  const { id, created_at } = await runningInstance(tenant, operator, app_slug);
  const unit = uniqueSlug("unit").replaceAll("-", "_");
  const at = (ms) => new Date(Date.parse(created_at) + ms).toISOString();
  const rate = (price, more) =>
    billing.createRate({ unit, app_slug, price, currency: "EUR", effective_from: at(0), ...more });
  const usual = await rate("1");
  expect(usual.warnings).toHaveLength(1);
  expect(await rate("100", { effective_from: at(1), effective_until: at(2) })).toMatchObject({
    effective_until: at(2),
  });
  const items = [0, 1, 2, 3].map((ms) => ({
    id: randomUUID(),
    app_instance_id: id,
    unit,
    quantity: "1",
    occurred_at: at(ms),
  }));
  await operator.project.work.reportUsage({ items });
  const period = created_at.slice(0, 7);
  async function summary() {
    await billing.post(period);
    const { total, unpriced_units } = await tenant.project.usage.getSummary({ period });
    return [total.charges[0].amount, unpriced_units.includes(unit)];
  }
  expect(await summary()).toEqual(["103.00", false]);

  const end = (ms) => billing.endRate(usual.id, { effective_until: at(ms) });
  expect(await refusalOf(end(-1))).toMatchObject({ details: { field: "effective_until" } });
  expect(await end(3)).toMatchObject({ effective_until: at(3), warnings: [] });
  expect(await refusalOf(end(4))).toMatchObject({ code: "invalid_state" });
  expect(await summary()).toEqual(["102.00", true]);
});
