import fc from "fast-check";
import { apportion, formatAmount, parseDecimal, decimalPlacesOf } from "../../../../src/formats/money.js";
import { priceBy, roundedCost } from "../../../../src/server/modules/billing/ledger/pricing.js";
import { splitCost } from "../../../../src/server/modules/billing/ledger/split.js";
import { linesOf } from "../../../../src/server/modules/billing/usage/csv.js";

const sum = (list) => list.reduce((all, each) => all + each, 0n);
const interval = fc
  .tuple(fc.nat(20), fc.integer({ min: 1, max: 10 }))
  .map(([from, length]) => ({ from, to: from + length }));

test("an amount reads back as it was written, in any currency", () => {
  fc.assert(
    fc.property(
      fc.bigInt(),
      fc.constantFrom("EUR", "JPY", "KWD"),
      (amount, currency) => parseDecimal(formatAmount(amount, currency), decimalPlacesOf(currency)) === amount,
    ),
  );
  expect([
    formatAmount(-5n, "EUR"),
    formatAmount(5n, "JPY"),
    parseDecimal("1.005", 2),
    parseDecimal("1.500", 2),
  ]).toEqual(["-0.05", "5", undefined, 150n]);
});

test("parts come to the whole, and each is within one unit of its exact share", () => {
  const weights = fc.array(fc.bigInt(0n, 1000n), { minLength: 1 }).filter((list) => sum(list) > 0n);
  fc.assert(
    fc.property(fc.bigInt(0n, 10n ** 20n), weights, (total, list) => {
      const parts = apportion(total, list);
      expect(sum(parts)).toBe(total);
      parts.forEach((part, at) =>
        expect(Math.abs(Number(part * sum(list) - total * list[at]))).toBeLessThan(Number(sum(list))),
      );
    }),
  );
});

test("each moment has the most specific rate that has begun and not ended, and of those the latest", () => {
  const maybe = (own) => fc.constantFrom(null, own, "other");
  const rates = fc.array(
    fc.record({
      org_id: maybe("o"),
      app_slug: maybe("a"),
      sku: maybe("s"),
      from: fc.nat(30),
      to: fc.option(fc.nat(30), { nil: undefined, freq: 2 }),
    }),
    {
      maxLength: 12,
    },
  );
  fc.assert(
    fc.property(interval, rates, (when, given) => {
      const all = given.map((rate, at) => ({ ...rate, unit: "u", price: "1", per: at + 1, currency: "EUR" }));
      const { slices, unpriced } = priceBy(all)({
        ...when,
        unit: "u",
        org_id: "o",
        app_slug: "a",
        sku: "s",
        density: 1n,
      });
      const rank = ({ org_id, app_slug, sku, from, per }) =>
        [org_id, app_slug, sku].map((each) => Number(!!each)).join("") + String(from * 100 + per).padStart(5, "0");
      for (let at = when.from; at < when.to; at++) {
        const [best] = all
          .filter((rate) => rate.from <= at && at < (rate.to ?? Infinity) && !Object.values(rate).includes("other"))
          .sort((a, b) => rank(b).localeCompare(rank(a)));
        expect(slices.filter(({ from, to }) => from <= at && at < to).map(({ per }) => Number(per))).toEqual(
          best ? [best.per] : [],
        );
        expect(unpriced.filter(({ from, to }) => from <= at && at < to)).toHaveLength(best ? 0 : 1);
      }
    }),
    { numRuns: 500 },
  );
});

test("pricing a record looks at a handful of 5,000 rates", () => {
  const seen = new Set();
  const rates = Array.from({ length: 5_000 }, (_, at) => ({
    ...{ unit: "u", org_id: null, app_slug: null, sku: `s${at % 5}`, price: "1", currency: "EUR" },
    from: at * 10,
    get per() {
      seen.add(at);
      return at + 1;
    },
  }));
  const price = priceBy(rates);
  seen.clear();
  const { slices } = price({ unit: "u", sku: "s0", from: 25_001, to: 25_002, density: 1n });
  expect(slices.map(({ per }) => per)).toEqual([2_501n]);
  expect(seen.size).toBeLessThan(20);
});

test("a cost is rounded once, and a half goes up", () => {
  const cost = (price, seconds, per) => {
    const rates = [{ unit: "u", org_id: null, app_slug: null, sku: null, from: 0, price, per, currency: "EUR" }];
    const eachSecond = Array.from({ length: seconds }, (_, at) => ({
      unit: "u",
      from: at * 1000,
      to: at * 1000 + 1000,
      density: 1000n,
    }));
    return roundedCost(
      eachSecond.flatMap((usage) => priceBy(rates)(usage).slices),
      "EUR",
    );
  };
  expect([cost("1", 3600, 3600), cost("0.005", 1, 1), cost("0.004999999999", 1, 1), cost("1.005", 1, 1)]).toEqual([
    100n,
    1n,
    0n,
    101n,
  ]);
});

test("a split follows who had a share at each moment", () => {
  const slices = fc.array(fc.record({ when: interval, density: fc.bigInt(1n, 9n), per: fc.bigInt(1n, 7n) }), {
    minLength: 1,
    maxLength: 4,
  });
  const shares = fc.array(fc.record({ when: interval, payer: fc.constantFrom("a", "b", "host"), weight: fc.nat(3) }), {
    maxLength: 5,
  });
  const flat = (list) => list.map(({ when, ...rest }) => ({ ...when, ...rest }));
  fc.assert(
    fc.property(slices.map(flat), shares.map(flat), (costs, holders) => {
      const exact = { a: 0, b: 0, host: 0 };
      for (let at = 0; at < 30; at++) {
        const now = (list) => list.filter(({ from, to }) => from <= at && at < to);
        const cost = now(costs).reduce((all, { density, per }) => all + Number(density) / Number(per), 0);
        const weight = now(holders).reduce((all, each) => all + each.weight, 0);
        if (weight === 0) exact.host += cost;
        else for (const each of now(holders)) exact[each.payer] += (cost * each.weight) / weight;
      }
      const parts = splitCost(1_000_003n, costs, holders, "host");
      expect(sum([...parts.values()])).toBe(1_000_003n);
      for (const [payer, cost] of Object.entries(exact))
        expect(
          Math.abs(Number(parts.get(payer) ?? 0n) - (1_000_003 * cost) / (exact.a + exact.b + exact.host)),
        ).toBeLessThan(1);
    }),
    { numRuns: 300 },
  );
});

test.each([
  ["=1+1", "'=1+1"],
  [" @SUM(A1)", "' @SUM(A1)"],
  ["-2", "'-2"],
  ["'=1", "''=1"],
  ["＝1", "'＝1"],
  ["a\rb", '"a\rb"'],
  ['a,"b"\nc', '"a,""b""\nc"'],
  ["a;=1", '"a;=1"'],
  ["\u001b[31m<img onerror=x>$(id)", "\uFFFD[31m<img onerror=x>$(id)"],
])("the name %j is the cell %j", (name, cell) => {
  expect(linesOf(["display_name", "amount"], [{ display_name: name, amount: "-2.00" }])).toBe(`${cell},-2.00\r\n`);
});
