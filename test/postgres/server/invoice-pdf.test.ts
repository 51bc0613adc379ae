import { randomUUID } from "node:crypto";
import { newCustomer } from "../../support/invoicing.js";
import { ownServer } from "../../support/own-server.js";
import { NAMES_IN_SCRIPTS, pagesOf } from "../../support/pdf.js";
import { send } from "../../support/server.js";

const server = await ownServer({ APPYARD_INVOICING_FROM: "2020-01" });
const { billing, invoices } = server.admin.admin;
const printed = async ({ id }) => pagesOf(await invoices.getPdf(id));
const dayOf = (time) => new Date(time).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });

/** An invoice of one call, and of `count` adjustments of 2.50. `app` is SQL for the slug of the `n`th. */
async function invoiceWith(count, app) {
  const customer = await newCustomer(server);
  await invoices.void((await customer.invoiceOf("1")).id, { reason: "More to come" });
  const copied = `period, org_id, project_id, app_instance_id, operating_mode, control_plane_scope, runtime_backend,
    correlation_id, source_instance_id, currency`;
  await server.sql(
    `INSERT INTO ledger_entries (${copied}, app_slug, kind, minor_units, adjusts_entry_id, reason)
     SELECT ${copied}, ${app}, 'adjustment', 250, id, 'Item ' || n FROM ledger_entries, generate_series(1, ${count}) n
     WHERE org_id = $1::uuid`,
    customer.orgId,
  );
  return (await customer.issue())[0];
}

// It comes first, since a seller cannot be unset.
test("an invoice with no seller says so, and a void one says not to pay it", async () => {
  const invoice = await (await newCustomer(server, { price: "1.234", currency: "KWD" })).invoiceOf("1000");
  const [open] = await printed(invoice);
  expect(open).toContain("The seller's details had not been set");
  expect(open).toContain("1,000 calls 1.234 per unit 1,234.000");
  expect(open).toMatch(/Please pay 1,234.000 KWD .* The seller gave no payment instructions/);

  const { voided_at } = await invoices.void(invoice.id, { reason: "A mistake" });
  const [voided] = await printed(invoice);
  expect(voided).toContain(`VOID Voided on ${dayOf(voided_at)}. Do not pay it.`);
  expect(voided).not.toMatch(/Please pay|To pay|Amount due/);
});

test("an invoice shows the parties as they were, adds up, and follows its payments", async () => {
  const seller = { name: "Nordlicht GmbH", address: "Große Straße 1\nHamburg", tax_id: "DE1", email: "a@example.com" };
  await billing.putSeller({ ...seller, payment_instructions: "IBAN DE89 3704\nBIC COBADEFF" });
  const customer = await newCustomer(server);
  await customer.org.billingAccount.put({ name: "Acme SA", address: "Paris", tax_id: "FR2" });
  await billing.updateTerms(customer.orgId, { tax_percent: "19" });
  await billing.createRate({ unit: "cpu_seconds", app_slug: customer.slug, price: "2.4", per: 3600, currency: "EUR" });
  await customer.grant("promotional", "10");
  await customer.grant("prepaid", "5");
  await customer.use("400000", { unit: "cpu_seconds" });
  const [invoice] = await customer.issue();
  await billing.putSeller({ name: "Renamed" });
  await customer.org.billingAccount.put({ name: "Renamed" });

  const [page, ...more] = await pagesOf(await customer.org.invoices.getPdf(invoice.id));
  expect(more).toEqual([]);
  for (const text of [
    `Invoice ${invoice.reference} Issued ${dayOf(invoice.issued_at)}`,
    `Due ${dayOf(invoice.due_at)} To pay 300.44 EUR`,
    "From Nordlicht GmbH Große Straße 1 Hamburg Tax ID: DE1 a@example.com To Acme SA Paris Tax ID: FR2",
    `Project: Project App: ${customer.slug}`,
    "test · 400,000 CPU seconds 111.111111 CPU hours 2.40 per hour 266.67",
    "Subtotal 266.67 Promotional credit -10.00 Total before tax 256.67 Tax (19%) 48.77 Total with tax 305.44",
    "Prepaid credit -5.00 Amount due 300.44 EUR",
    `and quote ${invoice.reference}. IBAN DE89 3704 BIC COBADEFF`,
  ])
    expect(page).toContain(text);

  const { payments } = await invoices.recordPayment(invoice.id, { amount: "50", reference: "Bounced" });
  await invoices.reversePayment(invoice.id, payments[0].id, { reason: "It bounced" });
  await invoices.recordPayment(invoice.id, { amount: "100", reference: "SEPA 1" });
  expect((await printed(invoice)).join(" ")).toMatch(
    /Paid -100.00 Left to pay 200.44 EUR How to pay Please pay 200.44 EUR .* Bounced Reversed on .* 50.00 .* SEPA 1 100.00/,
  );
  await invoices.recordPayment(invoice.id, {});
  const paid = (await printed(invoice)).join(" ");
  expect(paid).toMatch(/PAID Settled on .* Left to pay 0.00 EUR/);
  expect(paid).not.toContain("Please pay");
});

test("a credit note is a file named for its reference, with the same bytes each time", async () => {
  const customer = await newCustomer(server, { price: "500", currency: "JPY" });
  await customer.invoiceOf("10");
  await customer.adjust("-1200", "Outage");
  const [note] = await customer.issue();
  const [first, second] = await Promise.all([invoices.getPdf(note.id), customer.org.invoices.getPdf(note.id)]);
  expect(Buffer.compare(first, second)).toBe(0);
  expect((await pagesOf(first))[0]).toMatch(
    /^Credit note .* 1,200 JPY was added to your prepaid credit.* Outage .* Total -1,200 JPY/,
  );

  const { headers } = await send(server, "GET", `/api/v1/admin/invoices/${note.id}/pdf`, { token: server.adminToken });
  expect(Object.fromEntries(headers)).toMatchObject({
    "content-type": "application/pdf",
    "content-length": String(first.length),
    "content-disposition": `attachment; filename="${note.reference}.pdf"`,
  });
  await expect(invoices.getPdf(randomUUID())).rejects.toMatchObject({ status: 404, code: "not_found" });
});

test("names in every script are read back as they were written, and the longest details are printed whole", async () => {
  const names = Object.values(NAMES_IN_SCRIPTS);
  await billing.putSeller({ name: "S", address: "§\n".repeat(250), payment_instructions: "¶".repeat(1000) });
  const customer = await newCustomer(server);
  await customer.org.billingAccount.put({ name: "Acme\u202Egpj.exe\u2067\u001b) Tj", address: names.join("\n") });
  const text = (await printed(await customer.invoiceOf("1"))).join(" ");
  for (const name of [...names, "Acmegpj.exe) Tj"]) expect(text).toContain(name.normalize());
  expect([text.match(/§/g).length, text.match(/¶/g).length]).toEqual([250, 1000]);
  await billing.putSeller({ name: "Seller" });
});

test("each page of a long invoice has its number and the table's header, and each line is on one", async () => {
  const pages = await printed(await invoiceWith(60, "'app-' || n % 2"));
  const tables = pages.filter((page) => page.includes("Item"));
  expect(tables.length).toBeGreaterThan(2);
  for (const page of tables)
    expect(page).toMatch(/Description Quantity Unit price Amount \(EUR\) Project: Project App/);
  for (const [at, page] of pages.entries()) expect(page).toContain(`Page ${at + 1} of ${pages.length}`);
  const items = [...pages.join().matchAll(/Item (\d+) test 2\.50/g)].map(([, n]) => Number(n));
  expect(items.sort((a, b) => a - b)).toEqual(Array.from({ length: 60 }, (_, n) => n + 1));
  expect(pages.join().match(/Sum for this app 75\.00/g)).toHaveLength(2);
});

test("over 1,000 lines are summed by app, and the smallest of over 1,000 apps together", async () => {
  const invoice = await invoiceWith(1_010, "'app-' || least(n, 1002)");
  const text = (await printed(invoice)).join(" ");
  expect(text).toContain("Its 1,011 lines are summed by project and app");
  expect(text).toContain(`/api/v1/orgs/${invoice.org_id}/invoices/${invoice.id}/lines`);
  expect(text).toContain("Project app-1002 9 22.50");
  expect(text.match(/Project app-\d+ 1 2\.50/g)).toHaveLength(999);
  expect(text).toMatch(/All others 3 6\.00 .*Subtotal 2,526\.00/);
});
