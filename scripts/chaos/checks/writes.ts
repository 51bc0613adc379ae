// What a client was told must still be so: in the tables, in the feed and in the audit log.
import { type EventRow, INSTANCE_WRITES, type InstanceSighting, type Operation, type RunRecord } from "../record.js";
import { byId, groupBy } from "./group-by.js";
import type { Verdict } from "./verdict.js";

const isOfInstance = ({ type }: EventRow): boolean => type.startsWith("apps.instance.");

/** Whether the answer shows what was asked for. One that asks for what is already so writes nothing of its own. */
const SHOWS: Partial<Record<Operation["kind"], (seen: InstanceSighting) => boolean>> = {
  stop: ({ operationKind }) => operationKind === "stop",
  start: ({ operationKind }) => operationKind !== "stop",
  delete: ({ status }) => status === "deleting" || status === "deleted",
};

function checkInstanceAnswers({ history, events, instances }: RunRecord, verdict: Verdict): void {
  const counters = new Map<string, () => void>(
    INSTANCE_WRITES.map((kind) => [kind, verdict.counter(`instance writes: ${kind}`)]),
  );
  counters.set("read", verdict.counter("instance reads"));
  const [rows, histories] = [byId(instances), groupBy(events.filter(isOfInstance), ({ instanceId }) => instanceId)];
  for (const { id, kind, key, instance: seen } of history) {
    if (!seen) continue;
    counters.get(kind)?.();
    const what = `The ${kind} ${id} was answered with revision ${seen.revision} of ${seen.id}`;
    const [row, own = []] = [rows.get(seen.id), histories.get(seen.id)];
    // The time tells a revision from another that took its number after it was lost.
    const event = own.find(({ payload }) => payload.revision === seen.revision);
    const mustHaveWritten = kind !== "read" && kind !== "create" && (!SHOWS[kind] || seen.operationId === id);
    if (!row || row.revision < seen.revision || (key && row.name !== key)) verdict.find(`${what}, which is lost.`);
    else if (event?.at !== seen.updatedAt || event.payload.status !== seen.status)
      verdict.find(`${what}, which has ${event ? "the event of another change" : "no event"}.`);
    else if (mustHaveWritten && !own.some(({ correlationId }) => correlationId === id))
      verdict.find(`${what}, but it has no event of its own.`);
    else if (SHOWS[kind]?.(seen) === false) verdict.find(`${what}, which does not show it.`);
  }
  for (const { id, name, label, configMark } of instances) {
    const lastBy = (type: string) => histories.get(id)?.findLast((event) => event.type === type)?.correlationId;
    if (label !== (lastBy("apps.instance.updated") ?? null))
      verdict.find(`The instance ${id} has the label ${label}, which is not the last one written.`);
    if (configMark !== (lastBy("apps.instance.upgraded") ?? name))
      verdict.find(`The instance ${id} has the config ${configMark}, which is not that of its last upgrade.`);
  }
}

/** No replica may answer with less than any had answered before it was asked. */
function checkFreshness({ history }: RunRecord, verdict: Verdict): void {
  for (const [id, operations] of groupBy(history, ({ instance }) => instance?.id)) {
    const byEnd = operations.toSorted((a, b) => a.endedAt - b.endedAt);
    let [passed, known] = [0, 0];
    for (const { id: asker, startedAt, instance } of operations.toSorted((a, b) => a.startedAt - b.startedAt)) {
      for (; (byEnd[passed]?.endedAt ?? Infinity) < startedAt; passed++)
        known = Math.max(known, byEnd[passed]?.instance?.revision ?? 0);
      if (instance && instance.revision < known)
        verdict.find(`${asker} got revision ${instance.revision} of ${id}, after ${known} had been given out.`);
    }
  }
}

function checkOtherAnswers({ history, events, promises, memberOperations }: RunRecord, verdict: Verdict): void {
  const countPromise = verdict.counter("promise creations");
  const countMember = verdict.counter("member operations");
  const countRefusal = verdict.counter("refusals that left no trace");
  const kept = new Set([...promises, ...memberOperations].map(({ id }) => id));
  const begun = new Set(
    events
      .filter(({ type }) => type === "apps.promise.created" || type === "apps.member_operation.requested")
      .map(({ payload }) => payload.promise_id ?? payload.member_operation_id),
  );
  const writers = new Set(events.map(({ correlationId }) => correlationId));
  for (const { id, kind, outcome, inDoubt, promise, memberOperationId } of history) {
    const made = kind === "promise" ? promise?.id : memberOperationId;
    if (made) {
      (promise ? countPromise : countMember)();
      if (!kept.has(made) || !begun.has(made)) verdict.find(`${id} made ${made}, whose row or event is lost.`);
    } else if (outcome === "refused" && !inDoubt) {
      countRefusal();
      if (writers.has(id)) verdict.find(`The ${kind} ${id} was refused, and yet has an event.`);
    }
  }
}

const AUDITED = { instance: "app_instance", promise: "promise", installation: "installation" };

/** Each of these events is written with one audit entry, under the same correlation id. */
function checkAudit({ events, audit }: RunRecord, verdict: Verdict): void {
  const count = verdict.counter("events paired with their audit entries");
  const evented = groupBy(events, ({ type, instanceId, projectId, correlationId, payload }) => {
    const target = AUDITED[type.split(".")[1] as keyof typeof AUDITED] as string | undefined;
    return target && `${target} ${payload.promise_id ?? instanceId ?? projectId} by ${correlationId}`;
  });
  const audited = groupBy(
    audit.filter(({ targetType }) => Object.values(AUDITED).includes(targetType)),
    ({ targetType, targetId, correlationId }) => `${targetType} ${targetId} by ${correlationId}`,
  );
  for (const change of new Set([...evented.keys(), ...audited.keys()])) {
    const [inFeed = 0, inLog = 0] = [evented.get(change)?.length, audited.get(change)?.length];
    count(inFeed);
    if (inFeed !== inLog) verdict.find(`The change to ${change} has ${inFeed} event(s) and ${inLog} audit entries.`);
  }
}

function checkListings({ listings, instances }: RunRecord, verdict: Verdict): void {
  const summary = (rows: RunRecord["listings"][number]) =>
    rows
      .map(({ id, status }) => id + status)
      .sort()
      .join();
  const stored = summary(instances.filter(({ status }) => status !== "deleted"));
  verdict.counter("replicas' listings")(listings.length);
  for (const [index, listing] of listings.entries())
    if (summary(listing) !== stored) verdict.find(`Replica ${index + 1} lists other instances than the database has.`);
}

export function checkWrites(record: RunRecord, verdict: Verdict): void {
  for (const check of [checkInstanceAnswers, checkFreshness, checkOtherAnswers, checkAudit, checkListings])
    check(record, verdict);
}
