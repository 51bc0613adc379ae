// What banks, Stripe, the network and time do. A step that finds nothing to do returns false.
import { fromStripe, partOf, toStripe } from "./money.js";
import { advance, callStripe, request, runTasks } from "./servers.js";
import { isCustomerOf } from "./truth.js";
import { DAY, HOUR, MINUTE } from "./world.js";

const about = (among, run) => (world) => {
  const subject = world.dice.pick(among(world));
  return subject ? run(world, subject) : false;
};

const withStatus = ({ stripe }, kind, pattern) => stripe.all(kind).filter(({ status }) => pattern.test(status));
const taken = (list, item) => list.splice(list.indexOf(item), 1)[0];

export const undecided = (world) => withStatus(world, "dispute", /needs_response/);
export const withBanks = (world) => [
  ...withStatus(world, "payment_intent", /processing/),
  ...withStatus(world, "refund", /pending/),
];

export function bankAnswers({ stripe, dice, meet, tell, declined }, { id, object }) {
  const outcome = dice.oneIn(2) ? "failed" : "succeeded";
  stripe.settle(id, outcome);
  if (outcome === "failed") declined.add(id);
  tell(`  a ${object} has ${outcome}`);
  meet(`a ${object === "refund" ? "refund" : "debit"} that ${outcome} later`);
}

export function decide({ stripe, dice, meet, tell }, { id }) {
  const outcome = dice.oneIn(3) ? "lost" : "won";
  stripe.closeDispute(id, outcome);
  tell(`  it is ${outcome}`);
  meet(`a dispute ${outcome}`);
}

const recentCharges = (world) =>
  withStatus(world, "charge", /succeeded/)
    .filter(({ disputed }) => !disputed)
    .slice(-8);

const disputable = (world) =>
  recentCharges(world).filter(
    ({ customer }) => !world.orgs.some((org) => org.isFaithful && isCustomerOf(world, org, customer)),
  );

const somePartOf = (dice, amount, currency) => toStripe(partOf(dice, fromStripe(amount, currency), currency), currency);

function dispute({ stripe, dice, tell }, { payment_intent, amount, currency, description }) {
  const options = { amount: dice.oneIn(4) ? somePartOf(dice, amount, currency) : amount, inquiry: dice.oneIn(6) };
  tell(`  of ${description}: ${JSON.stringify(options)}`);
  stripe.openDispute(payment_intent, options);
}

async function sendWebhook(world, event) {
  const body = JSON.stringify(event, null, 2);
  await request(world, "webhook", async (_client, { signal }, { url }) => {
    const headers = { "content-type": "application/json", "stripe-signature": world.stripe.webhooks.sign(body) };
    const response = await fetch(`${url}/api/v1/stripe/webhook`, { method: "POST", headers, body, signal });
    // A server that stalls for minutes finds the signature too old.
    expect([200, 401]).toContain(response.status);
    await response.arrayBuffer();
  });
}

/** The endpoint has the events that the status asks for. Of those that wait, some come, in any order, and some never will. */
async function webhooks(world) {
  const { stripe, dice, meet, eventTypes, server } = world;
  const { outbox } = stripe.webhooks;
  const wanted = outbox.filter(({ type }) => eventTypes.includes(type));
  const chosen = dice.shuffled([...new Set([...dice.shuffled(wanted).slice(0, 2), ...wanted.slice(-3)])]);
  for (const event of chosen) {
    const fate = dice.pick(["lost", "doubled", "once", "once"]);
    if (fate !== "doubled") taken(outbox, event);
    meet(`a webhook ${fate}`);
    if (fate === "lost") continue;
    if (server.now() - event.created * 1000 > DAY) meet("a webhook days late");
    const order = stripe.all("event").findIndex(({ id }) => id === event.id);
    const subject = event.data.object.payment_intent ?? event.data.object.id;
    const isLater = ({ id, data }) =>
      world.sent.has(id) && [data.object.id, data.object.payment_intent].includes(subject);
    if (
      stripe
        .all("event")
        .slice(order + 1)
        .some(isLater)
    )
      meet("a webhook after a later one");
    world.sent.add(event.id);
    await sendWebhook(world, event);
  }
  return chosen.length > 0;
}

export const resume = (world, job) => advance(world, taken(world.stalled, job));

export async function arrive(world, stray) {
  world.tell(`  ${stray.kind} arrives`);
  if (world.forgettings > stray.job.forgettings) world.meet("a late request whose key is forgotten");
  await callStripe(world, taken(world.strays, stray));
}

export const wait = ({ server }, ms) => server.setTime(server.now() + ms);

const passing = (least, most) => async (world) => {
  await wait(world, world.dice.between(least, most));
  await runTasks(world);
};

async function outage(world) {
  const { stripe, dice } = world;
  stripe.faults.condition = dice.pick(["down", "unavailable", "refusing_key"]);
  const before = world.judged.size;
  await passing(DAY, 5 * DAY)(world);
  expect({ suspendedInAnOutage: world.judged.size - before }).toEqual({ suspendedInAnOutage: 0 });
  stripe.faults.condition = "up";
}

/** By name, each with its weight. */
export const STRIPE_STEPS = {
  "a server's tasks": [10, runTasks],
  "minutes pass": [10, passing(MINUTE, 20 * MINUTE)],
  "hours pass": [2, passing(HOUR, 12 * HOUR)],
  "days pass": [3, passing(DAY, 3 * DAY)],
  "days of an outage": [1, outage],
  webhooks: [5, webhooks],
  "a stalled server goes on": [8, about(({ stalled }) => stalled, resume)],
  "a late request arrives": [4, about(({ strays }) => strays, arrive)],
  "keys are forgotten": [3, (world) => (world.stripe.forgetKeys(), void world.forgettings++)],
  "a bank answers": [3, about(withBanks, bankAnswers)],
  "a dispute": [3, about(disputable, dispute)],
  "a dispute is decided": [1, about(undecided, decide)],
  "a refund in the dashboard": [
    1,
    about(
      (world) => recentCharges(world).filter(({ refunded }) => !refunded),
      ({ stripe, dice }, { payment_intent, amount, amount_refunded, currency }) =>
        void stripe.refund(payment_intent, somePartOf(dice, amount - amount_refunded, currency)),
    ),
  ],
  "a refund comes back": [
    1,
    about(
      (world) => withStatus(world, "refund", /succeeded/),
      ({ stripe }, { id }) => stripe.failRefund(id),
    ),
  ],
};
