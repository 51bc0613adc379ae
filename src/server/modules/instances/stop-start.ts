// Stopping frees an instance's GPUs, so starting must win them back.
import { type Client, onlyRow, type Session, sql } from "../../db/index.js";
import type { ProjectOrigin } from "../access/index.js";
import { type Limits, orgLimits, quotaError } from "../policy/index.js";
import type { Instance, StopCause } from "./model.js";
import { onStart, onStop } from "./on-request.js";
import { lockInstancesOfApp, saveSteps } from "./store.js";

/** For a locked instance. The org's total stays locked, so that the room is still there at the commit. */
export async function hasGpuRoom(tx: Client, instance: Instance, { max_gpus_per_org: cap }: Limits): Promise<boolean> {
  if (instance.holds_gpus || instance.total_gpus === 0 || !cap) return true;
  const { gpus } = await onlyRow<{ gpus: bigint }>(
    tx,
    sql`SELECT gpus FROM org_gpu_totals WHERE org_id = ${instance.org_id}::uuid FOR NO KEY UPDATE`,
  );
  return Number(gpus) + instance.total_gpus <= cap.value;
}

export async function stopInstancesOfApp(
  tx: Session,
  origin: ProjectOrigin,
  slug: string,
  cause: StopCause,
): Promise<void> {
  for (const instance of await lockInstancesOfApp(tx.prisma, origin, slug))
    await saveSteps(tx, origin, instance, onStop(instance, origin, cause));
}

/** Starts those that a suspension stopped, oldest first. One whose GPUs have been taken meanwhile stays stopped, and says so. */
export async function resumeInstancesOfApp(tx: Session, origin: ProjectOrigin, slug: string): Promise<void> {
  const limits = await orgLimits(tx.prisma, origin.orgId);
  for (const instance of await lockInstancesOfApp(tx.prisma, origin, slug)) {
    if (instance.stop_cause !== "suspension") continue;
    const steps = (await hasGpuRoom(tx.prisma, instance, limits))
      ? onStart(instance, origin)
      : [{ operation_reason: `It was not started again. ${quotaError(limits, "max_gpus_per_org").message}` }];
    await saveSteps(tx, origin, instance, steps);
  }
}
