// Months of random selling through the API, against the model in model/, which shares no code with the product.
// TEST_SEED gives another life, and TEST_DEPTH more of them.
import fc from "fast-check";
import { checkTheEnd, periodsToClose, runTasks } from "./checks.js";
import { DAY, endOf, isoOf, nextPeriod, periodAt } from "./model/numbers.js";
import { addRate, MONEY_STEPS } from "./money-steps.js";
import { createAt, WORKLOAD_STEPS } from "./workload-steps.js";
import { addPlans, BEGINNING, newWorld, UNITS } from "./world.js";

const STEPS = { ...WORKLOAD_STEPS, ...MONEY_STEPS };
const DECK = Object.entries(STEPS).flatMap(([name, { weight }]) => Array(weight).fill(name));
const MINUTE = 60_000;

/** A life goes on past its fewest months until it has met every case. */
const [FEWEST_MONTHS, MOST_MONTHS] = [5, 24];
const CASES = [
  ...Object.keys(STEPS),
  ...["EUR", "JPY", "KWD"].map((currency) => `an invoice in ${currency}`),
  "a fee waived for a trial",
  "a fee waived for an installation's suspension",
  "a fee waived for an org's suspension",
  "a fee waived for two causes at once",
  "a change of plan in a trial",
  "a plan held twice in a month",
  "no second trial",
  "a reinstall",
  "usage within included units",
  "usage beyond included units",
  "usage beyond a whole tier",
  "usage beyond a shrunk tier",
  "a remainder handed out",
  "a rate for an app with plans, under a subscription",
  "a rate for an app with plans, outside a subscription",
  "a late report",
  "a rate dated in a closed month",
  "a rate ended in a closed month",
  "a closed month corrected up",
  "a closed month corrected down",
  "a correction on a later invoice",
  "a charge before invoicing began",
  "a charge that central bills",
  "an adjustment of what central bills",
  "an invoice issued now",
  "an invoice at a close",
  "an invoice between a month's end and its close",
  "two months closed at once",
  "promotional credit used",
  "prepaid credit used",
  "tax after promotional credit",
  "a newer credit used first",
  "a credit cut short by its expiry",
  "a credit that came too late",
  "an invoice paid by credit",
  "a credit note with tax",
  "a credit note's credit used",
  "a void refused",
  "a void invoice's charges invoiced again",
  "credit used again after a void",
  "a payment in part",
  "a payment in full",
];

async function take(world, name) {
  const { among, run } = STEPS[name];
  const subject = world.dice.pick(among(world));
  if (!subject) return;
  world.story.push(`${isoOf(world.server.now())} ${name}`);
  await run(world, subject);
  world.reach(name);
}

async function waitUntil(world, time) {
  await world.server.setTime(time);
  if (periodsToClose(world).length === 0 && !world.dice.oneIn(10)) return;
  world.story.push(`${isoOf(time)} the server's tasks`);
  await runTasks(world);
}

/** Deals the deck over the rest of the month, and closes it. */
async function liveMonth(world) {
  const { server, dice } = world;
  const [now, period] = [server.now(), periodAt(server.now())];
  const end = endOf(period);
  const midnights = DECK.map(() => end - dice.between(1, Math.floor((end - now - 1) / DAY)) * DAY);
  const times = new Set(
    midnights.map((midnight) => dice.pick([midnight, end - 1, ...Array(6).fill(dice.between(now + 1, end - 1))])),
  );
  const names = dice.shuffled(DECK);
  for (const [index, time] of [...times, end].sort((a, b) => a - b).entries()) {
    await waitUntil(world, time);
    await take(world, names[index % names.length]);
  }
  await waitUntil(world, end + dice.between(1, 9 * MINUTE));
  await take(world, dice.pick(["issue", dice.pick(DECK)]));
  // Once, no server runs for a month.
  const isDown = world.closedPeriods.length === 2;
  await waitUntil(world, (isDown ? endOf(nextPeriod(period)) : end) + 10 * MINUTE + dice.between(1, DAY));
}

async function begin(world) {
  const { apps, projects, dice } = world;
  for (const unit of Object.keys(UNITS)) await addRate(world, { unit, from: BEGINNING });
  for (const project of dice.shuffled(projects).slice(0, 3))
    await createAt(world, { project, app: apps["sold-later"] });
  await waitUntil(world, BEGINNING + DAY);
  for (const app of [apps.sold, apps["sold-later"]]) await addPlans(world, app);
  for (let count = 1; count <= 5; count++) {
    await waitUntil(world, BEGINNING + DAY + count * MINUTE);
    await take(world, "activate");
  }
}

const { seed } = fc.readConfigureGlobal();
const seeds = Array.from({ length: Number(process.env.TEST_DEPTH ?? 1) }, (_, index) => seed + index);

test.each(seeds)(
  "every charge and every invoice is what the model says, with the seed %i",
  async (each) => {
    const world = { ...(await newWorld(each)), story: [] };
    const missing = () => CASES.filter((name) => !world.reached.has(name));
    const months = () => world.closedPeriods.length;
    try {
      await begin(world);
      while (months() < FEWEST_MONTHS || (missing().length > 0 && months() < MOST_MONTHS)) await liveMonth(world);
      await checkTheEnd(world);
    } catch (cause) {
      throw new Error(`After these steps:\n${world.story.slice(-12).join("\n")}\n${world.server.loggedErrors()}`, {
        cause,
      });
    }
    expect(missing()).toEqual([]);
    await world.server.stop();
  },
  300_000,
);
