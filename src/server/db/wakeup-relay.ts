// Carries wake-ups between servers with LISTEN and NOTIFY, on one connection that it reopens when it drops.
// They are sent in batches after the commit: a NOTIFY inside a transaction would make all commits take turns.
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import type { Logger } from "../../process/logger.js";
import { aborted } from "../../process/signals.js";
import { messageOf } from "../../process/startup-error.js";
import type { Wakeups } from "./wakeups.js";

const CHANNEL = "appyard_wakeups";
/** Keeps a payload under PostgreSQL's 8,000 bytes. */
const TOPICS_PER_MESSAGE = 150;
const BATCH_PAUSE_MS = 20;
const RECONNECT_PAUSE_MS = 500;

/** Returns the function that stops it. */
export function startWakeupRelay(config: pg.ClientConfig, wakeups: Wakeups, log: Logger): () => Promise<void> {
  const stop = new AbortController();
  const stopped = aborted(stop.signal);
  const unsent = new Set<string>();
  let connected: pg.Client | undefined;
  let sending: Promise<void> | undefined;

  async function send(client: pg.Client): Promise<void> {
    while (unsent.size > 0) {
      const topics = [...unsent];
      unsent.clear();
      while (topics.length > 0) {
        await client.query("SELECT pg_notify($1, $2)", [CHANNEL, topics.splice(0, TOPICS_PER_MESSAGE).join(" ")]);
      }
      await sleep(BATCH_PAUSE_MS);
    }
  }

  wakeups.relay = (topic) => {
    if (!connected) return;
    unsent.add(topic);
    sending ??= send(connected)
      .catch((error: unknown) => log.debug({ err: error }, "wake-ups were not relayed"))
      .finally(() => (sending = undefined));
  };

  async function listenUntilLost(client: pg.Client): Promise<void> {
    const lost = new Promise<void>((resolve) => client.on("error", () => resolve()).on("end", resolve));
    await client.connect();
    const { rows } = await client.query<{ pid: number }>("SELECT pg_backend_pid() AS pid");
    client.on("notification", ({ processId, payload = "" }) => {
      if (processId !== rows[0]?.pid) for (const topic of payload.split(" ")) wakeups.wake(topic);
    });
    await client.query(`LISTEN ${CHANNEL}`);
    connected = client;
    // Whatever was signalled while nobody listened is lost.
    wakeups.wakeAll();
    await Promise.race([lost, stopped]);
    await sending;
  }

  const running = (async () => {
    while (!stop.signal.aborted) {
      const client = new pg.Client(config);
      await listenUntilLost(client).catch((error: unknown) =>
        log.warn({ err: messageOf(error) }, "cannot listen for wake-ups"),
      );
      connected = undefined;
      await client.end();
      await sleep(RECONNECT_PAUSE_MS, undefined, { signal: stop.signal }).catch(() => undefined);
    }
  })();

  return () => {
    stop.abort();
    return running;
  };
}
