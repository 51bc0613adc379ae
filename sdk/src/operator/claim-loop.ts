// Claims no more work than there is room for, and runs each item apart from the others.
import { pause } from "../core/abort.js";
import type { WorkClaim } from "../generated/schemas.js";
import { Alarm } from "./alarm.js";
import { performWork } from "./perform-work.js";
import type { Session } from "./session.js";
import { POLL_SECONDS } from "../resources/wait-until.js";

const MOST_PER_CLAIM = 100;
const PAUSE_AFTER_EMPTY_CLAIM_MS = 100;

/** Ends only by rejecting, when the operator stops or a claim is refused. Work in flight stays in `inFlight`. */
export async function claimLoop(
  session: Session,
  { concurrency, filters }: { concurrency: number; filters: Partial<WorkClaim> },
  inFlight: Set<Promise<void>>,
): Promise<never> {
  const { project, adapter, ask, stopping } = session;
  const roomMade = new Alarm();
  const claim = {
    ...filters,
    runtime_backends: [...adapter.runtimeBackends],
    lease_seconds: session.leaseSeconds,
    wait_seconds: POLL_SECONDS,
  };
  for (;;) {
    while (inFlight.size >= concurrency && !stopping.aborted) await roomMade.sleep(Infinity, stopping);
    const max = Math.min(concurrency - inFlight.size, MOST_PER_CLAIM);
    const { items } = await ask(stopping, (options) => project.work.claim({ ...claim, max }, options));
    for (const item of items) {
      const work = performWork(session, item).finally(() => {
        inFlight.delete(work);
        roomMade.ring();
      });
      inFlight.add(work);
    }
    // A server that is stopping answers every wait at once.
    if (items.length === 0) await pause(PAUSE_AFTER_EMPTY_CLAIM_MS, stopping);
  }
}
