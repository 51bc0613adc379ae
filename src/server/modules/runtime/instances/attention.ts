// Which instances someone should look at, and why. The rule is in SQL, so that lists can filter and count by it.
import type { Schemas } from "../../../contract/index.js";
import { raw } from "../../../db/index.js";
import { describeHold } from "./holds.js";
import { KINDS } from "./lifecycle/kinds.js";
import type { AttentionKind, Instance } from "./model.js";

/**
 * The first that holds for the instance `i` is its kind. The index ix_app_instances_attention has the same conditions,
 * so a change here needs a migration.
 */
const CAUSES: Record<AttentionKind, { when: string; reason: (instance: Instance) => (string | null)[] }> = {
  failed: { when: "i.status = 'failed'", reason: ({ failure_reason }) => [failure_reason ?? "It has failed."] },
  teardown_stuck: {
    when: "i.status = 'deleting' AND i.failure_reason IS NOT NULL",
    reason: ({ failure_reason }) => ["Its deletion is held up.", failure_reason],
  },
  suspended: {
    when: "i.stop_cause = 'suspension'",
    reason: ({ operation_reason }) => ["It was stopped because the app was suspended.", operation_reason],
  },
  held: {
    when: "i.stop_cause = 'hold'",
    reason: ({ hold, operation_reason }) =>
      hold
        ? ["It was stopped, and its data is kept.", describeHold(hold)]
        : ["It was stopped by a billing hold, which has been lifted.", operation_reason],
  },
  uninstalled: {
    when: "i.stop_cause = 'uninstall'",
    reason: () => ["It was stopped because the app was uninstalled."],
  },
  unhealthy: {
    when: "i.health_status = 'unhealthy'",
    reason: ({ health_reason }) => [health_reason ?? "It is unhealthy."],
  },
  stale: { when: "i.health_status = 'stale'", reason: () => ["Its operator has stopped reporting on it."] },
  change_failed: {
    // A restore follows a change that failed, unless a rollback asked for it. An action that fails has changed no workload.
    when: `i.status = 'running' AND i.operation_kind <> 'action' AND (i.operation_state = 'failed'
      OR (i.operation_kind = 'restore' AND i.operation_record ->> 'requested_kind' IS NULL))`,
    reason: ({ operation_reason, operation_kind }) => [operation_reason ?? `The ${KINDS[operation_kind].noun} failed.`],
  },
};

const causes = Object.entries(CAUSES);

export const ATTENTION_KIND = raw(
  `CASE ${causes.map(([kind, { when }]) => `WHEN ${when} THEN '${kind}'`).join(" ")} END`,
);

/** It is null, and not false, for some that need none. */
export const NEEDS_ATTENTION = raw(`(${causes.map(([, { when }]) => `(${when})`).join(" OR ")})`);

export function attentionOf(instance: Instance): Schemas["InstanceAttention"] {
  const { attention_kind: kind } = instance;
  return kind && { kind, reason: CAUSES[kind].reason(instance).filter(Boolean).join(" ") };
}
