// How an instance moves between releases, as pure functions. It has up to three: its own, the one that it is moving
// to, and the one before.
import { ApiError } from "../../contract/api-error.js";
import { secondsAfter } from "../../db/index.js";
import type { Origin } from "../access/index.js";
import type { Instance, Release, Step } from "./model.js";
import { NO_UPGRADE, NO_WORK, operationInPlace, STALE_AFTER_SECONDS } from "./transitions.js";

export interface SealedRelease {
  release: Release;
  sealed_config: string | null;
}

export function releaseOf(instance: Release): Release {
  const { app_version_id, app_version, config, hidden_config, artifact_id, artifact, total_gpus } = instance;
  return { app_version_id, app_version, config, hidden_config, artifact_id, artifact, total_gpus };
}

/** Whether nothing runs that an upgrade would have to replace. */
export const isDormant = ({ status, operation_kind, claims }: Instance): boolean =>
  operation_kind === "stop" || status === "failed" || (status === "requested" && claims === 0);

export function checkUpgradable(instance: Instance): void {
  const { status, operation_kind, work_due_at } = instance;
  if (operation_kind === "delete")
    throw new ApiError("invalid_state", `The instance is ${status}, which allows no upgrade.`, { status });
  if (work_due_at && !isDormant(instance)) {
    const message = `The instance's ${operation_kind} has not finished. Wait for it, or stop the instance.`;
    throw new ApiError("operation_in_progress", message, { status });
  }
}

function moveTo(instance: Instance, { release, sealed_config }: SealedRelease): Step {
  const { app_version, ...columns } = release;
  const previous = { previous_release: releaseOf(instance), sealed_previous_config: instance.sealed_config };
  return { ...columns, sealed_config, ...previous, ...NO_UPGRADE };
}

export function onUpgrade(
  instance: Instance,
  kind: "upgrade" | "rollback",
  target: SealedRelease & { deadline_seconds: number },
  origin: Origin,
): Step {
  if (isDormant(instance)) return moveTo(instance, target);
  return {
    ...operationInPlace({ ...instance, deadline_seconds: target.deadline_seconds }, kind, origin),
    next_release: target.release,
    sealed_next_config: target.sealed_config,
    reserved_gpus: Math.max(0, target.release.total_gpus - instance.total_gpus),
  };
}

export const finishUpgrade = (instance: Instance, release: Release): Step =>
  moveTo(instance, { release, sealed_config: instance.sealed_next_config });

/** `isRestored` says that the workload is known to be on the earlier release. If not, its operator must put it back. */
export function failUpgrade(instance: Instance, reason: string, isRestored: boolean): Step {
  const { operation_kind, operation_correlation_id: correlationId, operation_traceparent: traceparent } = instance;
  const operation_reason = `The ${operation_kind} to ${instance.next_release?.app_version} failed. ${reason}`;
  if (!isRestored)
    return { ...operationInPlace(instance, "restore", { correlationId, traceparent }), operation_reason };
  const review_at = secondsAfter(instance.now, STALE_AFTER_SECONDS);
  return { ...NO_UPGRADE, ...NO_WORK, operation_state: "failed", operation_reason, review_at };
}
