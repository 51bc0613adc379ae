import { engineAdapter, runFleetOperator } from "appyard/sdk";
import { afterFile } from "./cleanup.js";

/** A fleet operator whose "cluster" is a map of workloads by member. */
export function startCluster({ client }, options = {}, workloads = new Map()) {
  const adapter = engineAdapter({
    runtimeBackends: ["bare_metal"],
    list: async ({ instance }) => [...workloads.values()].filter(({ instanceId }) => instanceId === instance.id),
    start: async ({ instance: { id: instanceId, release_id: releaseId, region } }, { id: memberId }) =>
      void workloads.set(memberId, { instanceId, memberId, releaseId, region, state: "ready" }),
    remove: async (_context, { memberId }) => void workloads.delete(memberId),
    listWorkloads: async () => [...workloads.values()].map(({ instanceId }) => instanceId),
  });
  const controller = new AbortController();
  const warnings = [];
  const logger = { info() {}, warn: (fields, message) => warnings.push({ ...fields, message }) };
  const finished = runFleetOperator({ client, adapter, logger, signal: controller.signal, ...options });
  const stop = () => (controller.abort(), finished);
  afterFile(() => stop().catch(() => {}));
  return { workloads, warnings, finished, stop };
}
