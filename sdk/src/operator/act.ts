// Turns one item of work into calls to the adapter.
import type { WorkItem, WorkReport } from "../generated/schemas.js";
import type { Findings, Outcome } from "./adapter.js";
import { contextOf } from "./context.js";
import { messageOf } from "./control-plane.js";
import { LONGEST_REASON } from "./report-outcome.js";
import type { Session } from "./session.js";

/** How work ended. After a change that gave up, the findings are those of what was put back. */
export type Ending = Outcome & Findings & Pick<WorkReport, "needs_restore">;

/** Sends one at a time, so that they arrive in order. */
function progressOf({ project }: Session, item: WorkItem, signal: AbortSignal): (reason: string) => void {
  const options = { signal, correlationId: item.correlation_id, maxRetries: 0 };
  let latest: string | undefined;
  let sent: Promise<unknown> = Promise.resolve();
  return (reason) => {
    if (reason === latest) return;
    latest = reason;
    const send = async () =>
      reason === latest &&
      project.work.putProgress(item.lease_id, { reason: reason.slice(0, LONGEST_REASON) }, options);
    sent = sent.then(send).catch(() => undefined);
  };
}

export async function act(session: Session, item: WorkItem, signal: AbortSignal): Promise<Ending> {
  const { adapter } = session;
  const { gate_values: gateValues, attempt, correlation_id: correlationId, traceparent, earlier } = item;
  const progress = progressOf(session, item, signal);
  const deploy = ({ instance, manifest }: Pick<WorkItem, "instance" | "manifest">) =>
    adapter.deploy({
      ...contextOf(session, instance, signal),
      manifest,
      gateValues,
      attempt,
      correlationId,
      traceparent,
      progress,
    });

  switch (item.action) {
    case "stop":
      return adapter.stop(contextOf(session, item.instance, signal));
    case "delete":
      return adapter.teardown(contextOf(session, item.instance, signal));
    case "deploy":
    case "start":
    case "restore":
    case "member":
    case "upgrade":
    case "rollback": {
      const outcome = await deploy(item);
      if (!earlier || outcome.outcome !== "give_up") return outcome;
      const restored = await deploy(earlier).catch((error: unknown): Outcome => ({
        outcome: "retry",
        reason: messageOf(error),
      }));
      return restored.outcome === "done" ? { ...restored, ...outcome } : { ...outcome, needs_restore: true };
    }
    default:
      return { outcome: "give_up", reason: `The operator is too old to know the action "${String(item.action)}".` };
  }
}
