// Takes an instance's workloads from whatever they are to what its members and its release call for.
import { pause } from "../core/abort.js";
import type { Member } from "../generated/schemas.js";
import type { DeployContext, Outcome } from "../operator/adapter.js";
import { settleAll } from "../operator/in-parallel.js";
import type { Engine, Workload } from "./engine.js";
import { memberName, wantedMembers } from "./members.js";

/** An upgrade replaces this share of the members at a time, so that a bad release takes no more than that down. */
const SHARE_AT_ONCE = 0.25;
/** A shorter wait is not worth an event. */
const QUIET_MS = 2_000;

async function awaitReady<W extends Workload>(
  engine: Engine<W>,
  context: DeployContext,
  members: Member[],
): Promise<Outcome | undefined> {
  const { instance, signal } = context;
  for (const began = performance.now(); members.length > 0;) {
    const workloads = await engine.list(context);
    const waitedMs = performance.now() - began;
    const waiting: string[] = [];
    for (const member of members) {
      const workload = workloads.find(
        ({ memberId, releaseId }) => memberId === member.id && releaseId === instance.release_id,
      );
      const about = (what: string) => `The member ${memberName(member)} ${what}. ${workload?.reason ?? ""}`.trim();
      if (!workload) return { outcome: "retry", reason: about("disappeared while starting") };
      if (workload.state === "ready") continue;
      if (workload.state === "ended")
        return { outcome: workload.retryable ? "retry" : "give_up", reason: about("did not start") };
      const seconds = engine.startTimeoutSeconds?.(context, member) ?? Infinity;
      if (waitedMs >= seconds * 1000) return { outcome: "give_up", reason: about(`was not ready after ${seconds} s`) };
      waiting.push(about("is not ready yet"));
    }
    if (waiting[0] === undefined) break;
    if (waitedMs > QUIET_MS) context.progress(waiting[0]);
    await pause(engine.pollMs ?? 1_000, signal);
    signal.throwIfAborted();
  }
  return undefined;
}

function* inGroups<T>(items: T[], size: number): Generator<T[]> {
  for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
}

/** Resolves to nothing once the members run, or to why they do not. */
export async function converge<W extends Workload>(
  engine: Engine<W>,
  context: DeployContext,
): Promise<Outcome | undefined> {
  const { instance } = context;
  const wanted = wantedMembers(instance);
  const found = await engine.list(context);
  const ownOf = (member: Member) => found.filter(({ memberId }) => memberId === member.id);
  const keptOf = (member: Member) =>
    ownOf(member).find(({ releaseId, state }) => releaseId === instance.release_id && state !== "ended");
  const remove = (workloads: W[]) => settleAll(workloads, (workload) => engine.remove(context, workload));
  // A member that was ailing before is no reason to fail an operation on another, or the undoing of one.
  const isBystander = ({ status }: Member) =>
    instance.status === "running" && !instance.next_release && (status === "failed" || status === "unhealthy");

  async function bringUp(members: Member[]): Promise<Outcome | undefined> {
    await remove(members.flatMap((member) => ownOf(member).filter((workload) => workload !== keptOf(member))));
    await settleAll(
      members.filter((member) => !keptOf(member)),
      (member) => engine.start(context, member),
    );
    return awaitReady(
      engine,
      context,
      members.filter((member) => !isBystander(member)),
    );
  }

  // These go first, since the GPUs that they hold may be the ones that a replacement is to get.
  await remove(found.filter(({ memberId }) => !wanted.some(({ id }) => id === memberId)));
  const active = wanted.filter((member) => !(isBystander(member) && member.status === "failed"));
  const outdated = active.filter((member) => !keptOf(member) && ownOf(member).some(({ state }) => state === "ready"));
  const rest = active.filter((member) => !outdated.includes(member));
  for (const group of [rest, ...inGroups(outdated, Math.ceil(wanted.length * SHARE_AT_ONCE))]) {
    const obstacle = await bringUp(group);
    if (obstacle) return obstacle;
  }
  return undefined;
}
