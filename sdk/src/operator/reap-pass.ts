// Tears down what deleted instances left behind. Only the server's word that an instance is deleted counts: an
// error or a 404 could as well mean a wrong URL or a restored database, and then every workload would go.
import { contextOf } from "./context.js";
import { isRefusal, messageOf } from "./control-plane.js";
import { liveInstances } from "./health-pass.js";
import { inParallel } from "./in-parallel.js";
import type { Operator, Reach, Session } from "./session.js";

export async function reapPass(operator: Operator, reach: Reach): Promise<void> {
  const { adapter, abandoned, logger, stopping } = operator;
  const listed = new Set(await adapter.listWorkloads?.({ signal: stopping }));
  if (listed.size > 0) for (const { id } of await liveInstances(reach)) listed.delete(id);
  await inParallel(new Set([...abandoned, ...listed]), async (id) => {
    try {
      const session = await reach.sessionOf(id);
      if (session) await reap(session, id);
      else abandoned.delete(id);
    } catch (error) {
      if (isRefusal(error)) abandoned.delete(id);
      if (!stopping.aborted) logger.warn({ app_instance_id: id, reason: messageOf(error) }, "Left a workload in place");
    }
  });
}

/** A deploy that its deadline cut short is stopped, or what it had begun would come up with nobody paying for it. */
async function reap(session: Session, id: string): Promise<void> {
  const { project, adapter, ask, lanes, abandoned, stopping } = session;
  const instance = await ask(stopping, (options) => project.instances.get(id, {}, options));
  const { status } = instance;
  if (status === "deleting" || lanes.isBusy(id)) return;
  const call = status === "deleted" ? "teardown" : status === "failed" && abandoned.has(id) ? "stop" : undefined;
  if (call) {
    const result = await lanes.takeOver(id, stopping, (signal) => adapter[call](contextOf(session, instance, signal)));
    if (result.outcome !== "done") throw new Error("reason" in result ? result.reason : "The adapter declined.");
    session.logger.info({ app_instance_id: id }, `Reaped the workload of a ${status} instance`);
  }
  abandoned.delete(id);
}
