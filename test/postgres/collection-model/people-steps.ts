// What customers and the platform team do, through the API and on Stripe's pages. A step that finds nothing to do returns false.
import { checkOut } from "../../support/stripe.js";
import { amountOf, CURRENCIES, partOf, unitsOf } from "./money.js";
import { request, runTasks } from "./servers.js";
import { undecided, wait } from "./stripe-steps.js";
import { isCustomerOf } from "./truth.js";
import { MINUTE } from "./world.js";

const reason = { reason: "A life" };

async function invoice(world, org = world.dice.pick(world.orgs)) {
  const { dice } = world;
  const currency = dice.pick(org.currencies);
  const { least } = CURRENCIES[currency];
  await org.use(
    currency,
    dice.oneIn(3) ? dice.between(Math.ceil(least / 3), least - 1) : dice.between(least, 20 * least),
  );
  for (const { reference, amount_due, currency } of (await world.server.admin.admin.invoices.issue(org.id)).items)
    world.tell(`  ${reference} to ${org.name}: ${amount_due} ${currency}`);
}

const sessionOf = ({ stripe }, { sessionId }) => stripe.all("checkout.session").find(({ id }) => id === sessionId);

/** The customer may have kept the page open for days. */
async function fillIn(
  world,
  checkout,
  { method = world.dice.pick(checkout.org.methods), returns = world.dice.oneIn(3) } = {},
) {
  const { dice } = world;
  const { org, purpose, url } = checkout;
  if (sessionOf(world, checkout).status !== "open") return false;
  const authentication = dice.oneIn(4) ? "fail" : "complete";
  const { returnUrl } = await checkOut(url, method, { authentication });
  world.tell(`  ${org.name} gives ${method} for ${purpose}${returnUrl ? "" : ", in vain"}`);
  if (returnUrl && returns)
    await request(world, "return", (client, { signal }) => client.org(org.id).checkouts.get(checkout.id, { signal }));
}

const usually = (world, checkout) => (world.isCalm || !world.dice.oneIn(3)) && fillIn(world, checkout);

const checkOutFor = (world, org, body, andThen = usually) =>
  request(
    world,
    `${org.name}'s ${body.purpose}`,
    (client, options) => client.org(org.id).checkouts.create(body, options),
    {
      async then(checkout) {
        world.checkouts.push({ ...checkout, org, sessionId: checkout.url.split("/").at(-1) });
        await andThen(world, world.checkouts.at(-1));
      },
    },
  );

export const saveMethod = (world, org = world.dice.pick(world.orgs)) =>
  checkOutFor(world, org, { purpose: "payment_method", currency: org.currencies[0] });

/** Makes a step about an unpaid invoice, which is more often than not one for which a payment is under way. */
const aboutUnpaid = (name, run) => async (world) => {
  const { dice, orgs, server } = world;
  const open = await server.admin.admin.invoices.list({ status: "open" }).toArray();
  const { items } = await server.admin.admin.paymentAttempts.list({ status: "pending" }).page();
  const kindOf = ({ id }) => items.find(({ invoices }) => invoices.some(({ invoice_id }) => invoice_id === id))?.kind;
  const invoice = (!dice.oneIn(3) && dice.pick(open.filter(kindOf))) || dice.pick(open);
  if (!invoice) return false;
  const org = orgs.find(({ id }) => id === invoice.org_id);
  world.tell(`  of ${invoice.reference}`);
  let during = { saved_method: "a charge", invoice: "a checkout" }[kindOf(invoice)];
  if (!during && dice.oneIn(2))
    await checkOutFor(world, org, { purpose: "invoice", invoice_id: invoice.id }, () => (during = "a checkout"));
  if (during) world.meet(`${name} during ${during}`);
  await run(world, invoice, org);
};

const payByHand = aboutUnpaid("paying by hand", (world, { id }, org) =>
  checkOutFor(world, org, { purpose: "invoice", invoice_id: id, save_payment_method: world.dice.oneIn(4) }),
);

const transfer = aboutUnpaid("a transfer", (world, { id, currency, amount_remaining }) => {
  const part = world.dice.between(1, unitsOf(amount_remaining));
  const body = world.dice.oneIn(3) ? { amount: amountOf(part, currency) } : {};
  world.transferredTo.add(id);
  return request(world, "transfer", (client, options) => client.admin.invoices.recordPayment(id, body, options));
});

const asPlatform = (name, send) =>
  aboutUnpaid(name, (world, { id }) =>
    request(world, name, (client, options) => send(client.admin.invoices, id, options)),
  );

/** Whoever is suspended pays all that they owe by hand. */
async function settleUp(world) {
  const { org_id } = world.dice.pick(await world.server.admin.admin.billingHolds.list().toArray()) ?? {};
  const org = world.orgs.find(({ id }) => id === org_id);
  if (!org) return false;
  for (const { invoice_id } of (await org.api.collection.get()).unpaid.slice(0, 4))
    await checkOutFor(world, org, { purpose: "invoice", invoice_id }, (_, checkout) =>
      fillIn(world, checkout, { method: "succeeds" }),
    );
}

const BEHAVIOURS = [
  "succeeds",
  "insufficient_funds",
  "stolen",
  "needs_authentication",
  "requires_action",
  "requires_action",
];

/** What an org's card does changes, and it gets an invoice. */
async function cardChanges(world) {
  const { dice, stripe, orgs } = world;
  const cardsOf = (org) =>
    stripe.all("payment_method").filter(({ type, customer }) => type === "card" && isCustomerOf(world, org, customer));
  const org = dice.pick(orgs.filter((each) => !each.isFaithful && !each.isManual && cardsOf(each).length > 0));
  if (!org) return false;
  const behaviour = dice.pick(BEHAVIOURS);
  for (const { id } of cardsOf(org)) stripe.setBehaviour(id, behaviour);
  world.tell(`  ${org.name}'s: ${behaviour}`);
  await invoice(world, org);
  await runTasks(world);
}

function topUp(world) {
  const { dice } = world;
  const org = dice.pick(world.orgs);
  const currency = dice.pick(org.currencies);
  const { least } = CURRENCIES[currency];
  const amount = amountOf(least + partOf(dice, 10 * least, currency), currency);
  return checkOutFor(world, org, { purpose: "top_up", amount, currency, save_payment_method: dice.oneIn(4) });
}

function removeMethod(world) {
  const org = world.dice.pick(world.orgs.filter(({ isFaithful }) => !isFaithful));
  org.lackedMethodUntil = Infinity;
  return request(world, `${org.name}'s removal`, (client, { signal }) =>
    client.org(org.id).collection.removePaymentMethod({ signal }),
  );
}

async function refund(world) {
  const { dice, server } = world;
  const { items } = await server.admin.admin.paymentAttempts.list({ status: "succeeded", limit: 12 }).page();
  const attempt = dice.pick(
    items.filter((each) => each.amount_refunded !== each.amount_received && !unitsOf(each.amount_disputed)),
  );
  if (!attempt) return false;
  const { id, currency, amount_received, amount_refunded } = attempt;
  const part = partOf(dice, unitsOf(amount_received) - unitsOf(amount_refunded), currency);
  const body = { ...reason, ...(!dice.oneIn(4) && { amount: amountOf(Math.min(part, 100), currency) }) };
  await request(world, "refund", (client, options) => client.admin.paymentAttempts.refund(id, body, options));
}

function fillInLate(world) {
  const checkout = world.dice.pick(world.checkouts.filter((each) => sessionOf(world, each).status === "open"));
  return checkout ? fillIn(world, checkout) : false;
}

/** An org pays everything, or loses its disputes, and Appyard has heard nothing of it when the grace ends. */
async function lastMinute(world) {
  const { dice, stripe, server } = world;
  const standings = [];
  for (const org of world.orgs.filter(({ isFaithful, isManual }) => !isFaithful && !isManual))
    standings.push({ org, ...(await org.api.collection.get()) });
  const { org, suspends_at, unpaid } = dice.pick(standings.filter((each) => each.suspends_at)) ?? {};
  if (!org) return false;
  await server.setTime(Math.max(server.now(), Date.parse(suspends_at) - MINUTE));
  const isWon = dice.oneIn(2);
  for (const { invoice_id } of unpaid.filter(({ failure }) => failure && !(isWon && failure.code === "disputed")))
    await checkOutFor(world, org, { purpose: "invoice", invoice_id }, (_, checkout) =>
      fillIn(world, checkout, { method: "succeeds", returns: false }),
    );
  if (isWon && unpaid.some(({ failure }) => failure?.code === "disputed"))
    for (const { id } of undecided(world)) {
      stripe.closeDispute(id, "won");
      world.meet("a dispute won as the grace ends");
    }
  await wait(world, MINUTE + 1);
  await runTasks(world);
}

/** By name, each with its weight. */
export const PEOPLE_STEPS = {
  "an invoice": [11, invoice],
  "saving a method": [2, saveMethod],
  "removing a method": [1, removeMethod],
  "a top-up": [2, topUp],
  "paying by hand": [4, payByHand],
  "an old checkout filled in": [4, fillInLate],
  "paying as the grace ends": [3, lastMinute],
  "settling up": [1, settleUp],
  "a card changes": [3, cardChanges],
  "a transfer": [4, transfer],
  "a void": [3, asPlatform("a void", (invoices, id, options) => invoices.void(id, reason, options))],
  "a write-off": [1, asPlatform("a write-off", (invoices, id, options) => invoices.writeOff(id, reason, options))],
  "charging now": [3, asPlatform("charging now", (invoices, id, options) => invoices.charge(id, options))],
  "a refund": [6, refund],
};
