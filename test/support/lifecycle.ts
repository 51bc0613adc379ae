// What a history of `decide` commands is made of. A claim is not among them, so the database works that out with its own SQL.
import { ApiError } from "../../src/server/contract/api-error.js";
import { join, raw, sql } from "../../src/server/db/index.js";
import { decide } from "../../src/server/modules/runtime/instances/lifecycle/decide.js";
import { membersFor } from "../../src/server/modules/runtime/instances/members.js";
import { claimedColumns, isEligible } from "../../src/server/modules/runtime/work/eligible.js";

export const origin = { actor: { type: "user", id: "u" }, correlationId: "c", traceparent: null };

export const membersWith = (default_gpus) => membersFor({ components: [{ key: "main", default_gpus }] }, null);

const later = (instance, seconds) => new Date(instance.now.getTime() + seconds * 1000);

/** A command that is refused changes nothing. */
export const command = (type, fields) => (instance) => {
  try {
    return decide(instance, { type, origin, leaseId: instance.lease_id, ...fields });
  } catch (error) {
    if (error instanceof ApiError) return [];
    throw error;
  }
};

/** Reviews the instance only when it has asked for that, as the server does. */
export const pass = (seconds) => (instance) => {
  const next = { ...instance, now: later(instance, seconds) };
  return [{ next, isIdle: true }, ...(next.review_at && next.review_at <= next.now ? command("tick")(next) : [])];
};

/** Of one GPU, and not yet claimed. */
export function requested() {
  const now = new Date(0);
  const failed = {
    ...{
      now,
      updated_at: now,
      revision: 0,
      status: "failed",
      claims: 0,
      gates: [],
      runtime_state: {},
      endpoints: [],
      needs: {},
    },
    ...{ billing_refusal: null, hold: null, artifact_standing: null, last_heartbeat_at: null, previous_release: null },
    ...{ credential_names: ["password"], declares: { rotate: true, actions: true }, deadline_seconds: 900 },
    ...{ members: membersWith(1), total_gpus: 1, holds_gpus: true, granted_gpus: null, relocation: null },
  };
  return decide(failed, { type: "retry", origin })[0].next;
}

/** Returns the claim of an operator with these features, as a command. */
export function claimOn(server, account, features) {
  const accountId = sql`${account}::uuid`;
  const columns = Object.entries(claimedColumns(accountId, sql`now() + interval '30 s'`, features));
  const known = new Map();

  /** The row's times are as far from the database's clock as the instance's are from its own. */
  function claimInSql(row) {
    const statement = sql`SELECT now(), ${join(columns.map(([name, value]) => sql`${value} AS ${raw(name)}`))}
      FROM app_versions v RIGHT JOIN (SELECT) one ON false LEFT JOIN app_catalog a ON false,
        jsonb_populate_record(NULL::app_instances, ${JSON.stringify(row)}::jsonb || jsonb_build_object('work_due_at', now(),
          'operation_deadline_at', now() + ${row.isLate ? "-1 s" : "1 day"}::interval)) i
      WHERE ${isEligible(accountId, { features }, {}, accountId)}`;
    return server.sql(statement.text, ...statement.values);
  }

  return async (instance) => {
    const { status, operation_kind, operation_attempts, granted_gpus, total_gpus, reserved_gpus } = instance;
    const { work_due_at, now } = instance;
    if (!work_due_at || work_due_at > now) return [];
    const row = {
      ...{ status, operation_kind, operation_attempts, granted_gpus, total_gpus, reserved_gpus, revision: 0 },
      ...{ claims: Math.min(instance.claims, 1), queue_lane: instance.queue_lane && "lane" },
      isLate: instance.operation_deadline_at <= now,
    };
    const key = JSON.stringify(row);
    if (!known.has(key)) known.set(key, await claimInSql(row));
    return known.get(key).map(({ now: then, work_due_at: due, revision, claims, review_at: _, ...claimed }) => {
      const counts = { revision: instance.revision + revision, claims: instance.claims + claims - row.claims };
      const times = { updated_at: now, work_due_at: later(instance, (due - then) / 1000) };
      return { next: { ...instance, ...claimed, ...counts, ...times } };
    });
  };
}
