// One run, from an empty database to its record.
import { setMaxListeners } from "node:events";
import type { Cleanup } from "../../src/process/cleanup.js";
import { scratchFolder } from "../services/program.js";
import { checkRun } from "./checks/check-run.js";
import { planRounds, strike } from "./faults.js";
import { gather, gatherAtRest } from "./gather.js";
import { type Load, startLoad } from "./load/start-load.js";
import { type Plant, plantFault } from "./plants.js";
import { Random } from "./random.js";
import type { RunRecord, Victim } from "./record.js";
import { type Cluster, startCluster } from "./system/cluster.js";
import { until } from "./until.js";

export interface Plan {
  seed: string;
  kills: number;
  operations: number;
  /** After this long the load ends short of its operations, though not short of its kills. */
  seconds: number;
  plant: Plant | undefined;
}

export interface Outcome {
  record: RunRecord;
  loadSeconds: number;
}

const STALL_SECONDS = 120;

/** Waits for the history to reach `count`, or the clock `deadline`. */
async function awaitOperations({ history }: Load, count: number, deadline: number, signal: AbortSignal): Promise<void> {
  for (let done = history.length; done < count && performance.now() < deadline; done = history.length) {
    if (!(await until(() => history.length > done, { seconds: STALL_SECONDS, everyMs: 20, signal })))
      throw new Error(`No operation has ended for ${STALL_SECONDS} s.`);
  }
}

async function injectFaults(cluster: Cluster, load: Load, plan: Plan, random: Random): Promise<Victim[]> {
  const { signal } = cluster.site;
  const rounds = planRounds(plan.kills, random);
  const began = performance.now();
  const awaitShare = (share: number) =>
    awaitOperations(load, plan.operations * share, began + plan.seconds * 1000 * share, signal);
  const kills: Victim[] = [];
  for (const [index, round] of rounds.entries()) {
    await awaitShare((index + 1) / (rounds.length + 1));
    console.log(`  after ${load.history.length} operations: kill -9 ${round.join(", ")}`);
    kills.push(...(await strike(cluster, round, random)));
    // Even when the rounds are behind their schedule, the system does some work between two.
    await awaitOperations(load, load.history.length + 100, Infinity, signal);
  }
  await awaitShare(1);
  return kills;
}

export async function runChaos(plan: Plan, logs: string, interrupted: AbortSignal, defer: Cleanup): Promise<Outcome> {
  const over = new AbortController();
  const signal = AbortSignal.any([interrupted, over.signal]);
  setMaxListeners(0, signal);
  const folder = scratchFolder(defer);
  try {
    const began = Date.now();
    const cluster = await startCluster({ folder, logs, incidents: [], signal, defer });
    if (plan.plant) await plantFault(cluster.postgres.url, plan.plant);
    const random = new Random(plan.seed);
    const loadBegan = performance.now();
    const load = startLoad(cluster, random);
    const kills = await injectFaults(cluster, load, plan, random.fork("faults"));

    // A short run may not yet have done everything once. A planted fault may keep it from ever doing so.
    const hasShownEnough = async () =>
      checkRun(await gather(cluster, load, kills)).every(({ unexercised }) => unexercised.length === 0);
    if (!plan.plant) await until(hasShownEnough, { seconds: STALL_SECONDS, everyMs: 2_000, signal });
    await load.end();
    const loadSeconds = (performance.now() - loadBegan) / 1000;
    console.log("  the load has ended; waiting for the system to settle");
    const record = await gatherAtRest(cluster, load, kills, began);
    return { record, loadSeconds };
  } finally {
    over.abort();
  }
}
