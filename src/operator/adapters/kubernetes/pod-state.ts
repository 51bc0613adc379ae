// Why a member's pod is not ready, in a sentence.
import type { V1ContainerStatus, V1Pod } from "@kubernetes/client-node";
import { CONTAINER } from "./pod.js";
import { sentence } from "./refusal.js";

export interface Trouble {
  reason: string;
  /** Waiting will not help a pod that has never been ready. */
  isHopeless?: boolean;
}

/** An app may well crash once or twice while its peers start. */
const MOST_RESTARTS = 3;
const BAD_IMAGE = ["InvalidImageName", "ErrImageNeverPull"];
const PULL_FAILED = ["ErrImagePull", "ImagePullBackOff", ...BAD_IMAGE];
const STARTING = ["ContainerCreating", "PodInitializing"];

const told = (what: string, { reason, message }: { reason?: string; message?: string }) =>
  sentence(`${what}${reason ? ` (${reason})` : ""}${message ? `: ${message}` : ""}`);

function troubleOfContainer({ state = {}, lastState, restartCount }: V1ContainerStatus): Trouble {
  const { waiting, terminated } = state;
  if (terminated || waiting?.reason === "CrashLoopBackOff") {
    const { exitCode = "unknown", reason } = terminated ?? lastState?.terminated ?? {};
    const how = reason === "OOMKilled" ? "ran out of memory" : `exited with code ${exitCode}`;
    return {
      reason: restartCount > 0 ? `Its container keeps ending (CrashLoopBackOff): it ${how}.` : `Its container ${how}.`,
      isHopeless: restartCount >= MOST_RESTARTS,
    };
  }
  if (!waiting) return { reason: "Its container runs, but is not ready." };
  const { reason = "" } = waiting;
  if (PULL_FAILED.includes(reason))
    return { reason: told("Its image cannot be pulled", waiting), isHopeless: BAD_IMAGE.includes(reason) };
  return { reason: STARTING.includes(reason) ? "Its pod is starting." : told("Its container cannot start", waiting) };
}

export const isLive = ({ metadata, status }: V1Pod): boolean =>
  !metadata?.deletionTimestamp && status?.phase !== "Failed" && status?.phase !== "Succeeded";

export function troubleOf({ status = {} }: V1Pod): Trouble {
  if (status.phase === "Failed") return { reason: told("Its pod was ended", status) };
  const unscheduled = status.conditions?.find(({ type, status }) => type === "PodScheduled" && status === "False");
  if (unscheduled) return { reason: told("No node can take its pod", unscheduled) };
  const container = status.containerStatuses?.find(({ name }) => name === CONTAINER);
  return container && !container.ready ? troubleOfContainer(container) : { reason: "Its pod is starting." };
}
