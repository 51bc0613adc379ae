// A promise is settled once, by one settler, and everyone is told the same. A gate holds until it is resolved.
import type { EventRow, Operation, PromiseRow, RunRecord } from "../record.js";
import { byId, groupBy } from "./group-by.js";
import type { Verdict } from "./verdict.js";

function problemOf({ state, content }: PromiseRow, settlements: EventRow[], told: Operation[]): string | undefined {
  if (settlements.length !== (state === "pending" ? 0 : 1)) return `has ${settlements.length} events of settlement`;
  const settler = settlements[0]?.correlationId;
  if (settler && settlements[0]?.payload.state !== state) return "has the event of another state";
  // A settler's value or error is its own id.
  if (["resolved", "rejected"].includes(state) && content !== settler) return `lacks what ${settler} settled it with`;
  const settledBy = Math.min(...told.filter(({ promise }) => promise?.state !== "pending").map((each) => each.endedAt));
  for (const { id, kind, startedAt, inDoubt, promise: seen } of told) {
    if (seen?.state === "pending" && kind !== "settle" && startedAt <= settledBy) continue;
    if (seen?.state !== state) return `was ${seen?.state} to ${id}`;
    if (kind !== "settle" && seen.content !== content) return `had another value for ${id}`;
    if (seen.won && id !== settler) return `was won by ${id}, though ${settler} settled it`;
    // A winner whose answer was lost hears from its retry that the promise is settled already.
    if (seen.won === false && id === settler && !inDoubt) return `was settled by ${id}, which was told that it lost`;
  }
  return undefined;
}

function checkGates({ events, instances }: RunRecord, verdict: Verdict): void {
  const count = verdict.counter("deploys behind a gate");
  const rows = byId(instances);
  const opened = new Set<string>();
  for (const { type, instanceId } of events) {
    if (!instanceId || !rows.get(instanceId)?.isGated) continue;
    if (type === "apps.promise.resolved") opened.add(instanceId);
    if (type !== "apps.instance.deploying") continue;
    count();
    if (!opened.has(instanceId)) verdict.find(`The instance ${instanceId} was deployed before its gate was resolved.`);
  }
}

export function checkPromises(record: RunRecord, verdict: Verdict): void {
  const countSettled = verdict.counter("settled promises");
  const countRaced = verdict.counter("of them with racing settlers");
  const countTimedOut = verdict.counter("of them timed out");
  const settlements = groupBy(record.events, ({ payload }) =>
    payload.state === "pending" ? null : payload.promise_id,
  );
  const sightings = groupBy(record.history, ({ promise }) => promise?.id);
  for (const row of record.promises) {
    const told = sightings.get(row.id) ?? [];
    sightings.delete(row.id);
    if (row.state !== "pending") countSettled();
    if (row.state === "timed_out") countTimedOut();
    if (told.filter(({ kind }) => kind === "settle").length > 1) countRaced();
    const problem = problemOf(row, settlements.get(row.id) ?? [], told);
    if (problem) verdict.find(`The promise ${row.id}, which is ${row.state}, ${problem}.`);
  }
  for (const [id, told] of sightings) verdict.find(`The promise ${id}, which ${told[0]?.id} saw, is lost.`);
  checkGates(record, verdict);
}
