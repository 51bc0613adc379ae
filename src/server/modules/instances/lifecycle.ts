// An instance's lifecycle, as a table and as pure functions from an instance to the steps that it takes next.
import { isDeepStrictEqual } from "node:util";
import { ApiError } from "../../contract/api-error.js";
import type { Schemas } from "../../contract/index.js";
import { secondsAfter } from "../../db/index.js";
import type { Origin } from "../access/index.js";
import type { Instance, Status, Step } from "./model.js";

/** For each thing that can happen, the status that it leads to from each status that allows it. */
export const TRANSITIONS = {
  claim: { requested: "deploying" },
  hand_back: { deploying: "requested" },
  come_up: { deploying: "running" },
  fail: { requested: "failed", deploying: "failed", running: "failed" },
  retry: { failed: "requested" },
  delete: { requested: "deleting", deploying: "deleting", running: "deleting", failed: "deleting" },
  finish_deleting: { deleting: "deleted" },
} as const satisfies Record<string, Partial<Record<Status, Status>>>;

/** A teardown has no such cap: giving up on one would leave a workload that nothing owns. */
export const MAX_DEPLOY_ATTEMPTS = 5;
const MAX_BACKOFF_SECONDS = 300;
const STALE_AFTER_SECONDS = 90;

function move({ status }: Instance, happening: keyof typeof TRANSITIONS): Status {
  const table: Partial<Record<Status, Status>> = TRANSITIONS[happening];
  const next = table[status];
  if (next) return next;
  const message = `The instance is ${status}, and only one that is ${Object.keys(table).join(" or ")} allows a ${happening}.`;
  throw new ApiError("invalid_state", message, { status });
}

const NO_HEALTH = { health_status: "unknown", health_reason: null } as const;
const NO_WORK = { lease_id: null, work_due_at: null, declined_by: null, review_at: null } as const;

export function beginOperation(kind: Schemas["OperationKind"], origin: Origin) {
  return {
    operation_kind: kind,
    operation_state: "pending",
    operation_reason: null,
    operation_attempts: 0,
    operation_correlation_id: origin.correlationId,
    operation_traceparent: origin.traceparent,
    failure_reason: null,
    lease_id: null,
    declined_by: null,
    ...NO_HEALTH,
  } satisfies Step;
}

function timeOperation({ now, deadline_seconds }: Instance) {
  const deadline = secondsAfter(now, deadline_seconds);
  return { work_due_at: now, operation_deadline_at: deadline, review_at: deadline } satisfies Step;
}

function fail(instance: Instance, reason: string): Step {
  const operation: Step = instance.status === "running" ? {} : { operation_state: "failed", operation_reason: reason };
  return { status: move(instance, "fail"), failure_reason: reason, ...operation, ...NO_WORK, ...NO_HEALTH };
}

function markDeleted(instance: Instance): Step {
  return { status: move(instance, "finish_deleting"), deleted_at: instance.now, failure_reason: null, review_at: null };
}

/** The teardown of a force-deleted instance ends this way too, long after its status did. */
function endTeardown(instance: Instance): Step {
  const status = instance.status === "deleted" ? {} : markDeleted(instance);
  return { ...status, ...NO_WORK, operation_state: "succeeded", operation_reason: null, runtime_state: {} };
}

const holdUp = ({ status }: Instance, reason: string): Step => ({
  operation_reason: reason,
  ...(status === "deleting" && { failure_reason: reason }),
});

export function onRetry(instance: Instance, origin: Origin): Step[] {
  return [{ status: move(instance, "retry"), ...beginOperation("deploy", origin), ...timeOperation(instance) }];
}

export function onDelete(instance: Instance, origin: Origin): Step[] {
  if (instance.operation_kind === "delete") return [];
  const deleting: Step = {
    status: move(instance, "delete"),
    ...beginOperation("delete", origin),
    ...timeOperation(instance),
    review_at: secondsAfter(instance.now, 1),
  };
  return instance.claims > 0 ? [deleting] : [deleting, endTeardown({ ...instance, ...deleting })];
}

/** The teardown stays queued: that is the mark by which a returning operator reaps the workload. */
export function onForceDelete(instance: Instance, origin: Origin): Step[] {
  const steps = onDelete(instance, origin);
  const after = steps.reduce<Instance>((current, step) => ({ ...current, ...step }), instance);
  if (after.status === "deleted") return steps;
  const trace = { operation_correlation_id: origin.correlationId, operation_traceparent: origin.traceparent };
  return [...steps, { ...markDeleted(after), ...trace, force_deleted_at: instance.now }];
}

export function onReport(instance: Instance, report: Schemas["WorkReport"]): Step {
  const { now, operation_attempts: attempts } = instance;
  const isDeploy = instance.operation_kind === "deploy";
  const state = { runtime_state: report.runtime_state ?? instance.runtime_state };
  if (report.outcome === "succeeded") {
    if (!isDeploy) return endTeardown(instance);
    return {
      status: move(instance, "come_up"),
      ...state,
      ...NO_WORK,
      operation_state: "succeeded",
      operation_reason: null,
      health_status: "healthy",
      last_heartbeat_at: now,
      review_at: secondsAfter(now, STALE_AFTER_SECONDS),
    };
  }
  const reason = report.failure_reason || "The operator gave no reason.";
  if (isDeploy && report.outcome === "failed") return { ...fail(instance, reason), ...state };
  if (isDeploy && attempts >= MAX_DEPLOY_ATTEMPTS)
    return { ...fail(instance, `Gave up after ${attempts} attempts: ${reason}`), ...state };
  const work_due_at = secondsAfter(now, Math.min(2 ** (attempts - 1), MAX_BACKOFF_SECONDS));
  return { ...holdUp(instance, reason), ...state, operation_state: "pending", lease_id: null, work_due_at };
}

/** Undoes a claim. If it was the only one, no workload exists, and any operator may have the instance. */
export function onDecline(instance: Instance): Step {
  const { claims, operator_service_account_id: operator, operator_chosen } = instance;
  const untied: Step =
    claims === 1
      ? { status: move(instance, "hand_back"), operator_service_account_id: operator_chosen ? operator : null }
      : {};
  return {
    ...untied,
    ...holdUp(instance, "An operator declined the work."),
    claims: claims - 1,
    operation_attempts: instance.operation_attempts - 1,
    operation_state: "pending",
    lease_id: null,
    declined_by: operator,
    work_due_at: secondsAfter(instance.now, 1),
  };
}

/** For a running instance. There is no step when the report says nothing new. */
export function onHealth(instance: Instance, report: Schemas["HealthReport"]): Step | undefined {
  const runtime_state = report.runtime_state ?? instance.runtime_state;
  if (report.status === "failed") return { ...fail(instance, report.reason || "The workload is gone."), runtime_state };
  const health_reason = (report.status === "unhealthy" && report.reason) || null;
  const isNew =
    report.status !== instance.health_status ||
    health_reason !== instance.health_reason ||
    !isDeepStrictEqual(runtime_state, instance.runtime_state);
  if (!isNew) return undefined;
  const review_at = secondsAfter(instance.now, STALE_AFTER_SECONDS);
  return { health_status: report.status, health_reason, runtime_state, last_heartbeat_at: instance.now, review_at };
}

/** What time alone has done to an instance: a step to take, or else when to look again. */
export type Review = { step: Step } | { nextAt: Date | null };

function reviewDeploy(instance: Instance): Review {
  const { now, operation_deadline_at: deadline, operation_attempts: attempts, work_due_at } = instance;
  if (deadline <= now) {
    const cause =
      instance.operation_reason ??
      (attempts === 0 ? `No ${instance.runtime_backend} operator took it.` : "Its operator did not finish.");
    return { step: fail(instance, `The deploy missed its deadline of ${instance.deadline_seconds} s. ${cause}`) };
  }
  if (attempts < MAX_DEPLOY_ATTEMPTS || !work_due_at) return { nextAt: deadline };
  if (work_due_at > now) return { nextAt: work_due_at < deadline ? work_due_at : deadline };
  return { step: fail(instance, `Gave up after ${attempts} attempts: the operator's lease lapsed without a report.`) };
}

function reviewTeardown(instance: Instance, operatorHasKey: boolean): Review {
  const { now, operation_reason: known } = instance;
  const late =
    instance.operation_deadline_at <= now
      ? `The teardown missed its deadline of ${instance.deadline_seconds} s.`
      : null;
  const reason = operatorHasKey
    ? (known ?? late)
    : "The operator's service account has no valid key. Issue one, or have a platform role force-delete the instance.";
  if (reason && reason !== known) return { step: holdUp(instance, reason) };
  const quietSeconds = (now.getTime() - instance.updated_at.getTime()) / 1000;
  return { nextAt: secondsAfter(now, Math.min(Math.max(quietSeconds, 1), 60)) };
}

function reviewHealth({ now, last_heartbeat_at }: Instance): Review {
  const staleAt = secondsAfter(last_heartbeat_at ?? now, STALE_AFTER_SECONDS);
  if (staleAt > now) return { nextAt: staleAt };
  const health_reason = `The operator has not reported for ${STALE_AFTER_SECONDS} s.`;
  return { step: { health_status: "stale", health_reason, review_at: null } };
}

export function onReview(instance: Instance, operatorHasKey: boolean): Review {
  switch (instance.status) {
    case "requested":
    case "deploying":
      return reviewDeploy(instance);
    case "deleting":
      return reviewTeardown(instance, operatorHasKey);
    case "running":
      return reviewHealth(instance);
    case "failed":
    case "deleted":
      return { nextAt: null };
  }
}

export function eventTypeOf(instance: Instance, step: Step): Schemas["InstanceEventType"] {
  const after = { ...instance, ...step };
  if (after.status !== instance.status) return `apps.instance.${after.status}`;
  if (after.status !== "running") return "apps.instance.operation_updated";
  const sameHealth = after.health_status === instance.health_status && after.health_reason === instance.health_reason;
  return sameHealth ? "apps.instance.runtime_state_changed" : "apps.instance.health_changed";
}
