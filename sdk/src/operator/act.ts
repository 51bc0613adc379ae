// Turns one item of work into calls to the adapter.
import type { WorkItem, WorkReport } from "../generated/schemas.js";
import type { Findings, Outcome } from "./adapter.js";
import { contextOf } from "./context.js";
import { messageOf } from "./control-plane.js";
import type { Session } from "./session.js";

/** How work ended. After an upgrade that gave up, the findings are those of the earlier release. */
export type Ending = Outcome & Findings & Pick<WorkReport, "needs_restore">;

export async function act(session: Session, item: WorkItem, signal: AbortSignal): Promise<Ending> {
  const { adapter } = session;
  const { gate_values: gateValues, attempt, correlation_id: correlationId, traceparent, earlier } = item;
  const deploy = ({ instance, manifest }: Pick<WorkItem, "instance" | "manifest">) =>
    adapter.deploy({
      ...contextOf(session, instance, signal),
      manifest,
      gateValues,
      attempt,
      correlationId,
      traceparent,
    });

  switch (item.action) {
    case "stop":
      return adapter.stop(contextOf(session, item.instance, signal));
    case "delete":
      return adapter.teardown(contextOf(session, item.instance, signal));
    case "deploy":
    case "start":
    case "restore":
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
