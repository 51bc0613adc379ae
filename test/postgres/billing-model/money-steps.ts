// What the platform does to rates, the ledger, credit and invoices.
import { randomUUID } from "node:crypto";
import { refusalOf } from "../../support/expectations.js";
import { send } from "../../support/server.js";
import {
  chargesOf,
  checkCharges,
  checkCredits,
  checkIssued,
  checkUnchanged,
  checkWhoHasCharges,
  invoicedThrough,
  isCentrals,
  isToBeInvoiced,
  periodsUpTo,
  runTasks,
  stateOf,
} from "./checks.js";
import { isLive, remainingOf } from "./model/invoices.js";
import { amountOf, DAY, endOf, isoOf, minorUnitsOf, periodAt } from "./model/numbers.js";
import { BEGINNING, CURRENCIES, INVOICING_FROM, randomPrice, UNITS } from "./world.js";

const REASON = { reason: "The dice said so." };

const platformOf = ({ server }) => server.admin.admin;
const periodNow = ({ server }) => periodAt(server.now());
const invoicedOrgs = (world) => (periodNow(world) >= INVOICING_FROM ? world.orgs : []);
const standingPayments = ({ payments }) => payments.filter(({ isReversed }) => !isReversed);

async function checkCorrections(world) {
  await runTasks(world);
  for (const org of world.orgs) await checkCharges(world, org, world.closedPeriods);
}

async function issue(world, org) {
  const { items } = await platformOf(world).invoices.issue(org.id);
  const periods = periodsUpTo(periodNow(world));
  const charges = await checkCharges(world, org, periods, invoicedThrough(world));
  await checkIssued(world, org, periodNow(world), charges, items);
  checkWhoHasCharges(world, charges);
  await checkCredits(world, org);
  if (items.length > 0) world.reach("an invoice issued now");
  if (items.length > 0 && periods.length - world.closedPeriods.length > 1)
    world.reach("an invoice between a month's end and its close");
}

async function adjust(world, org, size, isFit) {
  const entry = world.dice.pick(
    (await chargesOf(world, org))
      .filter((each) => each.app_instance_id && each.kind !== "adjustment" && isFit(each))
      .sort(inOrder),
  );
  if (!entry) return;
  const [id, minorUnits] = [randomUUID(), BigInt(size)];
  const amount = amountOf(minorUnits, entry.currency);
  await platformOf(world).billing.putAdjustment(id, { adjusts_entry_id: entry.id, amount, ...REASON });
  world.adjustments.push({ ...entry, id, minorUnits });
  if (entry.billed_by === "central") world.reach("an adjustment of what central bills");
}

/** Ids are random, and one posting's entries have the same time, so the list's own order would differ between runs. */
const inOrder = (a, b) =>
  a.createdAt - b.createdAt ||
  `${a.period} ${a.instance_name} ${a.currency} ${a.amount}`.localeCompare(
    `${b.period} ${b.instance_name} ${b.currency} ${b.amount}`,
  );

export async function addRate(world, { unit, from, to = Infinity, org, app }) {
  const [per, currency] = [world.dice.pick(UNITS[unit].pers), world.dice.pick(CURRENCIES)];
  const rate = { unit, per, currency, price: randomPrice(world.dice, unit, per, currency) };
  const times = { effective_from: isoOf(from), effective_until: to < Infinity ? isoOf(to) : undefined };
  const { id } = await platformOf(world).billing.createRate({
    ...rate,
    ...times,
    org_id: org?.id,
    app_slug: app?.slug,
  });
  world.rates.push({ ...rate, id, from, to, org, app });
}

export const MONEY_STEPS = {
  addRate: {
    weight: 2,
    among: () => Object.keys(UNITS),
    async run(world, unit) {
      const { between, pick, oneIn } = world.dice;
      const now = world.server.now();
      const from = pick([now, now + between(1, 9 * DAY), between(BEGINNING, now), between(BEGINNING, now)]);
      const to = oneIn(3) ? from + between(1, 40 * DAY) : Infinity;
      const [org, app] = [world.orgs, Object.values(world.apps)].map((all) => (oneIn(2) ? pick(all) : undefined));
      await addRate(world, { unit, from, to, org, app });
      if (world.closedPeriods.includes(periodAt(from))) world.reach("a rate dated in a closed month");
      await checkCorrections(world);
    },
  },
  endRate: {
    weight: 1,
    among: ({ rates, server }) => rates.filter(({ from, to }) => from < server.now() && to === Infinity),
    async run(world, rate) {
      const { between, pick } = world.dice;
      const now = world.server.now();
      rate.to = pick([now, now + between(1, 9 * DAY), between(rate.from + 1, now), between(rate.from + 1, now)]);
      await platformOf(world).billing.endRate(
        rate.id,
        rate.to === now ? undefined : { effective_until: isoOf(rate.to) },
      );
      if (world.closedPeriods.includes(periodAt(rate.to))) world.reach("a rate ended in a closed month");
      await checkCorrections(world);
    },
  },
  post: {
    weight: 2,
    among: (world) => [periodNow(world)],
    async run(world, period) {
      const { server } = world;
      // The SDK's method would wait for a task that only this test runs.
      const { status } = await send(server, "POST", `/api/v1/admin/billing-periods/${period}/post`, {
        token: server.adminToken,
      });
      expect(status).toBe(202);
      await runTasks(world);
      for (const org of world.orgs) await checkCharges(world, org, [period]);
    },
  },
  adjust: {
    weight: 4,
    among: ({ orgs }) => orgs,
    run(world, org) {
      const { between, pick } = world.dice;
      return adjust(world, org, between(1, 3000) * pick([1, -1]), pick([isCentrals, () => true]));
    },
  },
  refund: {
    weight: 2,
    among: invoicedOrgs,
    async run(world, org) {
      await adjust(world, org, -world.dice.between(3000, 12_000), isToBeInvoiced);
      await issue(world, org);
    },
  },
  setTax: {
    weight: 2,
    among: ({ orgs }) => orgs,
    async run(world, org) {
      org.taxPercent = world.dice.pick(["0", "10", "19", "50", "7.7", "8.875", "33.3333"]);
      await platformOf(world).billing.updateTerms(org.id, { tax_percent: org.taxPercent });
    },
  },
  grantCredit: {
    weight: 7,
    among: ({ orgs }) => orgs,
    async run(world, org) {
      const { between, pick } = world.dice;
      const now = world.server.now();
      const [kind, currency] = [pick(["promotional", "prepaid"]), pick(CURRENCIES)];
      const minorUnits = BigInt(between(1, pick([1500, 9000])));
      const expiresAt = pick([Infinity, endOf(periodAt(now)), now + between(1, 5 * DAY), now + between(1, 50 * DAY)]);
      const expires_at = expiresAt < Infinity ? isoOf(expiresAt) : undefined;
      const { id } = await platformOf(world).credits.grant(org.id, {
        kind,
        currency,
        amount: amountOf(minorUnits, currency),
        expires_at,
      });
      world.credits.push({ id, org, kind, currency, minorUnits, createdAt: now, expiresAt });
    },
  },
  revokeCredit: {
    weight: 1,
    among: ({ credits, invoices, server }) =>
      credits.filter(
        (each) => !each.isRevoked && !each.note && each.expiresAt > server.now() && remainingOf(each, invoices) > 0n,
      ),
    async run(world, credit) {
      await platformOf(world).credits.revoke(credit.org.id, credit.id, REASON);
      credit.isRevoked = true;
    },
  },
  issue: { weight: 2, among: invoicedOrgs, run: issue },
  void: {
    weight: 4,
    among: ({ invoices }) => invoices.filter(isLive).slice(-12),
    async run(world, invoice) {
      const given = world.credits.filter(({ note }) => note === invoice);
      const isUsed = given.some(
        (credit) => credit.isRevoked || remainingOf(credit, world.invoices) < credit.minorUnits,
      );
      const voiding = platformOf(world).invoices.void(invoice.id, REASON);
      if (isUsed || standingPayments(invoice).length > 0) {
        expect((await refusalOf(voiding)).status).toBe(409);
        return world.reach("a void refused");
      }
      invoice.status = "void";
      for (const credit of given) credit.isRevoked = true;
      checkUnchanged(invoice, await voiding);
      await checkCredits(world, invoice.org);
    },
  },
  pay: {
    weight: 4,
    among: ({ invoices }) =>
      invoices.filter(({ status }) => status === "open" || status === "uncollectible").slice(-12),
    async run(world, invoice) {
      const remaining = minorUnitsOf(stateOf(invoice).amount_remaining, invoice.currency);
      const minorUnits = world.dice.oneIn(2) ? remaining : BigInt(world.dice.between(1, Number(remaining)));
      const shown = await platformOf(world).invoices.recordPayment(invoice.id, {
        amount: amountOf(minorUnits, invoice.currency),
      });
      const { id } = shown.payments.find((payment) => !invoice.payments.some((known) => known.id === payment.id));
      invoice.payments.push({ id, minorUnits });
      if (minorUnits === remaining) invoice.status = "paid";
      world.reach(minorUnits === remaining ? "a payment in full" : "a payment in part");
      checkUnchanged(invoice, shown);
    },
  },
  reversePayment: {
    weight: 1,
    among: ({ invoices }) => invoices.filter((each) => standingPayments(each).length > 0 && !each.wasWrittenOff),
    async run(world, invoice) {
      const payment = world.dice.pick(standingPayments(invoice));
      payment.isReversed = true;
      invoice.status = "open";
      checkUnchanged(invoice, await platformOf(world).invoices.reversePayment(invoice.id, payment.id, REASON));
    },
  },
  writeOff: {
    weight: 1,
    among: ({ invoices }) => invoices.filter(({ status }) => status === "open"),
    async run(world, invoice) {
      Object.assign(invoice, { status: "uncollectible", wasWrittenOff: true });
      checkUnchanged(invoice, await platformOf(world).invoices.writeOff(invoice.id, REASON));
    },
  },
};
