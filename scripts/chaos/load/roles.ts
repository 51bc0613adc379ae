// The parts that actors play, each until the run ends.
import { setTimeout as sleep } from "node:timers/promises";
import type { AppInstance } from "appyard/sdk";
import { periodOf } from "../terms.js";
import type { Actor } from "./actor.js";
import {
  awaitOperation,
  changeInstance,
  createInstance,
  listInstances,
  operateMember,
  readInstance,
} from "./instances.js";
import { livePromise, raceToSettle } from "./promises.js";

async function takeStep(actor: Actor, instance: AppInstance): Promise<unknown> {
  const { id, status, gates, operation } = instance;
  const gate = gates.find(({ state }) => state === "pending");
  if (gate && operation.state === "waiting") return raceToSettle(actor, gate.key, { resolve: 2, reject: 1, cancel: 1 });
  if (status === "failed") return changeInstance(actor, id, "retry");
  const step = actor.random.weighted(
    operation.kind === "stop"
      ? { start: 5, upgrade: 1, stop: 0, member: 0 }
      : { start: 0, upgrade: 2, stop: 2, member: 3 },
  );
  return step === "member" ? operateMember(actor, instance) : changeInstance(actor, id, step);
}

/** Sees one real workload after another through its life. It mostly waits for the operator, and else overtakes it. */
export async function tend(actor: Actor): Promise<void> {
  const { random, stage } = actor;
  while (!stage.isEnding) {
    let instance = await createInstance(
      actor,
      "worker",
      random.percent(35) ? { wait_for: [{ key: actor.newName() }] } : {},
    );
    if (!instance) {
      await sleep(300);
      continue;
    }
    const { id } = instance;
    for (let steps = 1 + random.below(8); steps > 0 && !stage.isEnding; steps--) {
      const isPatient = random.percent(70);
      if (!isPatient) await sleep(random.below(600));
      const seen: AppInstance = (await (isPatient ? awaitOperation : readInstance)(actor, id)) ?? instance;
      await actor.race(random.percent(15) ? 2 : 1, () => takeStep(actor, seen));
      instance = seen;
    }
    if (random.percent(60)) await awaitOperation(actor, id);
    // What is left as it is gives the checker instances in every state.
    if (!stage.isEnding) await changeInstance(actor, id, "delete");
  }
}

/** Never waits for an operator, so it makes most of the traffic. */
export async function churn(actor: Actor): Promise<void> {
  const { random, stage } = actor;
  const parked: string[] = [];
  let known: string[] = [];
  const list = async () => (known = (await listInstances(actor)).map(({ id }) => id));
  const anyOf = (act: (id: string) => Promise<unknown>) => (known.length > 0 ? act(random.pick(known)) : list());
  const moves = {
    promise: () => livePromise(actor),
    list,
    read: () => anyOf((id) => readInstance(actor, id)),
    label: () => anyOf((id) => changeInstance(actor, id, "label")),
    async park() {
      const made = await createInstance(actor, "parked");
      if (made) parked.push(made.id);
    },
    async unpark() {
      for (const id of parked.splice(0)) await changeInstance(actor, id, "delete");
    },
  };
  while (!stage.isEnding)
    await moves[random.weighted({ promise: 12, list: 1, read: 60, label: 2, park: 2, unpark: 2 })]();
}

/** Has the ledger posted while meters run and servers die, so that each instance's total is made of many entries. */
export async function keepBooks(actor: Actor): Promise<void> {
  for (; !actor.stage.isEnding; await sleep(2_000))
    await actor.call({
      kind: "post",
      token: actor.stage.cluster.platformToken,
      send: (client, options) => client.call("postBillingPeriod", { path: { period: periodOf(Date.now()) } }, options),
    });
}
