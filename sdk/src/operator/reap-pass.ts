// Tears down what deleted instances left behind. Only the server's word that an instance is deleted counts: an
// error or a 404 could as well mean a wrong URL or a restored database, and then every workload would go.
import { contextOf } from "./context.js";
import { isRefusal, messageOf } from "./control-plane.js";
import { runningInstances } from "./health-pass.js";
import { inParallel } from "./in-parallel.js";
import type { Session } from "./session.js";

export async function reapPass(session: Session): Promise<void> {
  const { adapter, abandoned, logger, stopping } = session;
  const candidates = new Set([...abandoned, ...((await adapter.listWorkloads?.({ signal: stopping })) ?? [])]);
  if (candidates.size === 0) return;
  for await (const instances of runningInstances(session)) {
    for (const { id } of instances) for (const set of [candidates, abandoned]) set.delete(id);
  }
  await inParallel(candidates, async (id) => {
    try {
      await reapIfDeleted(session, id);
    } catch (error) {
      if (isRefusal(error)) abandoned.delete(id);
      if (!stopping.aborted) logger.warn({ app_instance_id: id, reason: messageOf(error) }, "Left a workload in place");
    }
  });
}

async function reapIfDeleted(session: Session, id: string): Promise<void> {
  const { project, adapter, ask, lanes, abandoned, stopping } = session;
  const instance = await ask(stopping, (options) => project.instances.get(id, {}, options));
  if (instance.status === "deleting" || lanes.isBusy(id)) return;
  if (instance.status === "deleted") {
    const result = await lanes.takeOver(id, stopping, (signal) =>
      adapter.teardown(contextOf(session, instance, signal)),
    );
    if (result.outcome !== "done") throw new Error("reason" in result ? result.reason : "The adapter declined.");
    session.logger.info({ app_instance_id: id }, "Reaped the workload of a deleted instance");
  }
  abandoned.delete(id);
}
