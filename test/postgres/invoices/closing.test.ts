// Months that have passed, on a server that begins with invoicing off. The tests run in order.
import { getAccount } from "../../../src/server/modules/billing/accounts/index.js";
import { prepaidBalances } from "../../../src/server/modules/billing/invoices/index.js";
import { accruedCosts } from "../../../src/server/modules/billing/ledger/index.js";
import { lockSubject } from "../../../src/server/modules/billing/plans/index.js";
import { boundsOf } from "../../../src/server/modules/billing/usage/index.js";
import { refusalOf } from "../../support/expectations.js";
import { monthAt, newCustomer } from "../../support/invoicing.js";
import { ownServer } from "../../support/own-server.js";
import { eventually } from "../../support/processes.js";
import { newTenant, runningInstance } from "../../support/tenant.js";

const server = await ownServer();
const { sql } = server;
const { billing, invoices, plans } = server.admin.admin;
const reason = { reason: "A mistake" };
const [before, first, second, third] = [-5, -4, -3, -2].map(monthAt);
const [ada, broken] = [await newCustomer(server), await newCustomer(server)];
await sql("UPDATE app_instances SET created_at = '2020-01-01'");

const useIn = (customer, period, quantity) => customer.use(quantity, { occurred_at: `${period}-15T00:00:00Z` });
const issued = async ({ org }) =>
  (await org.invoices.list().toArray()).map(({ period, subtotal }) => [period, subtotal]).reverse();
const queued = () => sql("SELECT org_id, period FROM queued_invoices ORDER BY period");
const isInvoiced = async (period) => (await sql("SELECT FROM invoiced_periods WHERE period = $1", period)).length > 0;
const untilInvoiced = (period) => eventually(async () => (await isInvoiced(period)) && (await queued()).length === 0);

test("until invoicing has begun, nothing is issued", async () => {
  for (const customer of [ada, broken])
    for (const [at, period] of [before, first, second].entries()) await useIn(customer, period, String(10 ** at));
  for (const period of [before, first, second]) await billing.post(period);
  await expect(ada.issue()).rejects.toMatchObject({ code: "invoicing_off" });
  await server.start({ APPYARD_INVOICING_FROM: monthAt(2) });
  await expect(ada.issue()).rejects.toThrow(`begins with ${monthAt(2)}`);
  expect(await invoices.list().toArray()).toEqual([]);
});

test("closed periods are invoiced in order, and an org that cannot be holds up no other", async () => {
  await sql("INSERT INTO billing_accounts (org_id, tax_percent) VALUES ($1::uuid, 'none')", broken.orgId);
  await server.start({ APPYARD_INVOICING_FROM: first });
  server.db.signal(`period:${first}`);
  await eventually(async () => (await issued(ada)).length === 2);
  const expected = [
    [first, "10.00"],
    [second, "100.00"],
  ];
  expect([await issued(ada), await issued(broken)]).toEqual([expected, []]);
  await eventually(() => server.logs.find(({ msg }) => msg === "an org cannot be invoiced")?.org_id === broken.orgId);

  await sql("UPDATE billing_accounts SET tax_percent = '0'");
  await sql("UPDATE queued_invoices SET due_at = now()");
  server.db.signal(`period:${first}`);
  await eventually(async () => (await queued()).length === 0);
  expect(await issued(broken)).toEqual(expected);
  const all = await invoices.list().toArray();
  expect(all.map(({ reference }) => reference)).toEqual(["INV-000004", "INV-000003", "INV-000002", "INV-000001"]);
  expect((await invoices.get(all[0].id)).seller.name).toBeNull();
});

test("a late report lands on the next invoice, and a voided one's charges too, although a mark has passed them", async () => {
  await useIn(ada, first, "5");
  await billing.post(first);
  await sql(`DO $$ BEGIN SET LOCAL session_replication_role = replica;
    UPDATE ledger_entries SET created_at = created_at - interval '3 days'; END $$`);
  await billing.post(third);
  await untilInvoiced(third);
  const [latest, , earliest] = await ada.org.invoices.list().toArray();
  expect(await invoices.get(latest.id)).toMatchObject({
    period: third,
    lines: [{ period: first, description: `Correction for ${first}: Usage of calls`, quantity: "5", amount: "5.00" }],
  });
  const pastMark = `SELECT FROM ledger_entries e JOIN invoicing_marks USING (org_id) WHERE e.seq > entry_seq`;
  expect([(await sql("SELECT FROM invoicing_marks")).length, await sql(pastMark)]).toEqual([2, []]);

  await invoices.void(earliest.id, reason);
  expect(await ada.issue()).toMatchObject([{ subtotal: "10.00", lines: [{ period: first }] }]);
  await server.start({ APPYARD_INVOICING_FROM: before });
  await broken.issue();
  expect((await issued(broken)).map(([, subtotal]) => subtotal)).toEqual(["10.00", "100.00", "1.00"]);
});

test("posting a month of 0.1.0 again adds nothing to an entry that is right", async () => {
  await sql(`DO $$ BEGIN SET LOCAL session_replication_role = replica; UPDATE ledger_entries SET parts = NULL; END $$`);
  await billing.post(second);
  expect(await ada.invoiceOf("2")).toMatchObject({ lines: [{ period: monthAt(0), amount: "2.00" }] });
});

test("revenue leaves out what is void, and tells paid, written off and owed apart", async () => {
  await billing.putSeller({ name: "Seller", payment_terms_days: 0, number_prefix: "R" });
  const customer = await newCustomer(server, { currency: "CHF" });
  await billing.updateTerms(customer.orgId, { tax_percent: "10" });
  await customer.grant("promotional", "10");
  await customer.grant("prepaid", "5");
  await invoices.recordPayment((await customer.invoiceOf("110")).id, { amount: "50" });
  await invoices.writeOff((await customer.invoiceOf("20")).id, reason);
  await invoices.void((await customer.invoiceOf("1000")).id, reason);
  const revenue = await billing.getRevenue({ months: 1 });
  const inFrancs = (rows) => rows.filter(({ currency }) => currency === "CHF");
  const debt = { invoices: 1, amount: "55.00", overdue: "55.00" };
  expect([revenue.periods, revenue.owed, revenue.debtors].map(inFrancs)).toMatchObject([
    [{ invoices: 2, revenue: "120.00", tax: "12.00", paid: "55.00", written_off: "22.00" }],
    [debt],
    [{ ...debt, org_id: customer.orgId }],
  ]);
  expect(new Set(revenue.periods.map(({ period }) => period))).toEqual(new Set([monthAt(0)]));
  expect(await customer.org.invoices.list({ overdue: true }).toArray()).toMatchObject([
    { reference: expect.stringMatching(/^R\d{6}$/), amount_remaining: "55.00" },
  ]);
});

test("the prepaid balance is the same before a posting, after it, and after an invoice", async () => {
  const customer = await newCustomer(server);
  const { prisma } = server.db;
  async function balance() {
    const [{ now }] = await sql("SELECT now() + interval '1 ms' AS now");
    const accrued = await accruedCosts(prisma, customer.orgId, { from: boundsOf(monthAt(0)).from, to: now });
    const account = await getAccount(prisma, customer.orgId);
    return (await prepaidBalances(prisma, { invoicingFrom: before }, account, { now, accrued })).get("EUR");
  }
  await billing.updateTerms(customer.orgId, { tax_percent: "10" });
  await customer.grant("prepaid", "100");
  await customer.use("50");
  const steps = [
    () => undefined,
    () => billing.post(monthAt(0)),
    customer.issue,
    () => customer.use("50"),
    customer.issue,
    async () => invoices.recordPayment((await customer.org.invoices.list().toArray())[0].id, {}),
  ];
  const balances = [];
  for (const step of steps) balances.push(await Promise.resolve(step()).then(balance));
  expect(balances).toEqual([4_500n, 4_500n, 4_500n, -1_000n, -1_000n, 0n]);
});

test("a plan's lines can be checked: the fee, what is included at 0, and each tier", async () => {
  // Last month's invoices must be out before it gets a subscriber. For its first minutes, a month leaves the last open.
  if ((await billing.post(monthAt(-1))).closed) await untilInvoiced(monthAt(-1));
  const tenant = await newTenant(server);
  const [slug, operator] = [await tenant.addApp(), await tenant.addServiceAccount()];
  const tiers = [{ up_to: "300", price: "2.40" }, { price: "1.90" }];
  const prices = [{ unit: "tokens", per: 10, included: "100", tiers }];
  await plans.put(slug, "pro", { display_name: "Pro", currency: "EUR", monthly_fee: "49", prices });
  await tenant.project.installations.install(slug);
  await tenant.project.installations.activate(slug);
  const { id } = await runningInstance(tenant, operator, slug);
  await sql("UPDATE plan_subscriptions SET started_at = $1", boundsOf(monthAt(-1)).from);
  await sql("UPDATE plan_terms SET started_at = $1", boundsOf(monthAt(-1)).from);
  await billing.post(monthAt(-1));
  await operator.project.work.reportUsage({
    items: [{ id: "1", app_instance_id: id, unit: "tokens", quantity: "400" }],
  });
  const [invoice] = (await invoices.issue(tenant.orgId)).items;
  const lines = await invoices.listLines(invoice.id, { limit: 2 }).toArray();
  expect(lines).toEqual(invoice.lines);
  expect(lines).toMatchObject([
    { kind: "fee", period: monthAt(-1), quantity: "1", unit: "months", unit_price: "49.00", amount: "49.00" },
    { kind: "fee", period: monthAt(0), description: "Monthly fee of Pro" },
    { description: "Usage of tokens, included in Pro", quantity: "100", amount: "0.00" },
    { description: "Usage of tokens on Pro", quantity: "200", amount: "48.00" },
    { quantity: "100", amount: "19.00" },
  ]);
  for (const { quantity, unit_price, per, amount } of lines)
    expect(Math.abs((quantity * unit_price) / per - amount)).toBeLessThan(0.01);
});

test("an activation that loses a race with the deletion of the last plan gets no paid app for nothing", async () => {
  const { addApp, project, projectId } = await newTenant(server);
  const slug = await addApp({}, { requires_activation: true });
  await plans.put(slug, "pro", { display_name: "Pro", currency: "EUR", monthly_fee: "49" });
  await project.installations.install(slug);
  const waiters = "SELECT FROM pg_stat_activity WHERE wait_event = 'advisory' AND datname = current_database()";
  const [refusal] = await server.db.transaction(async (tx) => {
    await lockSubject(tx.prisma, { projectId, slug });
    const activating = refusalOf(project.installations.activate(slug));
    await eventually(async () => (await sql(waiters)).length > 0);
    await plans.delete(slug, "pro");
    return [activating];
  });
  expect(await refusal).toMatchObject({ code: "invalid_state" });
});

test("a share of another org's platform service has none of that org's names", async () => {
  const host = await newCustomer(server);
  await host.org.update({ display_name: "Secret org" });
  await host.project.update({ display_name: "Secret project" });
  await host.project.instances.update(host.instanceId, { display_name: "Secret instance" });
  const managed = { operating_mode: "platform_managed" };
  const service = await runningInstance(host, host.operator, host.slug, { ...managed, display_name: "Secret service" });
  await billing.putPlatformService(host.slug, { app_instance_id: service.id, split_by: "instance_seconds" });
  const tenant = await newTenant(server);
  await tenant.project.entitlements.put(host.slug, { enabled: true });
  await runningInstance(tenant, await tenant.addServiceAccount(), host.slug, { ...managed, display_name: "Mine" });
  await host.use("9", { app_instance_id: service.id });
  const { items } = await invoices.issue(tenant.orgId);
  expect(items).toMatchObject([{ lines: [{ kind: "share", instance_name: "Mine", quantity: null, amount: "9.00" }] }]);
  expect(JSON.stringify(items)).not.toMatch(new RegExp(`Secret|${service.id}|${host.projectId}`));
});

test.each([
  "UPDATE invoices SET tax = tax",
  "UPDATE invoices SET customer = '{}'",
  "UPDATE invoices SET status = 'open' WHERE status = 'void'",
  "DELETE FROM invoices",
  "UPDATE invoice_lines SET amount = 0",
  "DELETE FROM invoice_lines",
  `INSERT INTO invoice_lines SELECT (jsonb_populate_record(l, '{"position": 99}')).* FROM invoice_lines l LIMIT 1`,
  "INSERT INTO invoiced_charges SELECT gen_random_uuid(), id FROM invoices",
  "DELETE FROM invoiced_charges",
  "UPDATE payments SET amount = 1",
  "DELETE FROM payments",
])("the database refuses %s", (statement) => expect(sql(statement)).rejects.toThrow("does not allow"));
