// Reading an instance's state off its fields.
import type { AppInstance, AppInstanceStatus } from "appyard/sdk";
import { isWebUrl } from "../../state/address.js";

export const STATUSES: AppInstanceStatus[] = [
  "requested",
  "deploying",
  "running",
  "failed",
  "stopped",
  "deleting",
  "deleted",
];

type Summary = Pick<AppInstance, "status" | "operation" | "health">;

export const isBusy = ({ operation }: Summary): boolean => !["succeeded", "failed"].includes(operation.state);

/** `status` stays as it is during a stop or an upgrade, and says nothing of health. This is the one word for all. */
export function stateOf(instance: Summary): string {
  const { status, operation, health } = instance;
  if (isBusy(instance) && operation.kind === "stop") return "stopping";
  if (operation.state === "waiting") return "waiting";
  if (status !== "running") return status;
  if (isBusy(instance) && operation.kind !== "member") return "upgrading";
  return health.status === "unhealthy" || health.status === "stale" ? health.status : status;
}

export const addressOf = ({ status, endpoints, runtime_state }: AppInstance): string | undefined =>
  status === "running" ? [...endpoints.map(({ url }) => url), runtime_state.url].find(isWebUrl) : undefined;
