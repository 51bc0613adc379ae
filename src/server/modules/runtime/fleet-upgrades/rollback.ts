// Taking a canary that failed back to its earlier release. It waits for no window.
import { sql } from "../../../db/index.js";
import type { Keyring } from "../../platform/secrets/index.js";
import { type Instance, isFinished, refusalOf, rollBackLocked, type Upgrading } from "../instances/index.js";
import { bringUp, whyDown } from "./bring-up.js";
import { announce } from "./events.js";
import { FOLLOWED, IS_DOWN, isDown, type Item, ITEMS, lockItem, record, type Run, type Verdict } from "./items.js";
import { conditionOf, endOfSoak, hasGivenRelease } from "./soak.js";

/** Selects the ids of the canaries that are owed GPUs: those that have died, and those whose way back asks for some. */
export const RETURNING_CANARIES = sql`SELECT i.id FROM ${ITEMS} WHERE ${FOLLOWED} AND u.on_failure = 'rollback'
  AND (${IS_DOWN} AND NOT f.was_down OR i.queue_lane IS NOT NULL AND f.rollback = 'in_progress')`;

const failed = ({ reason }: Item, why: string): Verdict => ({ rollback: "failed", reason: `${reason} ${why}` });

const stillDown = (item: Item, { app_version }: Instance, why: string): Verdict =>
  failed(item, `It has ${app_version} again, and is still down. ${why}`);

/** Whether it has no operation to wait for. A restore may never end, so it is not waited for. */
export const isToRollBack = ({ rollback, instance }: Item): boolean =>
  rollback === "pending" &&
  !instance.relocation?.move &&
  (isFinished(instance) ||
    instance.queue_until !== null ||
    ["stop", "delete", "restore"].includes(instance.operation_kind));

async function attempt(run: Run, upgrading: Upgrading, item: Item): Promise<Verdict> {
  const { instance } = item;
  if (!hasGivenRelease(run, instance)) return failed(item, "It was not rolled back, since its release was changed.");
  let back = instance;
  const refusal = await refusalOf(async () => (back = await rollBackLocked(upgrading, instance)));
  if (refusal) return failed(item, `It could not be rolled back. ${refusal.message}`);
  await announce(run, "apps.maintenance.upgrade_reverted", sql`f.id = ${item.id}::uuid`);
  const started = isDown(back) ? await bringUp(upgrading, back) : back;
  return typeof started === "string" ? stillDown(item, back, started) : { rollback: "in_progress" };
}

export async function beginRollback(run: Run, keyring: Keyring, seen: Item): Promise<void> {
  const [item, upgrading] = await lockItem(run, keyring, seen);
  if (isToRollBack(item)) await record(run, item, await attempt(run, upgrading, item));
}

/** For a rollback that is `in_progress`. There is no verdict while it still is. */
export function verdictOnRollback(run: Run, item: Item): Verdict | undefined {
  const { instance } = item;
  const { app_version, operation_kind, next_release } = instance;
  if (next_release && operation_kind === "rollback") return undefined;
  if (app_version === run.upgrade.to_version)
    return failed(item, instance.failure_reason ?? instance.operation_reason ?? "Its rollback was overtaken.");
  if (isDown(instance)) return stillDown(item, instance, whyDown(instance));
  if (operation_kind === "deploy" && !isFinished(instance)) return undefined;
  const reason = `${item.reason} It was rolled back to ${app_version}.`;
  return { rollback: "succeeded", reason, soaks_until: endOfSoak(run) };
}

/** One that has gone back soaks too, since its earlier release may start and then die of what the new one wrote. */
export function verdictOnReturned({ now }: Run, item: Item): Verdict | undefined {
  const condition = conditionOf(item.instance);
  if (typeof condition !== "string")
    return { ...failed(item, `It went wrong there too. ${condition.fault}`), soaks_until: null };
  return condition === "gone" || (item.soaks_until ?? now) <= now ? { soaks_until: null } : undefined;
}
