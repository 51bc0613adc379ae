// Replays the feed, and counts what is held after every event. The feed's order is safe for this: a write that takes
// room draws its event's number under the quota's lock, and so after every write whose room it counted on.
import type { EventRow, InstanceRow, RunRecord } from "../record.js";
import { type App, GPU_QUOTA, INSTANCE_QUOTAS } from "../terms.js";
import { byId } from "./group-by.js";
import type { Verdict } from "./verdict.js";

interface Holding {
  isLive: boolean;
  hasGpus: boolean;
  /** With one that is being added. */
  members: number;
}

const MEMBER_CHANGES: Record<string, number> = {
  "apps.member_operation.requested add": 1,
  "apps.member_operation.failed add": -1,
  "apps.member_operation.succeeded remove": -1,
};

function after(held: Holding, { type, payload }: EventRow): Holding {
  if (type === "apps.instance.requested") return { ...held, isLive: true, hasGpus: true };
  if (type === "apps.instance.stopped") return { ...held, hasGpus: false };
  if (type === "apps.instance.deleted") return { ...held, isLive: false, hasGpus: false };
  return { ...held, members: held.members + (MEMBER_CHANGES[`${type} ${payload.operation}`] ?? 0) };
}

const quotasOf = ({ projectId, app, gpusPerMember }: InstanceRow) => [
  { name: `${projectId} ${app}`, limit: INSTANCE_QUOTAS[app as App], of: ({ isLive }: Holding) => Number(isLive) },
  { name: "gpus", limit: GPU_QUOTA, of: ({ hasGpus, members }: Holding) => (hasGpus ? members * gpusPerMember : 0) },
];

export function checkQuotas({ events, instances, totals, history }: RunRecord, verdict: Verdict): void {
  const countTaken = verdict.counter("times that room was taken");
  const countFilled = verdict.counter("of them up to the limit");
  for (const key of ["max_instances_per_project", "max_gpus_per_org"])
    verdict.counter(`refusals by ${key}`)(history.filter(({ refusal }) => refusal === key).length);

  const rows = byId(instances);
  const holdings = new Map<string, Holding>();
  const used = new Map<string, number>();
  for (const event of events) {
    const row = rows.get(event.instanceId ?? "");
    if (!row) continue;
    const before = holdings.get(row.id) ?? { isLive: false, hasGpus: false, members: 1 };
    const now = after(before, event);
    holdings.set(row.id, now);
    for (const { name, limit, of } of quotasOf(row)) {
      const more = of(now) - of(before);
      const total = (used.get(name) ?? 0) + more;
      used.set(name, total);
      if (more <= 0) continue;
      countTaken();
      if (total === limit) countFilled();
      if (total > limit) verdict.find(`${event.correlationId} took the quota "${name}" to ${total} of ${limit}.`);
    }
  }
  const stored = new Map(totals.map(({ name, value }) => [name, value]));
  for (const name of new Set([...stored.keys(), ...used.keys()])) {
    const [value, replayed] = [stored.get(name) ?? 0, used.get(name) ?? 0];
    if (value !== replayed) verdict.find(`The server's total for "${name}" is ${value}, but ${replayed} are held.`);
  }
}
