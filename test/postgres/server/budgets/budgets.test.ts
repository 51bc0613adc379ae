import { randomUUID } from "node:crypto";
import { refusalOf, times } from "../../../support/expectations.js";
import { afterFile } from "../../../support/cleanup.js";
import { ownServer } from "../../../support/own-server.js";
import { monthAt } from "../../../support/invoicing.js";
import { eventually } from "../../../support/processes.js";
import { serverAt } from "../../../support/server.js";
import { newTenant, playOperator, publishVersion, runningInstance } from "../../../support/tenant.js";
import { openDatabase, readServerConfig, startServer } from "../../../../src/server/index.js";
import { lockSpending } from "../../../../src/server/modules/billing/budgets/check.js";
import { noticeUsage } from "../../../../src/server/modules/billing/budgets/index.js";
import { nextCheckOf } from "../../../../src/server/modules/billing/budgets/look-ahead.js";
import { readLimits, standingAt } from "../../../../src/server/modules/billing/budgets/standing.js";

const server = await ownServer();
const { billing, credits, installations, orgs, plans } = server.admin.admin;

const config = readServerConfig({}, server.env);
const replicaDb = await openDatabase(config, server.log);
const running = await startServer(replicaDb, config, server.log);
afterFile(() => running.stop().then(() => replicaDb.close()));
const replica = serverAt(running.url, server.adminToken);

const euros = (amount, more) => ({ amount, currency: "EUR", enforce: true, ...more });
const codeOf = async (call) => (await refusalOf(call)).code;

/** A running instance, whose operator can report calls at 1 EUR each. */
async function setUp(options) {
  const tenant = await newTenant(server, options);
  const [operator, slug] = [await tenant.addServiceAccount(), await tenant.addApp()];
  await billing.createRate({
    unit: "calls",
    app_slug: slug,
    price: "1",
    currency: "EUR",
    effective_from: "2020-01-01T00:00:00Z",
  });
  const { id } = await runningInstance(tenant, operator, slug);
  const { project, projectId, orgId } = tenant;
  let reports = 0;
  return {
    ...{ tenant, operator, slug, id, project, projectId, orgId, org: server.admin.org(orgId) },
    create: () => tenant.request(slug),
    spend: (quantity) =>
      operator.project.work.reportUsage({
        items: [{ id: String(++reports), app_instance_id: id, unit: "calls", quantity }],
      }),
    causes: async () => (await project.billingHolds.list().toArray()).map(({ cause }) => cause).sort(),
    stopCause: async () => (await project.instances.get(id)).stop_cause,
  };
}

/** Hurries the org past the second look that new usage gets, until its next check is far off. */
const resting = (orgId) =>
  eventually(
    async () => {
      const [{ is_far }] = await server.sql(
        "SELECT due_at > now() + interval '21 s' AS is_far FROM spending_checks WHERE org_id = $1::uuid",
        orgId,
      );
      return is_far || checkNow(orgId);
    },
    "a check that is far off",
    { pauseMs: 400 },
  );

async function checkNow(orgId) {
  await server.sql("UPDATE spending_checks SET due_at = now() WHERE org_id = $1::uuid", orgId);
  server.db.signal(`spending:${orgId}`);
}

const thresholdsOf = async (place) =>
  (await place.events.list({ event_type: ["apps.budget.threshold_crossed"] }).toArray()).map(
    ({ payload }) => payload.threshold,
  );

test("usage that is reported to an org at rest stops it, with one event for each threshold, on two replicas", async () => {
  const { project, projectId, orgId, spend, stopCause, create } = await setUp();
  const budget = euros("10", { alert_at: [100, 50, 200] });
  expect(await project.budget.put(budget)).toMatchObject({ amount: "10.00", alert_at: [50, 100, 200] });
  await resting(orgId);
  await spend("10");
  await eventually(async () => (await stopCause()) === "hold");
  expect(await codeOf(create())).toBe("budget_exceeded");
  await spend("10");
  await times(8, (n) => [server, replica][n % 2].admin.project(projectId).budget.put(budget));
  await project.budget.delete();
  await project.budget.put(budget);
  expect(await thresholdsOf(project)).toEqual([50, 100, 200]);
  expect(await project.budget.getSpending()).toMatchObject({
    spent: [{ currency: "EUR", amount: "20.00" }],
    budget: { amount: "10.00" },
  });
});

test("a rate that is added later counts against what was used before", async () => {
  const { project, orgId, slug, stopCause } = await setUp();
  await project.budget.put(euros("1"));
  await resting(orgId);
  await billing.createRate({
    unit: "instance_seconds",
    app_slug: slug,
    price: "1000",
    currency: "EUR",
    effective_from: "2020-01-01T00:00:00Z",
  });
  await eventually(async () => (await stopCause()) === "hold");
});

test("a change of a budget holds from its answer, in its own project only", async () => {
  const { project, org, orgId, operator, create, spend, causes, stopCause } = await setUp();
  const sibling = await setUp({ orgId });
  await spend("5");
  await project.budget.put(euros("5", { enforce: false }));
  expect(await causes()).toEqual([]);
  await project.budget.put(euros("5.01"));
  expect(await causes()).toEqual([]);
  await project.budget.put(euros("5"));
  expect([await codeOf(create()), await stopCause(), await sibling.stopCause()]).toEqual([
    "budget_exceeded",
    "hold",
    null,
  ]);
  await playOperator(operator);

  await org.budget.put(euros("0"));
  expect([await codeOf(sibling.create()), await causes()]).toEqual(["budget_exceeded", ["budget", "budget"]]);
  await project.budget.put(euros("6"));
  expect(await stopCause()).toBe("hold");
  await org.budget.delete();
  expect([await stopCause(), await sibling.stopCause(), await codeOf(org.budget.get())]).toEqual([
    null,
    null,
    "not_found",
  ]);
  await create();
  const events = await org.events
    .list({ event_type: ["apps.billing_hold.placed", "apps.billing_hold.lifted"] })
    .toArray();
  expect(events.map(({ event_type }) => event_type.split(".").at(-1))).toEqual([
    "placed",
    "placed",
    "lifted",
    "lifted",
  ]);
});

test("whichever of many changes at once comes last, the holds agree with it", async () => {
  const { project, projectId, orgId, spend, causes } = await setUp();
  await spend("5");
  for (let round = 0; round < 4; round++) {
    await times(6, async (n) => {
      await checkNow(orgId);
      return [server, replica][n % 2].admin.project(projectId).budget.put(euros(n % 3 ? "9" : "1"));
    });
    expect(await causes()).toEqual((await project.budget.get()).amount === "1.00" ? ["budget"] : []);
  }
});

test("a spending limit and prepaid credit hold from the answer that changes them, and each is lifted by itself", async () => {
  const { org, orgId, create, spend, causes, stopCause } = await setUp();
  await spend("5");
  await billing.updateTerms(orgId, { currency: "EUR", spending_limit: "5", prepaid_only: true });
  expect([await codeOf(create()), await stopCause()]).toEqual(["spending_limit_reached", "hold"]);
  await billing.updateTerms(orgId, { spending_limit: null });
  await credits.grant(orgId, { kind: "prepaid", amount: "5", currency: "EUR" });
  expect([await codeOf(create()), await stopCause()]).toEqual(["credit_exhausted", "hold"]);
  const { id } = await credits.grant(orgId, { kind: "promotional", amount: "0.01", currency: "EUR" });
  expect([await causes(), await stopCause()]).toEqual([[], null]);
  expect(await org.budget.getSpending()).toMatchObject({
    spending_limit: null,
    balance: [{ currency: "EUR", amount: "0.01" }],
  });
  await credits.revoke(orgId, id, { reason: "A mistake" });
  expect(await causes()).toEqual(["prepaid_balance"]);
});

test("a new month lifts a hold, and its thresholds are crossed anew", async () => {
  const { project, projectId, orgId, spend, stopCause } = await setUp();
  await spend("5");
  await project.budget.put(euros("5"));
  await server.db.transaction(async ({ prisma }) => {
    await lockSpending(prisma, orgId);
    await prisma.$executeRaw`UPDATE usage_records SET started_at = started_at - interval '40 days', ended_at = ended_at - interval '40 days'
      WHERE org_id = ${orgId}::uuid`;
    await prisma.budgetAlert.updateMany({ where: { place_id: projectId }, data: { period: "2020-01" } });
  });
  await checkNow(orgId);
  await eventually(async () => (await stopCause()) === null);
  await spend("4");
  await project.budget.put(euros("5"));
  expect(await thresholdsOf(project)).toEqual([80, 100, 80]);
});

test("while a limit is set, what is priced in another currency is refused", async () => {
  const { project, orgId, slug, id, create } = await setUp();
  await project.instances.stop(id);
  await project.budget.put({ amount: "500", currency: "JPY" });
  await create();
  await project.budget.put({ amount: "500", currency: "JPY", enforce: true });
  const asks = [
    create,
    () => project.instances.start(id),
    () => project.instances.dryRun({ app_slug: slug, display_name: "a" }),
  ];
  for (const ask of asks) expect(await codeOf(ask())).toBe("currency_mismatch");
  await project.budget.delete();
  await create();
  await billing.updateTerms(orgId, { currency: "USD", spending_limit: "9" });
  expect(await codeOf(create())).toBe("currency_mismatch");
  await billing.updateTerms(orgId, { currency: "EUR", spending_limit: "9" });
  await create();
  await billing.createRate({ unit: "instance_seconds", app_slug: slug, price: "1", currency: "USD" });
  expect(await codeOf(create())).toBe("currency_mismatch");
});

test("no plan is begun or changed to in a suspended org, or in another currency than a limit unless it is free", async () => {
  const tenant = await newTenant(server);
  const [slug, reason] = [await tenant.addApp(), "A test"];
  for (const [key, currency, monthly_fee] of [
    ["free", "USD", "0"],
    ["dollars", "USD", "9"],
    ["euros", "EUR", "9"],
  ])
    await plans.put(slug, key, { display_name: key, currency, monthly_fee });
  await installations.install(tenant.projectId, slug, { reason });
  await tenant.project.budget.put(euros("100"));
  const { items } = await tenant.project.planSubscriptions.getOffers(slug);
  expect(items.map(({ refusal }) => refusal)).toEqual([null, expect.stringContaining("priced in USD"), null]);
  const activate = (plan) => tenant.project.installations.activate(slug, { plan });
  const change = (plan) => tenant.project.planSubscriptions.put(slug, { plan });
  for (const [ask, allowed] of [
    [activate, "free"],
    [change, "euros"],
  ]) {
    expect(await codeOf(ask("dollars"))).toBe("currency_mismatch");
    await orgs.suspend(tenant.orgId, { reason });
    expect(await codeOf(ask(allowed))).toBe("org_suspended");
    await orgs.resume(tenant.orgId);
    await ask(allowed);
  }
});

test("a held org is due as the month turns, even if its fee soon reaches its limit again", async () => {
  const { orgId, projectId, project, addApp } = await newTenant(server);
  const slug = await addApp();
  await plans.put(slug, "dear", { display_name: "Dear", currency: "EUR", monthly_fee: "7200" });
  await installations.install(projectId, slug, { reason: "A test" });
  await project.installations.activate(slug, { plan: "dear" });
  await billing.updateTerms(orgId, { currency: "EUR", spending_limit: "1" });
  const [db, turn] = [server.db.prisma, new Date(monthAt(2))];
  const limits = await readLimits(db, orgId);
  const standing = await standingAt(db, config, limits, new Date(+turn - 60_000));
  expect(standing.holds).toHaveLength(1);
  expect(await nextCheckOf(db, config, { limits, standing }, { isSlow: false, hasNewUsage: false })).toEqual(turn);
});

test("an org that is behind the rates comes due, though the server is never idle", async () => {
  const where = { org_id: randomUUID() };
  // No server sees the check, since it is never committed.
  const { due_at } = await server.db.transaction(async (tx) => {
    const data = { ...where, due_at: new Date(monthAt(2)), usage_mark: " ", rates_mark: "earlier" };
    await tx.prisma.spendingCheck.create({ data });
    await noticeUsage(tx);
    return tx.prisma.spendingCheck.delete({ where });
  });
  expect(+due_at).toBeLessThan(Date.now() + 30_000);
});

test("GPUs and shares that are priced in another currency than a limit are refused to what runs already", async () => {
  const tenant = await newTenant(server);
  const { instances, members, budget } = tenant.project;
  const workers = (default_replicas) => ({
    components: [
      { key: "head" },
      { key: "worker", min_replicas: 0, default_replicas, max_replicas: 2, default_gpus: 1 },
    ],
  });
  const [slug, operator] = [await tenant.addApp(workers(0)), await tenant.addServiceAccount()];
  await billing.createRate({ unit: "gpu_seconds", app_slug: slug, price: "1", currency: "USD" });
  await budget.put(euros("100"));
  const { id } = await runningInstance(tenant, operator, slug, { control_plane_scope: "tenant" });
  await publishVersion(server, slug, "2.0.0", { components: [{ key: "head" }, { key: "trainer", default_gpus: 1 }] });
  const grow = () => members.operate(id, { operation: "add", component_key: "worker" });
  for (const ask of [instances.upgrade, instances.previewUpgrade])
    expect(await codeOf(ask.call(instances, id, { app_version: "2.0.0" }))).toBe("currency_mismatch");
  expect(await codeOf(grow())).toBe("currency_mismatch");
  await budget.delete();
  await grow();
  await playOperator(operator);

  const guest = (await newTenant(server, { orgId: tenant.orgId })).project;
  await guest.entitlements.put(slug, { enabled: true });
  const runtime = await server.admin
    .org(tenant.orgId)
    .sharedRuntimes.create({ app_instance_id: id, display_name: "a" });
  await guest.budget.put(euros("100"));
  expect(await codeOf(guest.sharedRuntimes.attach(runtime.id))).toBe("currency_mismatch");
  await guest.budget.put(euros("100", { currency: "USD" }));
  await guest.sharedRuntimes.attach(runtime.id);
});

test("a budget that makes no sense is refused with its field, and nothing is stored", async () => {
  const { project } = await newTenant(server);
  for (const [field, body] of [
    ["amount", euros("1.001")],
    ["amount", euros("-1")],
    ["amount", { amount: "1.5", currency: "JPY" }],
    ["currency", { amount: "1", currency: "ABC" }],
    ["alert_at", euros("1", { alert_at: [50, 50] })],
  ])
    expect(await refusalOf(project.budget.put(body))).toMatchObject({ status: 400, details: { field } });
  expect(await codeOf(project.budget.delete())).toBe("not_found");
});
