// However often a key was sent, and to whichever replicas, it made one thing at most, and every answer named that.
import type { Kind, Operation, RunRecord } from "../record.js";
import { byId, groupBy } from "./group-by.js";
import type { Verdict } from "./verdict.js";

const answerOf = ({ instance, promise, memberOperationId }: Operation) =>
  instance?.id ?? promise?.id ?? memberOperationId;

export function checkKeys({ history, instances, promises, memberOperations }: RunRecord, verdict: Verdict): void {
  const operations = byId(history);
  // The keys' own table is not asked: it has one row for a key by construction.
  const kinds: [Kind, string, Map<string, { id: string }[]>][] = [
    ["create", "instances", groupBy(instances, ({ name }) => name)],
    ["promise", "promises", groupBy(promises, ({ name }) => name)],
    ["member", "member operations", groupBy(memberOperations, (row) => operations.get(row.correlationId)?.key)],
  ];
  for (const [kind, things, stored] of kinds) {
    const count = verdict.counter(`keys of ${things} that were answered more than once`);
    for (const [key, senders] of groupBy(history, (each) => (each.kind === kind ? each.key : undefined))) {
      const answered = senders.filter(answerOf);
      if (answered.length > 1) count();
      const ids = new Set([...answered.map(answerOf), ...(stored.get(key) ?? []).map(({ id }) => id)]);
      if (ids.size > 1) verdict.find(`The key ${key} has ${ids.size} ${things}: ${[...ids].join(", ")}.`);
      const madeBy = Math.min(...answered.map(({ endedAt }) => endedAt));
      for (const { id, refusal, startedAt } of senders)
        if (refusal && startedAt > madeBy) verdict.find(`${id} repeated the key ${key}, and got ${refusal}.`);
    }
  }
}
