// Gives jobs to the servers of stepped-process.js, takes their steps one at a time, and lets things go wrong at any of them.
import { randomUUID } from "node:crypto";
import { clientFor } from "../../support/server.js";
import { judgeSuspensions, paymentsThatStand } from "./suspensions.js";
import { DAY } from "./world.js";

export const SERVER_FAULTS = ["killed before", "killed after", "stalled before"];

/** What the stand-in does before and after a call's effect. The caller of a `stray` one hears nothing, and it arrives later. */
const CALL_FAULTS = {
  "a lost answer:": { after: "lose" },
  "a 500 with no effect:": { before: "error" },
  "a 500 after the effect:": { after: "error" },
  "a 429:": { before: "rate_limit" },
  "a late request:": { before: "lose", stray: true },
  "a doubled request:": { stray: true },
  "a dead server's late request:": { before: "lose", stray: true, kills: true },
};

export const faultsOf = (kind) => {
  if (kind.startsWith("POST")) return [...SERVER_FAULTS, ...Object.keys(CALL_FAULTS)];
  return kind.startsWith("GET") ? [...SERVER_FAULTS, "a lost answer:"] : SERVER_FAULTS;
};

const MOST_STEPS = 3000;

/** A fault that this place in the code has not met yet is likely, so that rare places get theirs too. */
function chooseFault({ dice, met, isCalm }, { kind, site }) {
  if (isCalm) return undefined;
  const unmet = faultsOf(kind).filter((fault) => !met.has(`${fault} ${site}`));
  if (kind !== "a read" && unmet.length > 0 && (kind.startsWith("POST") ? !dice.oneIn(3) : dice.oneIn(6)))
    return dice.pick(unmet);
  const odds = kind.startsWith("POST") ? 8 : kind === "a read" ? 150 : 30;
  return dice.oneIn(odds) ? dice.pick([...faultsOf(kind), "stalled before"]) : undefined;
}

export async function callStripe(world, { job, call: { url, ...init } }, { before, after } = {}) {
  const { stripe, server } = world;
  const isTooLate = world.forgettings > job.forgettings || server.now() - job.beganAt >= DAY;
  if (isTooLate && url.endsWith("/refunds"))
    world.refundedTooLate.add(new URLSearchParams(init.body).get("payment_intent"));
  stripe.faults.before = ({ name, id }) => {
    // The customer answers the bank just as Appyard gives up on them.
    if (
      name === "payment_intents.cancel" &&
      world.books.objects[id].status === "requires_action" &&
      world.dice.oneIn(3)
    ) {
      stripe.authenticate(id);
      world.meet("a customer authenticates too late");
    }
    return before;
  };
  stripe.faults.after = ({ name, id }, { status, body }) => {
    if (name === "payment_intents.confirm" && (status === 402 || body.status === "requires_action"))
      world.declined.add(id);
    return after;
  };
  const response = await fetch(url, init).catch(() => undefined);
  Object.assign(stripe.faults, { before: undefined, after: undefined });
  return response && { status: response.status, headers: [...response.headers], body: await response.text() };
}

async function takeSteps(world, job) {
  const { server, dice } = world;
  const { key } = job.server;
  for (let { steps } = await server.ask("standstill", key); steps.length > 0;) {
    const { id, kind, site, call } = dice.pick(steps);
    if (++job.steps > MOST_STEPS) throw new Error(`The job never ends. It has come to ${site}.`);
    const fault = chooseFault(world, { kind, site });
    if (fault) {
      for (const what of new Set([kind, site])) world.meet(`${fault} ${what}`);
      world.tell(`  ${job.name}: ${fault} ${site}`);
    }
    if (fault === "stalled before") return "stalled";
    if (fault === "killed before") return "killed";
    const { stray, kills = fault === "killed after", ...answering } = CALL_FAULTS[fault] ?? {};
    if (stray) world.strays.push({ job, call, kind });
    const answer = call && (await callStripe(world, { job, call }, answering));
    job.hasCommitted ||= kind === "a transaction";
    ({ steps } = await server.ask("take", { key, id, answer }));
    if (kills) return "killed";
  }
  return "ended";
}

/** Takes a job's steps until it ends, or its server stalls or dies. */
export async function advance(world, job) {
  const fate = await takeSteps(world, job);
  if (job.hasCommitted && !job.request) await judgeSuspensions(world, job);
  if (fate === "stalled") return void world.stalled.push(job);
  if (fate === "ended") world.idle[job.server.role].push(job.server);
  await job.request?.[fate]();
}

async function newJob(world, name, role) {
  const server = world.idle[role].pop() ?? (await world.server.ask("start", role));
  return { name, server, steps: 0, beganAt: world.server.now(), forgettings: world.forgettings };
}

export async function runTasks(world) {
  const job = { ...(await newJob(world, "tasks", "tasks")), paid: paymentsThatStand(world) };
  await world.server.ask("beginTasks", job.server.key);
  await advance(world, job);
}

/** What people may be told when they act at a bad moment. Any other error fails the life. */
const REFUSALS = ["stripe_failed", "payment_in_progress", "invalid_state", "payment_method_required", "limit_reached"];

/**
 * `send` makes one request. If its server dies it is sent again, with the same idempotency key. `then` gets its answer,
 * which for a server that stalls is long after this has returned.
 */
export async function request(world, name, send, { then, idempotencyKey = randomUUID() } = {}) {
  const job = await newJob(world, name, "requests");
  const cut = new AbortController();
  const client = clientFor(job.server, world.server.adminToken, { timeoutMs: Infinity });
  const reply = send(client, { idempotencyKey, signal: cut.signal }, job.server).then(
    (answer) => ({ answer }),
    (error) => ({ error }),
  );
  job.request = {
    async ended() {
      const { answer, error } = await reply;
      if (!error) return then?.(answer);
      if (!REFUSALS.includes(error.code) && error.details?.field !== "amount") throw error;
      world.tell(`  ${name}: ${error.code}`);
    },
    killed() {
      cut.abort();
      return request(world, name, send, { then, idempotencyKey });
    },
  };
  await advance(world, job);
}
