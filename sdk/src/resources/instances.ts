// A project's instances. A change resolves once it is accepted; `waitUntil` sees it through.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type {
  AppInstance,
  AppInstanceCreate,
  AppInstancePlan,
  Credentials,
  ForceDelete,
} from "../generated/schemas.js";
import { type WaitCondition, type WaitOptions, waitUntil } from "./wait-until.js";

export function instancesResource(transport: Transport, projectId: string) {
  const path = { project_id: projectId };
  return {
    create: (body: AppInstanceCreate, options?: CallOptions) =>
      transport.call("createAppInstance", { path, body }, options) as Promise<AppInstance>,
    /** Runs every check of `create`, and stores nothing. */
    dryRun: (body: AppInstanceCreate, options?: CallOptions): Promise<AppInstancePlan> =>
      transport.call("createAppInstance", { path, query: { dry_run: true }, body }, options),
    get: (instanceId: string, query?: OperationQuery<"getAppInstance">, options?: CallOptions): Promise<AppInstance> =>
      transport.call("getAppInstance", { path: { ...path, app_instance_id: instanceId }, query }, options),
    list: (query?: OperationQuery<"listAppInstances">, options?: CallOptions): List<AppInstance> =>
      listOf(transport, "listAppInstances", { path, query }, options),
    delete: (instanceId: string, options?: CallOptions): Promise<AppInstance> =>
      transport.call("deleteAppInstance", { path: { ...path, app_instance_id: instanceId } }, options),
    retry: (instanceId: string, options?: CallOptions): Promise<AppInstance> =>
      transport.call("retryAppInstance", { path: { ...path, app_instance_id: instanceId } }, options),
    stop: (instanceId: string, options?: CallOptions): Promise<AppInstance> =>
      transport.call("stopAppInstance", { path: { ...path, app_instance_id: instanceId } }, options),
    start: (instanceId: string, options?: CallOptions): Promise<AppInstance> =>
      transport.call("startAppInstance", { path: { ...path, app_instance_id: instanceId } }, options),
    /** Each call is audited. */
    revealCredentials: async (instanceId: string, options?: CallOptions): Promise<Credentials> =>
      (
        await transport.call(
          "revealAppInstanceCredentials",
          { path: { ...path, app_instance_id: instanceId } },
          options,
        )
      ).credentials,
    forceDelete: (instanceId: string, body: ForceDelete, options?: CallOptions): Promise<AppInstance> =>
      transport.call("forceDeleteAppInstance", { path: { ...path, app_instance_id: instanceId }, body }, options),
    /** Rejects with an `AppyardWaitError` when time runs out, or when the condition can no longer be met. */
    waitUntil: (instanceId: string, condition: WaitCondition, options?: WaitOptions): Promise<AppInstance> =>
      waitUntil(
        (query, each) =>
          transport.call("getAppInstance", { path: { ...path, app_instance_id: instanceId }, query }, each),
        condition,
        options,
      ),
  };
}
