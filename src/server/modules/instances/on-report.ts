// What an operator's word does to an instance, as pure functions.
import { isDeepStrictEqual } from "node:util";
import type { Schemas } from "../../contract/index.js";
import { secondsAfter } from "../../db/index.js";
import type { Instance, Step } from "./model.js";
import {
  fail,
  finishEnding,
  holdUp,
  isEnding,
  MAX_DEPLOY_ATTEMPTS,
  move,
  STALE_AFTER_SECONDS,
  SUCCEEDED,
} from "./transitions.js";

const MAX_BACKOFF_SECONDS = 300;

export function onReport(instance: Instance, report: Schemas["WorkReport"], access: Step = {}): Step {
  const { now, operation_attempts: attempts } = instance;
  const isDeploy = !isEnding(instance);
  const state = { runtime_state: report.runtime_state ?? instance.runtime_state };
  if (report.outcome === "succeeded") {
    if (!isDeploy) return finishEnding(instance);
    return {
      status: move(instance, "come_up"),
      ...state,
      ...access,
      ...SUCCEEDED,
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
export function onHealth(instance: Instance, report: Schemas["HealthReport"], access: Step = {}): Step | undefined {
  const runtime_state = report.runtime_state ?? instance.runtime_state;
  if (report.status === "failed") return { ...fail(instance, report.reason || "The workload is gone."), runtime_state };
  const health_reason = (report.status === "unhealthy" && report.reason) || null;
  const isNew =
    Object.keys(access).length > 0 ||
    report.status !== instance.health_status ||
    health_reason !== instance.health_reason ||
    !isDeepStrictEqual(runtime_state, instance.runtime_state);
  if (!isNew) return undefined;
  const review_at = secondsAfter(instance.now, STALE_AFTER_SECONDS);
  return {
    ...access,
    health_status: report.status,
    health_reason,
    runtime_state,
    last_heartbeat_at: instance.now,
    review_at,
  };
}
