import type { AppInstance, OperationKind, QueueCause } from "appyard/sdk";
import { isWebUrl } from "../../state/address.js";

export type Standing = Pick<AppInstance, "status" | "activity" | "health" | "attention" | "queue">;

/** One word for an instance: its activity where its status hides that, and else its poor health or its status. */
export function stateOf({ status, activity, health, attention }: Standing): string {
  if (
    [
      "waiting",
      "stopping",
      "upgrading",
      "rolling_back",
      "relinking",
      "restoring",
      "restoring_backup",
      "restarting",
      "moving",
    ].includes(activity)
  )
    return activity;
  if (attention?.kind === "suspended" || attention?.kind === "held") return attention.kind;
  return health.status === "unhealthy" || health.status === "stale" ? health.status : status;
}

export const QUEUE_CAUSES: Record<NonNullable<QueueCause>, string> = {
  full: "Too few GPUs are free",
  behind: "The free GPUs are kept for a request ahead",
  too_large: "No host is large enough",
  unavailable: "The hosts are out of service",
};

const WORK: Partial<Record<OperationKind, string>> = {
  member: "change of members",
  delete: "deletion",
  restore_backup: "restore of a backup",
  rotate: "rotation",
};

export const workOf = (kind: OperationKind): string => WORK[kind] ?? kind;

/** The release that an upgrade or a rollback is taking it to. During a restart, `next_release` is the one that it has. */
export const movingTo = ({ activity, next_release }: AppInstance): AppInstance["next_release"] =>
  activity === "upgrading" || activity === "rolling_back" ? next_release : null;

export const linkIdsOf = ({ links }: AppInstance): Record<string, string> =>
  Object.fromEntries(Object.entries(links).map(([name, { id }]) => [name, id]));

export const addressOf = ({ status, endpoints, runtime_state }: AppInstance): string | undefined =>
  status === "running" ? [...endpoints.map(({ url }) => url), runtime_state.url].find(isWebUrl) : undefined;
