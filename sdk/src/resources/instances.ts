// Creating an instance, and waiting for one. A change resolves once it is accepted; `waitUntil` sees it through.
import type { CallOptions } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type {
  AppInstance,
  AppInstanceCreate,
  AppInstanceDryRun,
  LogLine,
  OperationDetail,
} from "../generated/schemas.js";
import { followLogs, type FollowLogsOptions } from "./log-feed.js";
import { pollUntil } from "./poll-until.js";
import {
  type Read,
  type ReadHistory,
  type WaitCondition,
  waitForOperation,
  type WaitOptions,
  waitUntil,
} from "./wait-until.js";

export function instanceMethods(transport: Transport, projectId: string) {
  const path = { project_id: projectId };
  const reader =
    (instanceId: string): Read =>
    (query, options) =>
      transport.call("getAppInstance", { path: { ...path, app_instance_id: instanceId }, query }, options);
  return {
    /** Requests an instance. It checks the role, the catalog, the entitlement, the config and the policy. */
    create: (body: AppInstanceCreate, options?: CallOptions) =>
      transport.call("createAppInstance", { path, body }, options) as Promise<AppInstance>,
    /** Runs every check of `create`, and stores nothing. */
    dryRun: (body: AppInstanceCreate, options?: CallOptions): Promise<AppInstanceDryRun> =>
      transport.call(
        "createAppInstance",
        { path, query: { dry_run: true }, body },
        options,
      ) as Promise<AppInstanceDryRun>,
    /** Gives the lines in batches as they come, through outages, until `signal` aborts or the instance is deleted. */
    followLogs: (app_instance_id: string, options?: FollowLogsOptions): AsyncIterable<LogLine[]> =>
      followLogs(
        (query, each) => transport.call("followAppInstanceLogs", { path: { ...path, app_instance_id }, query }, each),
        options,
      ),
    /** Rejects with an `AppyardWaitError` when time runs out, or when the condition can no longer be met. */
    waitUntil: (instanceId: string, condition: WaitCondition, options?: WaitOptions): Promise<AppInstance> =>
      waitUntil(reader(instanceId), condition, options),
    /**
     * Waits for an operation, such as an upgrade, and rejects with an `AppyardWaitError` if it fails. Give it what the
     * request gave. With only an id, it is whichever operation the instance has by then.
     */
    waitForOperation(
      instance: string | (Pick<AppInstance, "id" | "operation"> & Partial<Pick<AppInstance, "activity">>),
      options?: WaitOptions,
    ): Promise<AppInstance> {
      const { id, ...known } = typeof instance === "object" ? instance : { id: instance };
      const readHistory: ReadHistory = (each) =>
        transport.call("listAppInstanceOperations", { path: { ...path, app_instance_id: id } }, each);
      return waitForOperation(reader(id), readHistory, known, options);
    },
    /** Takes what `runAction` gave, and resolves to that operation once it has ended, however it did. It waits through outages. */
    waitForResult: (
      { id, operation }: Pick<AppInstance, "id" | "operation">,
      { signal }: { signal?: AbortSignal } = {},
    ): Promise<OperationDetail> =>
      pollUntil(
        (query, options) =>
          transport.call(
            "getAppInstanceOperation",
            { path: { ...path, app_instance_id: id, operation_id: operation.id }, query },
            options,
          ),
        ({ state }) => ["succeeded", "failed", "overtaken"].includes(state),
        signal,
      ),
  };
}
