// Each instance's events tell its whole life, one revision at a time, and each follower saw the feed as it is.
import type { AppInstanceStatus } from "appyard/sdk";
import type { EventRow, InstanceRow, RunRecord } from "../record.js";
import { groupBy } from "./group-by.js";
import type { Verdict } from "./verdict.js";

/** Written apart from the server's table, so that a mistake there is not repeated here. */
const NEXT: Record<AppInstanceStatus | "nothing", AppInstanceStatus[]> = {
  nothing: ["requested"],
  requested: ["deploying", "failed", "stopped", "deleting"],
  // `requested` follows these two when a start overtakes a stop.
  deploying: ["requested", "running", "failed", "stopped", "deleting"],
  running: ["requested", "failed", "stopped", "deleting"],
  failed: ["requested", "stopped", "deleting"],
  stopped: ["requested", "deleting"],
  deleting: ["deleted"],
  deleted: [],
};

function problemOf(row: InstanceRow, own: EventRow[]): string | undefined {
  let status: keyof typeof NEXT = "nothing";
  for (const [index, { type, payload }] of own.entries()) {
    const { revision, status: next } = payload;
    if (revision !== index + 1) return `has revision ${revision} where ${index + 1} should be`;
    if (!next || (next !== status && !NEXT[status].includes(next)))
      return `went from ${status} to ${next} in revision ${revision}`;
    if ((next !== status) !== (type === `apps.instance.${next}`))
      return `has ${type} for going from ${status} to ${next} in revision ${revision}`;
    status = next;
  }
  if (own.length === row.revision && status === row.status) return undefined;
  return `is ${row.status} at revision ${row.revision}, but its events end with ${status} at ${own.length}`;
}

export function checkEvents({ events, instances, followers }: RunRecord, verdict: Verdict): void {
  const countInstance = verdict.counter("instances");
  const countEvent = verdict.counter("events of theirs");
  const countSeen = verdict.counter("events that followers saw");
  const histories = groupBy(events, ({ type, instanceId }) => (type.startsWith("apps.instance.") ? instanceId : null));
  for (const row of instances) {
    const own = histories.get(row.id) ?? [];
    histories.delete(row.id);
    countInstance();
    countEvent(own.length);
    const problem = problemOf(row, own);
    if (problem) verdict.find(`The instance ${row.id} ${problem}.`);
  }
  for (const id of histories.keys()) verdict.find(`There are events of ${id}, but no such instance.`);

  for (const { name, projectId, seen } of followers) {
    const feed = events.filter((event) => event.projectId === (projectId ?? event.projectId)).map(({ id }) => id);
    countSeen(seen.length);
    const place = (seen.length > feed.length ? seen : feed).findIndex((_, index) => seen[index] !== feed[index]);
    if (place >= 0)
      verdict.find(
        `${name} saw ${seen[place] ?? "nothing"} at ${place + 1}, where the feed has ${feed[place] ?? "ended"}.`,
      );
  }
}
