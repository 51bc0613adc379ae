// Kills processes with SIGKILL, alone and together, spread evenly over the load.
import { setTimeout as sleep } from "node:timers/promises";
import type { Random } from "./random.js";
import type { Victim } from "./record.js";
import { type Cluster, startAll } from "./system/cluster.js";

/** Dealt in turn, so that even the shortest run has one of each. */
const DECK: Victim[] = ["PostgreSQL", "replica", "operator", "agent", "replica", "operator", "replica", "operator"];
export const FEWEST_KILLS = new Set(DECK).size;

/** The victims of each round die together. No round has two of a kind, but for replicas, of which all may go. */
export function planRounds(kills: number, random: Random): Victim[][] {
  const rounds: Victim[][] = [];
  for (const victim of random.shuffled(Array.from({ length: kills }, (_, n) => DECK[n % DECK.length] as Victim))) {
    const last = rounds.at(-1);
    const fits = last && last.length < 3 && (victim === "replica" || !last.includes(victim));
    if (fits && random.percent(45)) last.push(victim);
    else rounds.push([victim]);
  }
  return rounds;
}

/** Returns who died, once all are back. */
export async function strike({ postgres, services }: Cluster, round: Victim[], random: Random): Promise<Victim[]> {
  const replicas = random.shuffled(services.replica);
  const kill = (victim: Victim) =>
    victim === "PostgreSQL"
      ? postgres.crashAndRestart().then(() => true)
      : (victim === "replica" ? replicas.pop() : random.pick(services[victim]))?.kill();
  const died = await Promise.all(round.map(async (victim) => ((await kill(victim)) ? [victim] : [])));
  await sleep(random.below(500));
  await startAll(Object.values(services).flat());
  return died.flat();
}
