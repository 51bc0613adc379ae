// Moving every project's instances of an app to another version. It takes a platform role.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import { isOutage, retrying } from "../core/retry.js";
import type { Transport } from "../core/transport.js";
import type { FleetUpgrade, FleetUpgradeCreate, FleetUpgradeInstance } from "../generated/schemas.js";
import { POLL_SECONDS } from "./wait-until.js";

export function fleetUpgradesResource(transport: Transport) {
  const at = (id: string) => ({ fleet_upgrade_id: id });
  const get = (id: string, query?: OperationQuery<"getFleetUpgrade">, options?: CallOptions): Promise<FleetUpgrade> =>
    transport.call("getFleetUpgrade", { path: at(id), query }, options);
  return {
    get,
    list: (query?: OperationQuery<"listFleetUpgrades">, options?: CallOptions): List<FleetUpgrade> =>
      listOf(transport, "listFleetUpgrades", { query }, options),
    create: (body: FleetUpgradeCreate, options?: CallOptions): Promise<FleetUpgrade> =>
      transport.call("createFleetUpgrade", { body }, options),
    listInstances: (
      id: string,
      query?: OperationQuery<"listFleetUpgradeInstances">,
      options?: CallOptions,
    ): List<FleetUpgradeInstance> => listOf(transport, "listFleetUpgradeInstances", { path: at(id), query }, options),
    resume: (id: string, options?: CallOptions): Promise<FleetUpgrade> =>
      transport.call("resumeFleetUpgrade", { path: at(id) }, options),
    cancel: (id: string, options?: CallOptions): Promise<FleetUpgrade> =>
      transport.call("cancelFleetUpgrade", { path: at(id) }, options),
    /** Resolves once it has finished, halted or been cancelled. It waits through outages. */
    async wait(id: string, { signal }: { signal?: AbortSignal } = {}): Promise<FleetUpgrade> {
      for (;;) {
        const read = () => get(id, { wait: POLL_SECONDS }, { signal, maxRetries: 0 });
        const upgrade = await retrying({ signal, shouldRetry: isOutage }, read);
        if (upgrade.state !== "running") return upgrade;
      }
    },
  };
}
