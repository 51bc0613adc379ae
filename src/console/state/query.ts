// Reading from the server. Nothing is cached: whatever is on screen is read again when something may have changed.
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { AppyardConnectionError, AppyardError } from "appyard/sdk";
import { Store } from "./store.js";

/** `action` is a change made in this tab. `news` is an event from the server, or the passing of time. */
type Cause = "action" | "news";

const changes = new Store<Cause>("action");

const RETRY_MS = 3_000;

const isOutage = (error: unknown): boolean =>
  error instanceof AppyardConnectionError ||
  (error instanceof AppyardError && (error.status >= 500 || error.status === 429));

export const refresh = (cause: Cause = "action"): void => changes.set(cause);

/** While a refresh fails, it has both the error and the data from before. */
export interface Query<Data> {
  data?: Data;
  error?: unknown;
}

/** `on` lists what reads it again, apart from a change of `inputs`. With none, it is read only once. */
export function useQuery<Data>(
  load: () => Promise<Data>,
  inputs: unknown[] = [],
  on: Cause[] = ["action", "news"],
): Query<Data> {
  const subject = useMemo(() => ({}), inputs);
  const [result, setResult] = useState<Query<Data> & { subject?: object }>({});

  useLayoutEffect(() => {
    let [wanted, reading, outdated] = [true, false, false];
    let data: Data | undefined;
    let retry: number | undefined;
    // One read at a time, so that a burst of events neither piles up requests nor lets an old answer win.
    async function read(): Promise<void> {
      outdated = true;
      if (reading) return;
      reading = true;
      while (outdated && wanted) {
        outdated = false;
        let error: unknown;
        try {
          data = await load();
        } catch (thrown) {
          error = thrown;
        }
        if (!wanted) return;
        setResult({ subject, data, error });
        clearTimeout(retry);
        if (isOutage(error) && on.length > 0) retry = setTimeout(() => void read(), RETRY_MS);
      }
      reading = false;
    }
    void read();
    const unsubscribe = changes.subscribe((cause) => void (on.includes(cause) && read()));
    return () => {
      wanted = false;
      clearTimeout(retry);
      unsubscribe();
    };
  }, [subject]);

  return result.subject === subject ? result : {};
}
