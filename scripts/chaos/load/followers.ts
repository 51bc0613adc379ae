// Readers of the event feeds, which keep the id of each event that the SDK hands them.
import { setTimeout as sleep } from "node:timers/promises";
import { Appyard } from "appyard/sdk";
import type { Follower } from "../record.js";
import type { Cluster } from "../system/cluster.js";

/** Not a multiple of a page, so that cursors are handed over in the middle of one. */
const EVENTS_PER_REPLICA = 137;

/** Stays with one replica, and leaves its outages to the SDK. */
export async function followPlatform({ platform }: Cluster, { seen }: Follower, signal: AbortSignal): Promise<void> {
  for await (const { event_id } of (platform.at(-1) as Appyard).admin.events.follow({ signal })) seen.push(event_id);
}

/** Takes its cursor to the next replica whenever one fails, and every so often besides. */
export async function followProject(
  { urls }: Cluster,
  token: string,
  { projectId, seen }: Required<Follower>,
  signal: AbortSignal,
): Promise<void> {
  const feeds = urls.map((url) => new Appyard({ url, token }).project(projectId).events);
  for (let turn = 0, cursor: string | undefined; !signal.aborted; turn++) {
    const moveOn = new AbortController();
    const leave = () => moveOn.abort();
    signal.addEventListener("abort", leave);
    const feed = (feeds[turn % feeds.length] as (typeof feeds)[number]).follow({
      cursor,
      signal: moveOn.signal,
      onRetry: leave,
    });
    for await (const { event_id } of feed) if (seen.push(event_id) % EVENTS_PER_REPLICA === 0) break;
    signal.removeEventListener("abort", leave);
    cursor = feed.cursor;
    await sleep(100);
  }
}
