// Who and what a life begins with. `world` holds the servers, the stand-in, the dice, and the record of what people did.
import { randomUUID } from "node:crypto";
import { emptyStripeBooks } from "../../../src/mock-stripe/index.js";
import { clockedServer } from "../../support/clocked-server.js";
import { newDice } from "../../support/dice.js";
import { startStripe } from "../../support/stripe.js";
import { newTenant, publishApp, runningInstance } from "../../support/tenant.js";
import { amountOf, CURRENCIES, toStripe } from "./money.js";

export const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
export const [TERMS_DAYS, GRACE_DAYS] = [2, 4];
const BEGINNING = Date.parse("2032-01-05T00:00:00Z");

/** `methods` are those that it gives at a checkout. The card of a `faithful` org always pays, and is never disputed. */
const ORGS = [
  { name: "faithful", currencies: ["EUR", "KWD", "JPY"], methods: ["succeeds"], isFaithful: true },
  { name: "careless", currencies: ["JPY", "ISK"], methods: ["declines_later", "needs_authentication"] },
  { name: "debited", currencies: ["EUR"], methods: ["processing"] },
  { name: "quarrelsome", currencies: ["KWD", "ISK"], methods: ["succeeds", "succeeds", "disputed", "refund_fails"] },
  { name: "penniless", currencies: ["JPY"], methods: ["insufficient_funds"] },
  { name: "manual", currencies: ["EUR"], methods: ["succeeds", "processing", "declines"], isManual: true },
];

const unitOf = (currency) => `calls_in_${currency.toLowerCase()}`;

async function addOrg(server, slug, org) {
  const tenant = await newTenant(server);
  await tenant.project.entitlements.put(slug, { enabled: true });
  const operator = await tenant.addServiceAccount();
  const { id: app_instance_id } = await runningInstance(tenant, operator, slug);
  if (org.isManual) await server.admin.admin.billing.updateTerms(tenant.orgId, { collection: "manual" });
  return {
    ...org,
    id: tenant.orgId,
    api: server.admin.org(tenant.orgId),
    /** Until when it may have had no payment method. */
    lackedMethodUntil: Infinity,
    use: (currency, units) =>
      operator.project.work.reportUsage({
        items: [{ id: randomUUID(), app_instance_id, unit: unitOf(currency), quantity: String(units) }],
      }),
  };
}

export async function newWorld(seed) {
  const books = emptyStripeBooks();
  const stripe = await startStripe({ books, now: () => server.now() });
  stripe.webhooks.held = true;
  const started = clockedServer(
    BEGINNING,
    {
      ...stripe.settings,
      APPYARD_INVOICING_FROM: "2032-01",
      APPYARD_PAYMENT_RETRY_DAYS: "1,3",
      APPYARD_UNPAID_GRACE_DAYS: String(GRACE_DAYS),
    },
    "test/postgres/collection-model/stepped-process.js",
  );
  // The first server's tasks call Stripe before it has a clock to ask.
  let server = { now: () => BEGINNING };
  server = await started;

  const { billing, collection } = server.admin.admin;
  await billing.putSeller({ name: "Seller", payment_terms_days: TERMS_DAYS });
  for (const [currency, { least }] of Object.entries(CURRENCIES)) {
    stripe.setMinimum(currency.toLowerCase(), toStripe(least, currency));
    await billing.createRate({ unit: unitOf(currency), price: amountOf(1, currency), currency });
  }
  const slug = await publishApp(server);
  const orgs = [];
  for (const org of ORGS) orgs.push(await addOrg(server, slug, org));

  const met = new Map();
  const story = [];
  return {
    ...{ server, stripe, books, orgs, met, story, dice: newDice(seed) },
    eventTypes: (await collection.getStatus()).webhook_events,
    meet: (what) => void met.set(what, (met.get(what) ?? 0) + 1),
    tell: (what) => void story.push(`${new Date(server.now()).toISOString().slice(5, 16)} ${what}`),
    /** While it is set, nothing goes wrong. */
    isCalm: true,
    /** Servers with nothing to do, jobs whose servers have stalled, and calls that have yet to reach Stripe. */
    ...{ idle: { tasks: [], requests: [] }, stalled: [], strays: [] },
    /** Checkouts whose addresses customers have, invoices that a transfer was sent for, and suspensions that have been judged. */
    ...{ checkouts: [], transferredTo: new Set(), judged: new Set() },
    /** The intents that a bank has refused or wants the customer for, and the events that were sent as webhooks. */
    ...{ declined: new Set(), sent: new Set() },
    /** How often Stripe has forgotten its keys, and the payments for which a call to refund took longer than that. */
    ...{ forgettings: 0, refundedTooLate: new Set() },
  };
}
