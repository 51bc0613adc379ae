import { setTimeout as sleep } from "node:timers/promises";

interface Patience {
  seconds: number;
  everyMs?: number;
  signal: AbortSignal;
}

/** Returns false if the time runs out first. */
export async function until(isSo: () => unknown, { seconds, everyMs = 100, signal }: Patience): Promise<boolean> {
  for (const giveUpAt = performance.now() + seconds * 1000; performance.now() < giveUpAt; await sleep(everyMs)) {
    signal.throwIfAborted();
    if (await isSo()) return true;
  }
  return false;
}
