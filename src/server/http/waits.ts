// Requests that are held open. They end when the client leaves or the server stops.
import type { Response } from "express";
import type { Database } from "../db/index.js";
import type { Wait } from "../handler.js";

export interface Waits {
  /** `recheck` throws once the caller is no longer allowed. */
  forRequest(res: Response, recheck: () => Promise<unknown>): Wait;
}

export function createWaits(db: Database, stopping: AbortSignal): Waits {
  const open = new Set<AbortController>();
  stopping.addEventListener("abort", () => open.forEach((wait) => wait.abort()));

  return {
    forRequest: (res, recheck) => async (topic, seconds, look) => {
      if (seconds === 0 || stopping.aborted) return (await look()).value;
      const endsAt = performance.now() + seconds * 1000;
      const ended = new AbortController();
      open.add(ended);
      res.once("close", () => ended.abort());
      if (res.closed) ended.abort();
      const watch = db.wakeups.watch(topic, ended.signal);
      try {
        for (;;) {
          const { value, done, againInMs = Infinity } = await look();
          const left = endsAt - performance.now();
          if (done || left <= 0 || ended.signal.aborted) return value;
          await watch.next(Math.ceil(Math.min(left, againInMs)));
          if (!ended.signal.aborted) await recheck();
          if (ended.signal.aborted) return value;
        }
      } finally {
        watch.close();
        open.delete(ended);
      }
    },
  };
}
