// What an instance waits for, why it has come to a halt, and why an action is not offered.
import type { AppInstance, InstanceAction, OperationId } from "appyard/sdk";
import { usePlace } from "../../state/place.js";
import { Notice, type Tone } from "../../ui/notice.js";
import { Copyable, Time } from "../../ui/values.js";
import { useAllowed } from "./allowed.js";
import { useOperators } from "./operators.js";
import { workOf } from "./state.js";

const STOPPED_BY = {
  suspension: "It was stopped because the app is suspended.",
  uninstall: "It was stopped because the app was uninstalled.",
  hold: "It was stopped by a hold on billing, and starts again by itself when that is lifted.",
  move: "It was stopped for a move to another host.",
};

function moveOf({ operation, stop_cause }: AppInstance): string {
  const move = "The platform is moving it to another host.";
  if (operation.kind === "move") return `${move} It goes on serving meanwhile.`;
  const staysStopped = operation.kind === "stop" && stop_cause !== "move";
  return `${move} ${staysStopped ? "It stays stopped." : "It is down while its data is copied, and starts again by itself."}`;
}

function waitOf(instance: AppInstance, operator: string | undefined): string {
  const { operation, runtime_backend, needs, status } = instance;
  const work = workOf(operation.kind);
  if (instance.queue)
    return status === "running"
      ? `The ${work} is in the queue. Meanwhile it runs as it is.`
      : "It is in the queue, and is not metered yet.";
  if (instance.activity === "moving") return moveOf(instance);
  if (operation.state === "waiting")
    return instance.gates.some(({ state }) => state === "pending")
      ? "Waiting for its gates to be resolved."
      : "Waiting for what it uses.";
  if (operation.state === "pending")
    return `Waiting for ${operator ?? `a ${runtime_backend} operator`} to take the ${work}.`;
  const wanted = status === "deploying" ? Object.keys(needs).join(", ") : "";
  return `The ${work} is being carried out by ${operator ?? "an operator"}.${wanted && ` It starts once these needs are met: ${wanted}.`}`;
}

function headlineOf(instance: AppInstance, operator: string | undefined): [Tone, string, string | null] | undefined {
  const { status, operation, health, failure_reason, stop_cause, attention } = instance;
  if (instance.activity !== "idle") return ["busy", waitOf(instance, operator), operation.reason ?? failure_reason];
  if (status === "failed") return ["bad", "This instance has failed.", failure_reason];
  if (operation.state === "failed") return ["warn", `The last ${workOf(operation.kind)} failed.`, operation.reason];
  if (attention?.kind === "change_failed") return ["warn", "A change failed, and was undone.", attention.reason];
  if (stop_cause && stop_cause !== "request")
    return ["warn", STOPPED_BY[stop_cause], attention?.kind === "held" ? attention.reason : operation.reason];
  if (health.status === "stale") return ["warn", "Its operator has stopped reporting on it.", health.reason];
  return health.status === "unhealthy" ? ["warn", "This instance is unhealthy.", health.reason] : undefined;
}

const REFUSABLE: Partial<Record<InstanceAction, [OperationId, string]>> = {
  start: ["startAppInstance", "started"],
  retry: ["retryAppInstance", "retried"],
  upgrade: ["upgradeAppInstance", "upgraded or reconfigured"],
  restart: ["restartAppInstance", "restarted"],
  rotate_credentials: ["rotateAppInstanceCredentials", "given new credentials"],
  rollback: ["rollBackAppInstance", "rolled back"],
  delete: ["deleteAppInstance", "deleted"],
};

/** Only of what the reader's role would let them do. Actions that share a reason share a line. */
function Refusals({ instance }: { instance: AppInstance }) {
  const { can } = usePlace();
  const { allows, isFrozen, refused } = useAllowed(instance);
  const reasons = new Map<string, string[]>();
  for (const { action, message } of refused) {
    const [needs, done = ""] = REFUSABLE[action] ?? [];
    if (needs && can(needs)) reasons.set(message, [...(reasons.get(message) ?? []), done]);
  }
  if (isFrozen && allows("upgrade") && can("upgradeAppInstance"))
    reasons.set("Its version is disabled, so upgrade it to another.", ["reconfigured"]);
  if (instance.shared_runtime_id && can("deleteAppInstance"))
    reasons.set("It is shared with its org, whose admins can stop sharing it.", ["deleted"]);
  return (
    <>
      {[...reasons].map(([message, actions]) => (
        <p class="muted">
          <strong>It cannot be {actions.join(", ")} now.</strong> {message}
        </p>
      ))}
    </>
  );
}

export function Progress({ instance }: { instance: AppInstance }) {
  const { operation, warnings, queue } = instance;
  const [tone, headline, reason] = headlineOf(instance, useOperators(instance).own) ?? [];
  return (
    <>
      {headline && (
        <Notice tone={tone}>
          <strong>{headline}</strong>
          {reason && <p class="verbatim">{reason}</p>}
          <p class="fine">
            {operation.attempts > 1 && `Attempt ${operation.attempts}. `}
            {!["idle", "waiting"].includes(instance.activity) && (
              <>
                Its deadline is <Time at={operation.deadline_at} />.{" "}
              </>
            )}
            {queue && (
              <>
                It gives up <Time at={queue.until} />.{" "}
              </>
            )}
            Correlation id <Copyable value={operation.correlation_id} what="correlation id" />
          </p>
        </Notice>
      )}
      {warnings.map(({ message }) => (
        <Notice tone="warn">{message}</Notice>
      ))}
      <Refusals instance={instance} />
    </>
  );
}
