// What a request does to an instance. Asking for what is already so makes no transition.
import { isDeepStrictEqual } from "node:util";
import { ApiError } from "../../../../contract/api-error.js";
import type { Instance, InstanceFields, OperationRecord, StopCause, Transition } from "../model.js";
import { checkFeature, demandsBackups } from "./features.js";
import { isPause, staysStopped } from "./kinds.js";
import { behindGates, cancelledGates } from "./on-gates.js";
import { billedUntil } from "./on-health.js";
import {
  advance,
  begin,
  checkMayBegin,
  finishEnding,
  markDeleted,
  type Requester,
  stateError,
  tracedTo,
} from "./operation.js";

type Request = { origin: Requester };

export function onUpdate(instance: Instance, { update }: { update: Partial<InstanceFields> }): Transition[] {
  const { status } = instance;
  if (status === "deleted") throw new ApiError("invalid_state", "The instance is deleted.", { status });
  if (status === "deleting" && update.deletion_protection) throw stateError(instance, "protection");
  if (demandsBackups(update.backup_policy) && instance.claims > 0) checkFeature(instance, "backups");
  return onAmend(instance, { fields: update });
}

/** Sets fields that are no part of the lifecycle. */
export function onAmend(instance: Instance, { fields }: { fields: Partial<InstanceFields> }): Transition[] {
  const next = { ...instance, ...fields };
  return isDeepStrictEqual(next, { ...instance }) ? [] : [{ next, event: "apps.instance.updated" }];
}

export function onRetry(instance: Instance, { origin }: Request): Transition[] {
  checkMayBegin(instance, "deploy", "retry");
  return [advance(instance, behindGates(begin(instance, "deploy", origin)))];
}

export function onStart(instance: Instance, { origin }: Request): Transition[] {
  if (staysStopped(instance))
    return [advance(instance, behindGates({ ...begin(instance, "start", origin), holds_gpus: true }))];
  if (["failed", "deleting", "deleted"].includes(instance.status)) throw stateError(instance, "start");
  return [];
}

/** Says why an instance that was to be started again stays stopped. */
export const onStartRefused = (instance: Instance, { reason }: { reason: string }): Transition[] => [
  advance(instance, { ...instance, operation_reason: `It was not started again. ${reason}` }),
];

const endOfBilling = (instance: Instance): Partial<OperationRecord> => ({
  billed_until: billedUntil(instance)?.toISOString(),
});

export function onStop(instance: Instance, { origin, cause }: Request & { cause: StopCause }): Transition[] {
  if (instance.operation_kind === "stop") {
    // Whoever stops an instance that a suspension or a hold stopped does not want it back when that ends.
    // Nor is one that is on the move to be started again.
    const isToStay = instance.stop_cause === "move" || (isPause(instance.stop_cause) && !isPause(cause));
    return isToStay ? [advance(instance, { ...instance, stop_cause: cause, ...tracedTo(origin) })] : [];
  }
  const stopping = {
    ...begin(instance, "stop", origin, { ...endOfBilling(instance), cause: cause === "request" ? null : cause }),
    stop_cause: cause,
    failure_reason: instance.failure_reason,
  };
  return [advance(instance, instance.claims > 0 ? stopping : finishEnding(stopping))];
}

export function checkUnprotected({ deletion_protection, status }: Instance): void {
  if (!deletion_protection) return;
  const message = "The instance is protected from deletion. A project admin must turn deletion_protection off first.";
  throw new ApiError("deletion_protected", message, { status });
}

function beginTeardown(instance: Instance, origin: Requester, cause?: "expiry"): Transition[] {
  if (instance.operation_kind === "delete") return [];
  checkUnprotected(instance);
  const deleting = {
    ...begin(instance, "delete", origin, { ...endOfBilling(instance), cause }),
    gates: cancelledGates(instance),
  };
  const begun = advance(instance, deleting);
  return instance.claims > 0 ? [begun] : [begun, advance(deleting, finishEnding(deleting))];
}

export function onDelete(instance: Instance, { origin, cause }: Request & { cause?: "expiry" }): Transition[] {
  if (!instance.shared_runtime_id || instance.operation_kind === "delete")
    return beginTeardown(instance, origin, cause);
  const message = `The instance backs the shared runtime ${instance.shared_runtime_id}. An org admin must delete that first.`;
  throw new ApiError("in_use", message, { status: instance.status });
}

/** The teardown stays queued: that is the mark by which a returning operator reaps the workload. */
export function onForceDelete(instance: Instance, { origin }: Request): Transition[] {
  const begun = beginTeardown(instance, origin);
  const deleting = begun.at(-1)?.next ?? instance;
  if (deleting.status === "deleted") return begun;
  const next = { ...markDeleted(deleting), ...tracedTo(origin), force_deleted_at: instance.now };
  return [...begun, advance(deleting, next)];
}

/** Whether an operator can still be chosen, which is while none has taken the instance. */
export const isAssignable = ({ claims, operation_kind }: Instance): boolean =>
  claims === 0 && operation_kind !== "delete";

/** Gives all of the instance's work to one operator, or with null to whichever claims it first. */
export function onAssign(instance: Instance, { operator }: { operator: string | null }): Transition[] {
  if (operator === instance.operator_service_account_id && (instance.operator_chosen || instance.claims > 0)) return [];
  if (isAssignable(instance))
    return onAmend(instance, {
      fields: { operator_service_account_id: operator, operator_chosen: operator !== null, granted_gpus: null },
    });
  if (instance.operation_kind === "delete") throw stateError(instance, "assignment");
  const message = "An operator has taken the instance, and has its data. Request a new instance.";
  throw new ApiError("invalid_state", message, { status: instance.status });
}
