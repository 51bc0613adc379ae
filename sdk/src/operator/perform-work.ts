// Takes one claimed item to its end: holds the lease, calls the adapter, and reports. It never rejects.
import { onAbort, pause } from "../core/abort.js";
import type { WorkItem } from "../generated/schemas.js";
import type { Outcome } from "./adapter.js";
import { isRefusal, messageOf } from "./control-plane.js";
import { reportOutcome } from "./report-outcome.js";
import type { Session } from "./session.js";

/** How long a stopping operator tries to report, so that its work need not wait for the lease to lapse. */
const LAST_REPORT_MS = 2_000;

export async function performWork(session: Session, item: WorkItem): Promise<void> {
  const { logger, stopping, healthAlarm } = session;
  const { action, attempt, correlation_id, instance } = item;
  const fields = { app_instance_id: instance.id, action, attempt, correlation_id };
  const repeatWakes = healthAlarm.remember();
  const lease = new AbortController();
  // Apart from the lease's signal, because a heartbeat that crosses an accepted report is told `lease_lost`.
  const report = new AbortController();
  const unlink = onAbort(stopping, () => void pause(LAST_REPORT_MS, report.signal).then(() => report.abort()));
  const heartbeats = holdLease(session, item, lease);
  try {
    const outcome = await act(session, item, lease.signal);
    lease.signal.throwIfAborted();
    await reportOutcome(session, item, outcome, report.signal);
    const reason = "reason" in outcome ? outcome.reason : undefined;
    logger[reason === undefined ? "info" : "warn"]({ ...fields, outcome: outcome.outcome, reason }, "Reported work");
  } catch (error) {
    logger.warn({ ...fields, reason: messageOf(error) }, "Left work unreported");
    if (action === "deploy" || action === "start") session.abandoned.add(instance.id);
    session.reapAlarm.ring();
  } finally {
    unlink();
    lease.abort();
    report.abort();
    await heartbeats;
  }
  // A pass that ran meanwhile passed this instance over, and the wake may have been about it.
  repeatWakes();
}

/** An outage does not end the work, since a lapsed lease holds until someone takes it over. */
async function holdLease({ project, leaseSeconds }: Session, item: WorkItem, lease: AbortController): Promise<void> {
  const { signal } = lease;
  const intervalMs = (leaseSeconds * 1000) / 3;
  for (await pause(intervalMs, signal); !signal.aborted; await pause(intervalMs, signal)) {
    try {
      await project.work.heartbeat(item.lease_id, { signal, timeoutMs: Math.max(intervalMs, 5_000) });
    } catch (error) {
      if (isRefusal(error)) lease.abort(error);
    }
  }
}

async function act({ adapter, lanes, stopping }: Session, item: WorkItem, leased: AbortSignal): Promise<Outcome> {
  const {
    action,
    instance,
    manifest,
    gate_values: gateValues,
    attempt,
    correlation_id: correlationId,
    traceparent,
  } = item;
  const wanted = new AbortController();
  const unlinks = [leased, stopping].map((signal) => onAbort(signal, () => wanted.abort(signal.reason)));
  try {
    return await lanes.takeOver(instance.id, wanted.signal, async (signal): Promise<Outcome> => {
      switch (action) {
        case "deploy":
        case "start":
          return adapter.deploy({ instance, manifest, gateValues, attempt, correlationId, traceparent, signal });
        case "stop":
          return adapter.stop({ instance, signal });
        case "delete":
          return adapter.teardown({ instance, signal });
        default:
          return { outcome: "give_up", reason: `The operator is too old to know the action "${String(action)}".` };
      }
    });
  } catch (error) {
    return { outcome: "retry", reason: stopping.aborted ? "The operator was stopped." : messageOf(error) };
  } finally {
    unlinks.forEach((unlink) => unlink());
  }
}
