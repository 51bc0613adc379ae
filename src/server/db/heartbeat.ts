// One connection outside the pool, on which the server keeps asking whether the database is still there and takes
// writes. A failover may send no reset, and then nothing else would tell. It reopens, on the next host, when it is lost.
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import type { Logger } from "../../process/logger.js";
import { messageOf } from "../../process/startup-error.js";
import { type Addresses, takesWrites } from "./addresses.js";
import type { TimeLimits } from "./time-limits.js";

const RECONNECT_PAUSE_MS = 500;
const BEATS_PER_SILENCE = 5;

type State = "writable" | "read-only" | "silent";

export interface HeartbeatHooks {
  /** Called with each new connection that takes writes. What it resolves to is called when that one ends. */
  opened?(client: pg.Client): Promise<() => Promise<void>>;
  /** Called at each beat. */
  beat?(client: pg.Client): Promise<void>;
  /** Called when the host or its state changes, after which other connections to it are not to be trusted. */
  changed?(): void;
}

/** Returns the function that stops it. */
export function startHeartbeat(
  addresses: Addresses,
  config: pg.ClientConfig,
  { silenceMs }: TimeLimits,
  hooks: HeartbeatHooks,
  log: Logger,
): () => Promise<void> {
  const stop = new AbortController();
  let state: State | undefined;
  let usedUrl = addresses.current;
  let current: pg.Client | undefined;

  function note(found: State): void {
    const isSameHost = usedUrl === addresses.current;
    if (found === state && (found !== "writable" || isSameHost)) return;
    // A first answer from the host that the pool was just opened on is no change, and the server's start is using the pool.
    const isChange = state !== undefined || found === "silent" || !isSameHost;
    if (isChange || found !== "writable") log[found === "writable" ? "info" : "warn"](`the database is ${found}`);
    [state, usedUrl] = [found, addresses.current];
    if (isChange) hooks.changed?.();
  }

  /** Resolves to whether the host took writes until the connection ended. */
  async function keepUntilLost(client: pg.Client): Promise<boolean> {
    const ended = new AbortController();
    const end = (): void => ended.abort();
    client.on("error", end).on("end", end);
    await client.connect();
    let closed: (() => Promise<void>) | undefined;
    stop.signal.addEventListener("abort", end, { signal: ended.signal });
    try {
      while (!ended.signal.aborted && !stop.signal.aborted) {
        const isWritable = await takesWrites(client);
        note(isWritable ? "writable" : "read-only");
        if (!isWritable) return false;
        closed ??= await hooks.opened?.(client);
        await hooks.beat?.(client);
        await sleep(silenceMs / BEATS_PER_SILENCE, undefined, { signal: ended.signal }).catch(() => undefined);
      }
      return true;
    } finally {
      end();
      await closed?.();
    }
  }

  const running = (async () => {
    while (!stop.signal.aborted) {
      let wasWell = false;
      try {
        const timeouts = { query_timeout: silenceMs, connectionTimeoutMillis: silenceMs };
        current = new pg.Client({ ...config, ...timeouts, connectionString: addresses.current });
        wasWell = await keepUntilLost(current);
      } catch (error) {
        if (/timeout/i.test(messageOf(error))) note("silent");
        else if (!stop.signal.aborted) log.warn({ err: messageOf(error) }, "cannot reach the database");
      }
      // A goodbye to a silent peer would never end.
      void current?.end();
      current?.connection.stream.destroy();
      await sleep(RECONNECT_PAUSE_MS, undefined, { signal: stop.signal }).catch(() => undefined);
      if (!wasWell) addresses.moveOn();
    }
  })();

  return () => {
    stop.abort();
    return running;
  };
}
