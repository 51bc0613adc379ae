import fc from "fast-check";
import { sumOf } from "../../../../src/formats/money.js";
import { totalsOf } from "../../../../src/server/modules/billing/invoices/totals.js";

const day = (number) => new Date(Date.UTC(2027, 0, number));
const days = fc.integer({ min: 1, max: 5 }).map(day);
const charges = fc.array(fc.record({ at: days, minorUnits: fc.bigInt(-3_000n, 10_000n) }), { maxLength: 6 });
const credits = fc
  .array(
    fc.record({
      kind: fc.constantFrom("promotional", "prepaid"),
      remaining: fc.bigInt(1n, 8_000n),
      expires_at: fc.option(days),
    }),
    { maxLength: 5 },
  )
  .map((all) => all.map((credit, id) => ({ ...credit, id })));
const percents = fc.constantFrom("0", "7.7", "19", "8.875", "0.0001", "100");
const always = (check) => fc.assert(fc.property(charges, credits, percents, check), { numRuns: 500 });

test("an invoice adds up, its tax is within half a unit, and credit never makes it negative", () =>
  always((all, held, percent) => {
    const { subtotal, promotional, tax, prepaid, due, uses } = totalsOf(all, held, percent);
    const given = (kind) => sumOf(uses.filter((use) => use.kind === kind).map(({ minorUnits }) => minorUnits));
    expect([subtotal, promotional, prepaid]).toEqual([
      sumOf(all.map(({ minorUnits }) => minorUnits)),
      given("promotional"),
      given("prepaid"),
    ]);
    expect(due).toBe(subtotal - promotional + tax - prepaid);
    expect(Math.abs(Number(tax) - (Number(subtotal - promotional) * percent) / 100)).toBeLessThan(0.5001);
    expect(subtotal > 0n ? due >= 0n : uses.length === 0).toBe(true);
    for (const { credit_id, minorUnits } of uses)
      expect(minorUnits > 0n && minorUnits <= held[credit_id].remaining).toBe(true);
  }));

test("nothing is due while a credit that never expires has anything left", () =>
  always((all, held, percent) => {
    const { due, uses } = totalsOf(all, held, percent);
    const usedOf = (id) => uses.find(({ credit_id }) => credit_id === id)?.minorUnits ?? 0n;
    const isLeft = held.some(({ id, remaining, expires_at }) => !expires_at && usedOf(id) < remaining);
    expect(due > 0n && isLeft).toBe(false);
  }));

test("a credit that expired before every charge gives nothing, even towards tax", () =>
  always((all, held, percent) => {
    const expired = held.map((credit) => ({ ...credit, expires_at: day(0) }));
    expect(totalsOf(all, expired, percent)).toEqual(totalsOf(all, [], percent));
  }));

test("a credit note undoes its invoice exactly", () =>
  always((all, _, percent) => {
    const undone = all.map(({ at, minorUnits }) => ({ at, minorUnits: -minorUnits }));
    expect(totalsOf(undone, [], percent).due).toBe(-totalsOf(all, [], percent).due);
  }));

test("the credit that expires first goes first, for what was incurred by then, and then the oldest", () => {
  const all = [2, 4].map((at) => ({ at: day(at), minorUnits: 1_000n }));
  const held = [null, null, day(2)].map((expires_at, id) => ({ id, kind: "prepaid", remaining: 1_500n, expires_at }));
  expect(totalsOf(all, held, "10").uses.map(({ credit_id, minorUnits }) => [credit_id, minorUnits])).toEqual([
    [2, 1_100n],
    [0, 1_100n],
  ]);
});
