import fc from "fast-check";
import { readServerConfig } from "../../../src/server/index.js";
import { agendaOf, daysAfter, minimumOf, totalOf } from "../../../src/server/modules/billing/collection/agenda.js";
import { fromStripe, roundedUp, stepOf, toStripe } from "../../../src/server/modules/billing/collection/amounts.js";
import { declineOf, failureOf } from "../../../src/server/modules/billing/collection/failures.js";

const KEY = "APPYARD_STRIPE_SECRET_KEY";
const SECRET = "APPYARD_STRIPE_WEBHOOK_SECRET";

test.each([
  [{ [KEY]: "pk_test_hush", [SECRET]: "whsec_hush" }, /SECRET_KEY is a publishable key/],
  [{ [KEY]: "whsec_hush", [SECRET]: "sk_test_hush" }, /KEY is a webhook's secret.*\n.*SECRET is an API key/],
  [{ [KEY]: "sk_test_hush" }, /WEBHOOK_SECRET must be set/],
  [{ [SECRET]: "whsec_hush" }, /SECRET_KEY must be set/],
  [{ APPYARD_PAYMENT_RETRY_DAYS: "3,1" }, /RETRY_DAYS must be up to 8 rising/],
])("the settings %j are refused by name, and no secret is shown", (env, message) => {
  expect(() => readServerConfig({}, env)).toThrow(message);
  expect(() => readServerConfig({}, env)).not.toThrow("hush");
});

test.each([
  ["JPY", 700n, 700],
  ["ISK", 700n, 70_000],
  ["UGX", 700n, 70_000],
  ["HUF", 70_025n, 70_025],
  ["TWD", 70_025n, 70_025],
  ["KWD", 5124n, 5130],
  ["MGA", 500_025n, 5001],
])("in %s, %d minor units are %d at Stripe", (currency, owed, sent) => {
  expect(toStripe(roundedUp(owed, currency), currency)).toBe(sent);
});

test("an amount in any currency is rounded up by less than a step, and comes back from Stripe unchanged", () => {
  const currencies = fc.constantFrom(...Intl.supportedValuesOf("currency"), "ISK", "KWD", "MGA", "IQD");
  fc.assert(
    fc.property(currencies, fc.bigInt(1n, 10n ** 12n), (currency, owed) => {
      const charged = roundedUp(owed, currency);
      expect([charged >= owed, charged - owed < stepOf(currency)]).toEqual([true, true]);
      expect(fromStripe(toStripe(charged, currency), currency)).toBe(charged);
    }),
    { numRuns: 1_000 },
  );
});

test.each([
  [{ code: "payment_method_unactivated", param: "allowed_payment_method_types" }, "none"],
  [{ code: "payment_method_not_available" }, "none"],
  [{ code: "charge_exceeds_source_limit" }, "none"],
  [{ code: "bank_account_unusable" }, "hard"],
  [{ code: "debit_not_authorized" }, "hard"],
])("the error %j is a decline of the kind %s, whether it refuses a request or fails a payment", (error, decline) => {
  expect([failureOf({ error, message: "Refused" }), declineOf(error)]).toMatchObject([{ decline }, { decline }]);
});

const now = new Date("2031-03-20T00:00:00Z");
const ago = (days) => daysAfter(now, -days);
const standingWith = (debts, more) => ({
  ...{ now, graceDays: 14, isAutomatic: true, hasMethod: true, resumedAt: null, shortfalls: [] },
  refusedAsSmall: new Map(),
  debts: debts.map((debt) => ({
    status: "open",
    currency: "EUR",
    remaining: 900n,
    issued_at: ago(30),
    due_at: ago(16),
    ...debt,
  })),
  ...more,
});

test("a charge has one currency and Stripe's minimum, and no invoice that is in another, being paid or disputed", () => {
  const debts = fc.record({
    currency: fc.constantFrom("EUR", "GBP"),
    remaining: fc.bigInt(1n, 80n),
    attempt: fc.constantFrom(undefined, undefined, { id: "a", isOpenCheckout: true }, { id: "b" }),
    dunning: fc.constantFrom(undefined, ...[ago(1), ago(-1), null].map((retry_at) => ({ since: ago(2), retry_at })), {
      is_disputed: true,
    }),
  });
  fc.assert(
    fc.property(fc.array(debts, { maxLength: 8 }), (given) => {
      const standing = standingWith(given);
      const { charges, nextAt } = agendaOf(standing);
      for (const charge of charges) {
        expect(new Set(charge.map(({ currency }) => currency)).size).toBe(1);
        expect(totalOf(charge)).toBeGreaterThanOrEqual(minimumOf(standing, charge[0].currency));
      }
      const charged = charges.flat();
      expect(new Set(charged).size).toBe(charged.length);
      expect(charged.filter(({ attempt, dunning }) => attempt || dunning?.is_disputed)).toEqual([]);
      const fresh = standing.debts.filter(
        ({ attempt, dunning, remaining }) => !attempt && !dunning && remaining >= 50n,
      );
      expect(fresh.filter((debt) => !charged.includes(debt))).toEqual([]);
      expect(nextAt === null || nextAt > now).toBe(true);
    }),
    { numRuns: 500 },
  );
});

test.each([
  ["nothing", undefined, true],
  ["an open checkout", { id: "a", isOpenCheckout: true }, true],
  ["a charge that has no answer yet", { id: "a", processingSince: null }, false],
  ["a bank debit from within the grace", { id: "a", processingSince: ago(2) }, false],
  ["a bank debit from after the grace", { id: "a", processingSince: ago(0.5) }, true],
])("whether an org that is past its grace is suspended, with %s under way", (_what, attempt, suspends) => {
  expect(agendaOf(standingWith([{ attempt, dunning: { since: ago(15), retry_at: null } }])).suspends).toBe(suspends);
});

test("keeping a checkout open puts a charge off for only an hour", () => {
  const waitingFor = (hours) =>
    agendaOf(standingWith([{ issued_at: ago(hours / 24), attempt: { id: "a", isOpenCheckout: true } }]));
  expect(waitingFor(0.5)).toMatchObject({ charges: [], callOffs: [], nextAt: ago(-0.5 / 24) });
  expect(waitingFor(1)).toMatchObject({ charges: [], callOffs: ["a"] });
});
