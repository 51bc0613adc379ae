// What a reader of the PDF's text cannot tell: which glyphs are drawn, and where.
import fc from "fast-check";
import { measuresOf } from "../../src/server/modules/billing/invoice-pdf/figures.js";
import { print } from "../../src/server/modules/billing/invoice-pdf/print.js";
import { rationed } from "../../src/server/modules/billing/invoice-pdf/ration.js";
import { outlineOf } from "../../src/server/modules/billing/invoice-pdf/text/outline.js";
import { advanceOf, wrap } from "../../src/server/modules/billing/invoice-pdf/text/wrap.js";
import { NAMES_IN_SCRIPTS, pagesOf } from "../support/pdf.js";

const measure = { weight: 400, hanForms: "sc", width: Infinity, maxLines: Infinity };
const lineOf = async (text, more) => (await wrap(text, { ...measure, ...more }))[0];
const leftToRight = (line) => line.map(({ text }) => text).join("");
const glyphsOf = (line) => line.flatMap(({ glyphs }) => glyphs.map(({ id }) => id));

test.each([...Object.entries(NAMES_IN_SCRIPTS), ["accents from another font", "Ź\u0302 ą\u0303"]])(
  "%s has no missing glyph",
  async (_script, name) => expect(glyphsOf(await lineOf(name))).not.toContain(0),
);

test("Arabic letters join, Hindi's form conjuncts, and kana choose Japan's form of a Han character", async () => {
  const [alone, joined] = [glyphsOf(await lineOf("ع")), glyphsOf(await lineOf("ععع"))];
  expect(new Set([...alone, ...joined]).size).toBe(4);
  expect(glyphsOf(await lineOf("क्ष"))).toHaveLength(1);
  const firstOf = async (text, more) => outlineOf((await lineOf(text, more))[0]);
  expect(await firstOf("直す")).toEqual(await firstOf("直", { hanForms: "jp" }));
  expect(await firstOf("直す")).not.toEqual(await firstOf("直"));
});

test("right-to-left text is turned around within its own piece", async () => {
  expect(leftToRight(await lineOf("a אבג 12 דה z"))).toBe("a הד 12 גבא z");
  expect(leftToRight(await lineOf(["אב", " · ", "12 hours"]))).toBe("בא · 12 hours");
  expect(leftToRight(await lineOf("אבגד".repeat(20), { width: 5_000, maxLines: 1 }))).toMatch(/^….*דגבא$/);
});

test("any name keeps to its room, and leaves the text after it alone", async () => {
  const troublesome = fc.constantFrom(..."\u202e\u202b\u2066\u2067\u2069\u200f\u200d\u0301\n\0 -אعW中कि\ud800");
  const names = fc.string({
    unit: fc.oneof(troublesome, fc.constantFrom(...Object.values(NAMES_IN_SCRIPTS))),
    maxLength: 40,
  });
  const property = fc.asyncProperty(names, fc.integer({ min: 1, max: 3 }), async (name, maxLines) => {
    const lines = await wrap(name, { ...measure, width: 8_000, maxLines });
    expect(lines.length).toBeLessThanOrEqual(maxLines);
    for (const line of lines) expect(advanceOf(line)).toBeLessThanOrEqual(8_000);
    expect(leftToRight(await lineOf([name, "12 - 34 (x)"]))).toMatch(/^[^\p{Cc}\p{Bidi_Control}]*12 - 34 \(x\)$/u);
  });
  await fc.assert(property, { seed: 20, numRuns: 50 });
});

test("names are cut once a table has 2,000 different characters", () => {
  const han = (from, length) => String.fromCodePoint(...Array.from({ length }, (_, at) => 0x4e00 + from + at));
  const descriptions = [...Array.from({ length: 10 }, (_, at) => han(at * 200, 200)), `a${han(1_999, 2)}b`, "plain"];
  const { lines } = rationed({
    invoice: { lines: descriptions.map((description) => ({ description })), payments: [] },
  }).invoice;
  expect(lines.map(({ description }) => description)).toEqual(descriptions.with(10, `a${han(1_999, 1)}…`));
});

test.each([
  ["months", "0.500000", 1, "49", "0.5 months", "49.00 per month"],
  ["gpu_seconds", "-5400", 3600, "2.4", "-1.5 GPU hours", "2.40 per hour"],
  ["egress_bytes", "1610612736", 2 ** 30, "0.085", "1.5 egress GiB", "0.085 per GiB"],
  ["tokens", "123456789012345678.5", 1e6, "0", "123,456,789,012,345,678.5 tokens", "0.00 per 1,000,000"],
])("a line of %s can be checked from what is printed", (unit, quantity, per, unit_price, ...expected) => {
  const shown = measuresOf({ unit, quantity, per, unit_price }, "EUR");
  expect([shown.quantity.join(" "), shown.price.join(" ")]).toEqual(expected);
});

test.each([1, 16, 20, 24])("after %i lines, the totals and how to pay are on one page", async (count) => {
  const party = { name: "Acme", address: null, tax_id: null, email: null };
  const line = { project_id: "web", app_slug: "studio", period: "2027-01", quantity: null };
  const usage = { unit: "gpu_seconds", description: "GPU time on Pro", amount: "1" };
  const invoice = {
    ...{ kind: "invoice", reference: "INV-000007", status: "open", period: "2027-01", currency: "JPY" },
    ...{ issued_at: "2027-02-01T00:00:00Z", due_at: "2027-02-15T00:00:00Z", payments: [] },
    ...{ subtotal: `${count}`, promotional_credit: "0", tax_percent: "0", tax: "0", prepaid_credit: "0" },
    ...{ amount_due: `${count}`, amount_paid: "0", amount_remaining: `${count}` },
    seller: { ...party, payment_instructions: `${"By transfer\n".repeat(8)}IBAN 1` },
    customer: party,
    lines: Array.from({ length: count }, () => ({ ...line, ...usage })),
  };
  const pages = await pagesOf(await print({ invoice }));
  expect(pages[0]).toContain("GPU time on Pro");
  expect(pages.at(-1)).toMatch(/Subtotal .* Amount due .* How to pay .* IBAN 1/);
});
