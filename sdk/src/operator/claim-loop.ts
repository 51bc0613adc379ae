// Claims no more work than there is room for, and runs each item apart from the others.
import { pause } from "../core/abort.js";
import { Alarm } from "./alarm.js";
import { performWork } from "./perform-work.js";
import type { Operator, Reach } from "./session.js";

const MOST_PER_CLAIM = 100;
const PAUSE_AFTER_EMPTY_CLAIM_MS = 100;

/** Ends only by rejecting, when the operator stops or a claim is refused. Work in flight stays in `inFlight`. */
export async function claimLoop(
  { stopping }: Operator,
  reach: Reach,
  concurrency: number,
  inFlight: Set<Promise<void>>,
): Promise<never> {
  const roomMade = new Alarm();
  for (;;) {
    while (inFlight.size >= concurrency && !stopping.aborted) await roomMade.sleep(Infinity, stopping);
    stopping.throwIfAborted();
    let claimed = 0;
    await reach.claim(Math.min(concurrency - inFlight.size, MOST_PER_CLAIM), (session, item) => {
      const work = performWork(session, item).finally(() => {
        inFlight.delete(work);
        roomMade.ring();
      });
      inFlight.add(work);
      claimed++;
    });
    // A server that is stopping answers every wait at once.
    if (claimed === 0) await pause(PAUSE_AFTER_EMPTY_CLAIM_MS, stopping);
  }
}
