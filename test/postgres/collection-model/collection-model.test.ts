// Random lives of paying orgs, in which anything can go wrong at any step of a server. checks.ts and suspensions.ts say what
// must hold all the same. TEST_SEED gives another life, and TEST_DEPTH more of them.
import fc from "fast-check";
import { checkAtRest, checkTheEnd } from "./checks.js";
import { CURRENCIES } from "./money.js";
import { PEOPLE_STEPS, saveMethod } from "./people-steps.js";
import { faultsOf, runTasks } from "./servers.js";
import { arrive, bankAnswers, decide, resume, STRIPE_STEPS, undecided, wait, withBanks } from "./stripe-steps.js";
import { DAY, GRACE_DAYS, HOUR, newWorld } from "./world.js";

const STEPS = { ...PEOPLE_STEPS, ...STRIPE_STEPS };
const DECK = Object.entries(STEPS).flatMap(([name, [weight]]) => Array(weight).fill(name));

const PLACES = [
  ...["a read", "a write", "a transaction", "POST /v1/checkout/sessions", "POST /v1/checkout/sessions/:id/expire"],
  ...["POST /v1/payment_intents", "POST /v1/payment_intents/:id/confirm", "POST /v1/payment_intents/:id/cancel"],
  ...["POST /v1/refunds", "GET /v1/payment_intents/:id", "GET /v1/checkout/sessions/:id", "GET /v1/events"],
];

/** A life goes on past its fewest rounds until it has met every case. */
const [FEWEST_ROUNDS, MOST_ROUNDS] = [4, 30];
const CASES = [
  ...Object.keys(STEPS),
  ...PLACES.flatMap((kind) => faultsOf(kind).map((fault) => `${fault} ${kind}`)),
  ...["lost", "doubled", "days late", "after a later one"].map((fate) => `a webhook ${fate}`),
  ...Object.keys(CURRENCIES).map((currency) => `a charge in ${currency}`),
  ...["paying by hand", "a transfer", "a void"].flatMap((what) => [
    `${what} during a charge`,
    `${what} during a checkout`,
  ]),
  ...["a decline", "a dispute", "want of a payment method"].map((cause) => `a suspension for ${cause}`),
  ...["generic_decline", "authentication_required", "amount_too_small"].map((code) => `a failure: ${code}`),
  ...["creditSpent", "creditLeft", "refundedBeyondCredit"].map((part) => `books with ${part}`),
  "a suspension lifted",
  "a dispute won as the grace ends",
  "a customer authenticates too late",
  "a late request whose key is forgotten",
  "a debit that succeeded later",
  "a debit that failed later",
  "a dispute won",
  "a dispute lost",
  "an invoice paid again after a dispute",
  "a small invoice carried forward",
  "a surplus kept as credit",
  "invoice succeeded",
  "top_up succeeded",
];

/** Nothing more goes wrong, but no webhook comes either. It takes a day, for which Stripe repeats a 500 and keeps a checkout open. */
async function rest(world) {
  world.tell("a rest");
  world.isCalm = true;
  while (world.stalled.length > 0) await resume(world, world.stalled[0]);
  while (world.strays.length > 0) await arrive(world, world.strays[0]);
  for (const ms of [DAY, 2 * HOUR, HOUR]) {
    await wait(world, ms);
    await runTasks(world);
    await runTasks(world);
  }
  await checkAtRest(world);
}

async function liveRound(world) {
  world.isCalm = false;
  for (const name of world.dice.shuffled(DECK)) {
    world.tell(name);
    if ((await STEPS[name][1](world)) === false) world.story.pop();
    else world.meet(name);
  }
  await rest(world);
}

async function live(world, isOver) {
  for (const org of world.orgs) if (org.isFaithful || !world.dice.oneIn(4)) await saveMethod(world, org);
  await rest(world);
  for (let rounds = 0; rounds < FEWEST_ROUNDS || (!isOver() && rounds < MOST_ROUNDS); rounds++) await liveRound(world);
  // Retries can give the banks more to answer, and a failure can begin a last grace.
  for (let days = 0; days <= GRACE_DAYS; days++) {
    const waiting = [...withBanks(world), ...undecided(world)];
    if (waiting.length > 0) days = 0;
    for (const each of withBanks(world)) bankAnswers(world, each);
    for (const each of undecided(world)) decide(world, each);
    await wait(world, DAY);
    await runTasks(world);
  }
  await rest(world);
  await checkTheEnd(world);
}

const { seed } = fc.readConfigureGlobal();
const seeds = Array.from({ length: Number(process.env.TEST_DEPTH ?? 1) }, (_, index) => seed + index);

test.each(seeds)(
  "no invoice is charged twice, no payment is lost and nobody who paid is suspended, with the seed %i",
  async (each) => {
    const world = await newWorld(each);
    const missing = () => CASES.filter((name) => !world.met.has(name));
    try {
      await live(world, () => missing().length === 0);
    } catch (cause) {
      throw new Error(`After these steps:\n${world.story.slice(-40).join("\n")}\n${world.server.loggedErrors()}`, {
        cause,
      });
    } finally {
      await world.server.stop();
    }
    expect(world.server.loggedErrors()).toBe("");
    expect(missing()).toEqual([]);
  },
  300_000,
);
