import fc from "fast-check";
import { sumOf } from "../../../../src/formats/money.js";
import { costsOf } from "../../../../src/server/modules/billing/ledger/costs.js";
import { priceBy } from "../../../../src/server/modules/billing/ledger/pricing.js";
import { tieredCost } from "../../../../src/server/modules/billing/ledger/tiers.js";
import { hasSamePrices } from "../../../../src/server/modules/billing/plans/rules.js";

const MILLION = 1_000_000n;
const prices = fc
  .record({
    included: fc.nat(12),
    steps: fc.array(fc.tuple(fc.integer({ min: 1, max: 6 }), fc.nat(500)), { minLength: 1, maxLength: 4 }),
  })
  .map(({ included, steps }) => {
    let bound = 0;
    const tiers = steps.map(([more, price], at) => ({
      price: String(price),
      ...(at < steps.length - 1 && { up_to: String((bound += more)) }),
    }));
    return { unit: "calls", per: 1, included: String(included), tiers };
  });

test("each unit costs what its own tier says, and bounds shrink with the share of the month", () => {
  fc.assert(
    fc.property(prices, fc.nat(30), fc.integer({ min: 1, max: 4 }), (price, units, quarters) => {
      let quarterYen = 0;
      for (let quarter = 0; quarter < units * 4; quarter++) {
        const tier = price.tiers.find(({ up_to }) => up_to === undefined || quarter < up_to * quarters);
        if (quarter >= price.included * quarters) quarterYen += Number(tier.price);
      }
      const { minorUnits } = tieredCost(price, "JPY", BigInt(units) * MILLION, { held: BigInt(quarters), month: 4n });
      expect(minorUnits).toBe(BigInt(Math.round(quarterYen / 4)));
    }),
  );
});

test("instances' costs come to the plan's, and each one's parts to its cost and its usage", () => {
  fc.assert(
    fc.property(prices, fc.array(fc.bigInt(1n, 9n * MILLION), { minLength: 1, maxLength: 6 }), (price, quantities) => {
      const place = { project_id: "p", app_slug: "a" };
      const holding = { ...place, currency: "EUR", prices: [price], spans: [{ from: 0, to: 9 }], held: 2n, month: 3n };
      const usage = quantities.map((density, at) => ({
        ...place,
        app_instance_id: `${at}`,
        unit: "calls",
        from: 0,
        to: 1,
        density,
      }));
      const { costs, unpriced } = costsOf(usage, [holding], priceBy([]));
      expect(unpriced).toEqual([]);
      expect(sumOf(costs.map(({ minorUnits }) => minorUnits))).toBe(
        tieredCost(price, "EUR", sumOf(quantities), holding).minorUnits,
      );
      for (const { app_instance_id, minorUnits, parts } of costs) {
        expect(sumOf(parts.map((part) => part.minorUnits))).toBe(minorUnits);
        expect(sumOf(parts.map((part) => part.quantity))).toBe(quantities[app_instance_id]);
      }
    }),
  );
});

test("prices are the same however they are written, and differ by any one figure", () => {
  const [a, b] = [
    { unit: "a", tiers: [{ up_to: "5", price: "2" }, { price: "1" }] },
    { unit: "b", tiers: [{ price: "3" }] },
  ];
  const plan = { currency: "EUR", monthly_fee: "49", prices: [a, b] };
  expect(hasSamePrices(plan, { ...plan, monthly_fee: "49.00", prices: [{ ...b, per: 1, included: "0.0" }, a] })).toBe(
    true,
  );
  const others = [
    { currency: "USD" },
    { monthly_fee: "49.01" },
    { prices: [a] },
    ...[{ per: 2 }, { included: "1" }, { tiers: [{ up_to: "6", price: "2" }, { price: "1" }] }].map((change) => ({
      prices: [{ ...a, ...change }, b],
    })),
  ];
  expect(others.filter((change) => hasSamePrices(plan, { ...plan, ...change }))).toEqual([]);
});
