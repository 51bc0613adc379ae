// Amounts as the client reads them, and invoices and spending as it shows them.
import { isDeepStrictEqual } from "node:util";
import { jest } from "@jest/globals";
import fc from "fast-check";
import { dataOf } from "../../../src/cli/client/api/flag-values.js";
import { showInvoice } from "../../../src/cli/client/api/invoices.js";
import { STAKES } from "../../../src/cli/client/api/stakes.js";
import { termsOf } from "../../../src/cli/client/apply/plan-terms.js";
import { COLUMNS } from "../../../src/cli/client/output/columns.js";
import { invoiceView } from "../../../src/cli/client/output/invoice.js";
import { tableOf } from "../../../src/cli/client/output/table.js";
import { VIEWS } from "../../../src/cli/client/output/views.js";
import { shareNotice } from "../../../src/formats/plan-notices.js";
import { hasSamePrices } from "../../../src/server/modules/billing/plans/rules.js";

const runs = { numRuns: 100, seed: 20 };
const read = async (text, name) => (await dataOf([text], "-f", { $ref: `#/components/schemas/${name}` })).value;

test("an amount with no quotes is its own digits, in YAML and in JSON", () =>
  fc.assert(
    fc.asyncProperty(fc.stringMatching(/^(0|[1-9][0-9]{0,11})(\.[0-9]{1,12})?$/), async (price) => {
      const expected = { prices: [{ per: 60, tiers: [{ price }] }] };
      expect(await read(`prices: [{per: 60, tiers: [{price: ${price}}]}]`, "PlanPut")).toEqual(expected);
      expect(await read(`{"prices": [{"per": 60, "tiers": [{"price": ${price}}]}]}`, "PlanPut")).toEqual(expected);
    }),
    runs,
  ));

test.each([
  ["BudgetPut", "amount"],
  ["BillingTermsPatch", "spending_limit"],
  ["BillingTermsPatch", "tax_percent"],
  ["RateCreate", "price"],
  ["LedgerAdjustmentPut", "amount"],
])("%s's %s is an amount", async (schema, field) => {
  expect(await read(`${field}: 19.50`, schema)).toEqual({ [field]: "19.50" });
});

test("`apply` and the server agree on which prices are the same", () => {
  const decimal = fc.constantFrom("10", "010", "10.0", "100");
  const price = fc.record(
    { per: fc.constant(1), included: fc.constantFrom("0", "0.0", "1"), price: decimal },
    { requiredKeys: ["price"] },
  );
  const plan = fc
    .tuple(price, fc.shuffledSubarray(["a", "b"], { minLength: 2 }))
    .map(([{ price, ...rest }, units]) => ({
      currency: "JPY",
      prices: units.map((unit) => ({ unit, ...rest, tiers: [{ price }] })),
    }));
  fc.assert(
    fc.property(plan, plan, (one, other) => {
      expect(isDeepStrictEqual(termsOf(one), termsOf(other))).toBe(hasSamePrices(one, other));
    }),
    runs,
  );
});

test("taking or leaving a plan says that what it includes shrinks with the month", async () => {
  const flat = { unit: "gpu_seconds", per: 3600, tiers: [{ price: "2.40" }] };
  const planOf = (key, price) => ({ key, display_name: key, currency: "EUR", monthly_fee: "9.00", prices: [price] });
  const [pro, basic] = [planOf("pro", { ...flat, included: "36000" }), planOf("basic", flat)];
  expect(shareNotice(pro, new Date("2027-04-28"))).toMatch(/about 10% of its included usage/);
  expect(shareNotice(basic)).toBeUndefined();

  const items = [{ plan: pro, is_current: true }, { plan: basic }];
  const session = { client: { project: () => ({ planSubscriptions: { getOffers: async () => ({ items }) } }) } };
  const leaving = expect.stringMatching(/included usage of pro .* may cost more/);
  expect(await STAKES.leaving(session, { path: {} })).toEqual([leaving]);
  expect(await STAKES.plan(session, { path: {}, body: { plan: "basic" } })).toEqual([
    "basic costs 9.00 EUR a month.",
    "  gpu_seconds: 2.40 EUR an hour",
    leaving,
  ]);
});

test("an offer with no fee does not look free", () => {
  const prices = [{ unit: "gpu_seconds", per: 3600, tiers: [{ price: "3.50" }] }];
  const [, row] = tableOf(COLUMNS.PlanOffers)([{ plan: { monthly_fee: "0.00", currency: "EUR", prices } }]);
  expect(row).toContain("gpu_seconds: 3.50 EUR an hour");
});

const LINE = { period: "2027-01", project_name: "Web", app_slug: "studio", description: "Usage", unit: "tokens" };
const INVOICE = {
  ...{ kind: "invoice", reference: "INV-000007", status: "open", period: "2027-01", currency: "KWD", payments: [] },
  ...{ issued_at: "2001-02-01T00:00:00.000Z", due_at: "2001-02-15T00:00:00.000Z", paid_at: null, voided_at: null },
  ...{ subtotal: "12.000", promotional_credit: "2.000", tax_percent: "5", tax: "0.500", prepaid_credit: "0.000" },
  ...{ amount_due: "10.500", amount_paid: "0.000", amount_remaining: "10.500" },
  seller: { name: null, payment_instructions: "By transfer\nIBAN 1" },
  customer: { name: "Acme\u001b[2J", address: "Ring 1\r\nBerlin" },
};
const squeezed = (lines) => lines.map((line) => line.trim().replace(/ +/g, " ")).join("\n");

test("an invoice reads from its parties to how to pay, and users' text stays text", () => {
  const lines = [{ ...LINE, quantity: "6000", unit_price: "2", per: 1000, amount: "12.000" }];
  expect(squeezed(invoiceView(INVOICE, lines))).toBe(`Invoice INV-000007, overdue since 2001-02-15
Issued 2001-02-01, for 2027-01
From The seller's details were not set.
To Acme\\u001b[2J
Ring 1
Berlin

PERIOD PROJECT FOR DESCRIPTION QUANTITY UNIT PRICE AMOUNT
2027-01 Web studio Usage 6000 tokens 2 per 1000 12.000

Subtotal 12.000
Promotional credit -2.000
Tax at 5% 0.500
Amount due (KWD) 10.500

Pay 10.500 KWD, quoting INV-000007
By transfer
IBAN 1`);
});

test.each([
  [
    { status: "void", voided_at: "2001-02-03T00:00:00Z", amount_remaining: "0.000" },
    /void since.*Left to pay \(KWD\) 0.000$/s,
  ],
  [
    { kind: "credit_note", status: "paid", amount_due: "-1.000" },
    /^Credit note.*given as credit.*Total \(KWD\) -1.000$/s,
  ],
])("%j asks for no payment", (changed, text) => {
  expect(squeezed(invoiceView({ ...INVOICE, ...changed }, []))).toMatch(text);
});

test("an invoice with more lines than it carries is shown with all of them", async () => {
  const all = Array.from({ length: 1001 }, (_, at) => ({ ...LINE, instance_name: `i${at}`, amount: "1.000" }));
  const write = jest.spyOn(process.stdout, "write").mockReturnValue(true);
  const invoice = { ...INVOICE, lines: all.slice(0, 1000), line_count: all.length };
  await showInvoice(
    { all: async () => all },
    { path: {}, operation: { path: "/api/v1/orgs/{org_id}/invoices/{invoice_id}" } },
    invoice,
  );
  const [[text]] = write.mock.calls;
  write.mockRestore();
  expect(text.match(/ i\d+ /g)).toHaveLength(1001);
});

test("spending counts against a limit only in its currency, and is not 100% before it is reached", () => {
  const spent = [
    { currency: "EUR", amount: "99.99" },
    { currency: "JPY", amount: "500" },
  ];
  const budget = { currency: "EUR", amount: "100.00", enforce: true };
  const spending_limit = { currency: "USD", amount: "0.00" };
  expect(squeezed(VIEWS.Spending({ period: "2027-01", spent, budget, spending_limit, balance: [] }))).toBe(
    `Spent 99.99 EUR + 500 JPY in 2027-01 so far, before tax and credit
Budget 100.00 EUR, 99% spent, enforced
Spending limit 0.00 USD`,
  );
});
