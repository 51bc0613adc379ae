import { randomUUID } from "node:crypto";
import { readServerConfig } from "../../../../src/server/index.js";
import { refusalOf } from "../../../support/expectations.js";
import { monthAt, newCustomer } from "../../../support/invoicing.js";
import { shared } from "../../../support/server.js";

const { billing, credits, invoices } = shared.admin.admin;
const reason = { reason: "A mistake" };
const fieldRefused = async (call) => (await refusalOf(call)).details.field;
const remainders = async ({ org }) => (await org.credits.list().toArray()).map(({ remaining }) => remaining);

test("promotional credit counts before tax and prepaid after, and voiding returns both and frees the charges", async () => {
  const customer = await newCustomer(shared, { price: "0.25" });
  await customer.org.billingAccount.put({ name: "Ada Ltd", tax_id: "DE1" });
  await billing.updateTerms(customer.orgId, { tax_percent: "19" });
  await customer.grant("promotional", "10");
  await customer.grant("prepaid", "20");
  await customer.grant("prepaid", "99", { currency: "USD" });
  const first = await customer.invoiceOf("400");
  const amounts = { subtotal: "100.00", tax: "17.10", credit_applied: "30.00", amount_due: "87.10" };
  expect(first).toMatchObject({ ...amounts, status: "open", period: monthAt(0), customer: { name: "Ada Ltd" } });
  expect(first.lines).toMatchObject([
    { kind: "usage", instance_name: "test", quantity: "400", unit_price: "0.25", per: 1, amount: "100.00" },
  ]);
  const summary = await customer.org.usage.getSummary({ period: first.period });
  expect(Date.parse(summary.posted_through)).toBeGreaterThan(
    Date.parse((await customer.org.credits.list().toArray())[0].created_at),
  );
  expect([await customer.issue(), await remainders(customer)]).toEqual([[], ["99.00", "0.00", "0.00"]]);

  await customer.org.billingAccount.put({ name: "Ada GmbH" });
  expect(await customer.org.invoices.get(first.id)).toEqual(first);
  expect(await invoices.void(first.id, reason)).toMatchObject({ status: "void", amount_remaining: "0.00" });
  expect(await remainders(customer)).toEqual(["99.00", "20.00", "10.00"]);
  expect(await customer.issue()).toMatchObject([{ ...amounts, customer: { name: "Ada GmbH", tax_id: null } }]);
  const found = await customer.org.invoices.list({ search: "ada ltd", status: "void" }).toArray();
  expect(found.map(({ id }) => id)).toEqual([first.id]);
});

test("an invoice is paid in parts, written off, paid after all, and opened again", async () => {
  const customer = await newCustomer(shared, { currency: "KWD" });
  const { id } = await customer.invoiceOf("10");
  const pay = (body) => invoices.recordPayment(id, body);
  expect(await pay({ amount: "0.001", reference: "Bank 1" })).toMatchObject({ amount_remaining: "9.999" });
  await expect(invoices.void(id, reason)).rejects.toThrow("has payments");
  expect(await invoices.writeOff(id, reason)).toMatchObject({ status: "uncollectible" });
  const { status, payments } = await pay({});
  expect([status, payments.map(({ amount }) => amount)]).toEqual(["paid", ["0.001", "9.999"]]);
  await expect(pay({})).rejects.toThrow("nothing remains");
  await expect(invoices.writeOff(id, reason)).rejects.toThrow("is paid");
  const reverse = () => invoices.reversePayment(id, payments[1].id, reason);
  expect(await reverse()).toMatchObject({ status: "open", amount_paid: "0.001", paid_at: null });
  await expect(reverse()).rejects.toThrow("reversed already");
  const events = await customer.org.events.list().toArray();
  expect(events.flatMap(({ event_type }) => /^apps\.invoice\.(.*)/.exec(event_type)?.[1] ?? []).join(" ")).toBe(
    "issued payment_recorded written_off payment_recorded paid payment_reversed",
  );
});

test("a negative total is a credit note, which cannot be voided once its credit is used", async () => {
  const customer = await newCustomer(shared, { currency: "JPY" });
  await billing.updateTerms(customer.orgId, { tax_percent: "10" });
  await customer.invoiceOf("1000");
  await customer.adjust("-105", "Outage");
  const [note] = await customer.issue();
  expect(note).toMatchObject({ kind: "credit_note", status: "paid", tax: "-11", amount_due: "-116" });
  expect(note.lines).toMatchObject([{ description: `Adjustment for ${monthAt(0)}: Outage`, quantity: null }]);
  const next = await customer.invoiceOf("10");
  expect(next).toMatchObject({ status: "paid", prepaid_credit: "11", amount_due: "0" });
  await expect(invoices.void(note.id, reason)).rejects.toThrow("Void those first");
  await invoices.void(next.id, reason);
  await invoices.void(note.id, reason);
  expect(await customer.org.credits.list().toArray()).toMatchObject([{ credit_note_id: note.id, status: "revoked" }]);
});

test("what promotional credit paid for comes back as that, with no tax", async () => {
  const customer = await newCustomer(shared);
  await billing.updateTerms(customer.orgId, { tax_percent: "19" });
  await customer.grant("promotional", "30");
  await customer.invoiceOf("100");
  await customer.adjust("-80", "Outage");
  const [first] = await customer.issue();
  expect(first).toMatchObject({
    kind: "credit_note",
    promotional_credit: "-10.00",
    tax: "-13.30",
    amount_due: "-83.30",
  });
  await customer.adjust("-5", "Another");
  const [second] = await customer.issue();
  expect(second).toMatchObject({ kind: "credit_note", promotional_credit: "-5.00", tax: "0.00", amount_due: "0.00" });
  await invoices.void(first.id, reason);
  expect(await customer.org.credits.list().toArray()).toMatchObject([
    { kind: "promotional", amount: "5.00", status: "available" },
    { kind: "prepaid", amount: "83.30", status: "revoked" },
    { kind: "promotional", amount: "10.00", status: "revoked" },
    { kind: "promotional", status: "spent" },
  ]);
});

test("a credit note whose credit was revoked for a refund cannot be voided, which would give it again", async () => {
  const customer = await newCustomer(shared);
  await customer.invoiceOf("10");
  await customer.adjust("-4", "Outage");
  const [note] = await customer.issue();
  const [credit] = await customer.org.credits.list().toArray();
  await credits.revoke(customer.orgId, credit.id, { reason: "Refunded" });
  await expect(invoices.void(note.id, reason)).rejects.toThrow("has been revoked");
  expect(await customer.issue()).toEqual([]);
});

async function activateAtCentral(customer) {
  const { installations } = (await customer.addUser("project_admin")).project;
  await installations.install(customer.slug);
  await installations.activate(customer.slug);
}

test("an activation at central takes over nothing of an instance that was deleted before it", async () => {
  const customer = await newCustomer(shared);
  await customer.use("7");
  await customer.project.instances.forceDelete(customer.instanceId, reason);
  await activateAtCentral(customer);
  expect(await customer.issue()).toMatchObject([{ subtotal: "7.00" }]);
});

test("what was invoiced before an activation at central stays off the balance, and what follows is central's", async () => {
  const customer = await newCustomer(shared);
  await customer.grant("prepaid", "100");
  await billing.updateTerms(customer.orgId, { currency: "EUR", prepaid_only: true });
  await customer.invoiceOf("30");
  await activateAtCentral(customer);
  await customer.use("5");
  expect(await customer.org.budget.getSpending()).toMatchObject({ balance: [{ currency: "EUR", amount: "70.00" }] });
  expect(await customer.issue()).toEqual([]);
});

test("amounts, currencies and times that make no sense are refused by field, and nothing is stored", async () => {
  const customer = await newCustomer(shared);
  const { orgId, org, grant } = customer;
  const invoice = await customer.invoiceOf("5");
  const account = await org.billingAccount.get();
  const terms = (body) => billing.updateTerms(orgId, body);
  const pay = (body) => invoices.recordPayment(invoice.id, body);
  const refusals = {
    amount: [
      ...["0", "-1", "1.001", "1e3", "", "1".repeat(13), 1].flatMap((amount) => [
        grant("prepaid", amount),
        pay({ amount }),
      ]),
      grant("prepaid", "1.5", { currency: "JPY" }),
      pay({ amount: "5.01" }),
    ],
    currency: [
      ...["eur", "ABC"].flatMap((currency) => [
        grant("prepaid", "1", { currency }),
        terms({ currency }),
        org.billingAccount.put({ currency }),
      ]),
      pay({ currency: "USD" }),
      terms({ spending_limit: "1" }),
      terms({ prepaid_only: true }),
    ],
    expires_at: ["2020-01-01", "2100-02-30"].map((day) => grant("prepaid", "1", { expires_at: `${day}T00:00:00Z` })),
    received_at: [pay({ received_at: "2100-01-01T00:00:00Z" })],
    tax_percent: ["100.1", "-1"].map((tax_percent) => terms({ tax_percent })),
    spending_limit: [terms({ currency: "JPY", spending_limit: "0.5" })],
  };
  const wanted = Object.entries(refusals).flatMap(([field, calls]) => calls.map(() => field));
  expect(await Promise.all(Object.values(refusals).flat().map(fieldRefused))).toEqual(wanted);
  expect([await remainders(customer), await invoices.get(invoice.id), await org.billingAccount.get()]).toEqual([
    [],
    invoice,
    account,
  ]);

  expect(await terms({ currency: "EUR", spending_limit: "1000" })).toMatchObject({ spending_limit: "1000.00" });
  expect(await fieldRefused(terms({ currency: "JPY" }))).toBe("spending_limit");
  expect(await fieldRefused(org.billingAccount.put({ currency: "JPY" }))).toBe("currency");
});

test("a credit that is revoked pays for nothing, and only its own org's path finds it", async () => {
  const customer = await newCustomer(shared);
  const { id } = await customer.grant("promotional", "5");
  const { id: otherOrg } = await shared.admin.admin.orgs.create({ slug: `o-${randomUUID()}`, display_name: "Other" });
  await expect(credits.revoke(otherOrg, id, reason)).rejects.toMatchObject({ status: 404 });
  expect(await credits.revoke(customer.orgId, id, reason)).toMatchObject({ status: "revoked" });
  expect(await customer.invoiceOf("3")).toMatchObject({ amount_due: "3.00", credits: [] });
});

test("an archived org gets its last invoice, which can be paid", async () => {
  const customer = await newCustomer(shared);
  await customer.use("7");
  await customer.project.instances.forceDelete(customer.instanceId, reason);
  await customer.org.archive();
  const [{ id }] = await customer.issue();
  expect(await invoices.recordPayment(id, {})).toMatchObject({ status: "paid", amount_paid: "7.00" });
  await expect(customer.grant("prepaid", "1")).rejects.toMatchObject({ code: "archived" });
});

test("a first period that is no month is named at the start", () => {
  expect(() => readServerConfig({}, { APPYARD_INVOICING_FROM: "2027-13" })).toThrow(
    /APPYARD_INVOICING_FROM.*must be a month, such as 2027-01/,
  );
});
