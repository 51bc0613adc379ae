// A project's instances. A change resolves once it is accepted; `waitUntil` sees it through.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type {
  AppInstance,
  AppInstanceCreate,
  AppInstancePlan,
  AppInstanceUpdate,
  AppInstanceUpgrade,
  Credentials,
  ForceDelete,
} from "../generated/schemas.js";
import { type Read, type WaitCondition, waitForOperation, type WaitOptions, waitUntil } from "./wait-until.js";

export function instancesResource(transport: Transport, projectId: string) {
  const path = { project_id: projectId };
  const at = (instanceId: string) => ({ ...path, app_instance_id: instanceId });
  const reader =
    (instanceId: string): Read =>
    (query, options) =>
      transport.call("getAppInstance", { path: at(instanceId), query }, options);
  return {
    create: (body: AppInstanceCreate, options?: CallOptions) =>
      transport.call("createAppInstance", { path, body }, options) as Promise<AppInstance>,
    /** Runs every check of `create`, and stores nothing. */
    dryRun: (body: AppInstanceCreate, options?: CallOptions): Promise<AppInstancePlan> =>
      transport.call("createAppInstance", { path, query: { dry_run: true }, body }, options),
    get: (instanceId: string, query?: OperationQuery<"getAppInstance">, options?: CallOptions): Promise<AppInstance> =>
      transport.call("getAppInstance", { path: at(instanceId), query }, options),
    list: (query?: OperationQuery<"listAppInstances">, options?: CallOptions): List<AppInstance> =>
      listOf(transport, "listAppInstances", { path, query }, options),
    delete: (instanceId: string, options?: CallOptions): Promise<AppInstance> =>
      transport.call("deleteAppInstance", { path: at(instanceId) }, options),
    update: (instanceId: string, body: AppInstanceUpdate, options?: CallOptions): Promise<AppInstance> =>
      transport.call("updateAppInstance", { path: at(instanceId), body }, options),
    upgrade: (instanceId: string, body: AppInstanceUpgrade, options?: CallOptions): Promise<AppInstance> =>
      transport.call("upgradeAppInstance", { path: at(instanceId), body }, options),
    rollBack: (instanceId: string, options?: CallOptions): Promise<AppInstance> =>
      transport.call("rollBackAppInstance", { path: at(instanceId) }, options),
    retry: (instanceId: string, options?: CallOptions): Promise<AppInstance> =>
      transport.call("retryAppInstance", { path: at(instanceId) }, options),
    stop: (instanceId: string, options?: CallOptions): Promise<AppInstance> =>
      transport.call("stopAppInstance", { path: at(instanceId) }, options),
    start: (instanceId: string, options?: CallOptions): Promise<AppInstance> =>
      transport.call("startAppInstance", { path: at(instanceId) }, options),
    /** Each call is audited. */
    revealCredentials: async (instanceId: string, options?: CallOptions): Promise<Credentials> =>
      (await transport.call("revealAppInstanceCredentials", { path: at(instanceId) }, options)).credentials,
    forceDelete: (instanceId: string, body: ForceDelete, options?: CallOptions): Promise<AppInstance> =>
      transport.call("forceDeleteAppInstance", { path: at(instanceId), body }, options),
    /** Rejects with an `AppyardWaitError` when time runs out, or when the condition can no longer be met. */
    waitUntil: (instanceId: string, condition: WaitCondition, options?: WaitOptions): Promise<AppInstance> =>
      waitUntil(reader(instanceId), condition, options),
    /** Waits for the operation under way, such as an upgrade. Rejects with an `AppyardWaitError` if that fails. */
    waitForOperation: (instanceId: string, options?: WaitOptions): Promise<AppInstance> =>
      waitForOperation(reader(instanceId), options),
  };
}
