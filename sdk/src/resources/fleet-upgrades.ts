// Moving every project's instances of an app to another version. It takes a platform role.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type { FleetUpgrade, FleetUpgradeCreate, FleetUpgradeInstance } from "../generated/schemas.js";
import { pollUntil } from "./poll-until.js";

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
    wait: (id: string, { signal }: { signal?: AbortSignal } = {}): Promise<FleetUpgrade> =>
      pollUntil(
        (query, options) => get(id, query, options),
        ({ state }) => state !== "running",
        signal,
      ),
  };
}
