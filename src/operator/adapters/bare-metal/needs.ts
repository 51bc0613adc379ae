// Gets instances' needs met through this host's agent, and keeps what they hold as files in their folders. The agent is
// only ever given the whole set, which begins from the control plane's list and not from anything that a rebuild loses.
import { setTimeout as sleep } from "node:timers/promises";
import type { AppInstance, Needs, Outcome } from "appyard/sdk";
import pLimit from "p-limit";
import type { Agent } from "../../../agent/contract.js";
import { callLocal } from "../../../agent/local-client.js";
import { messageOf } from "../../../process/startup-error.js";
import type { StateFolder } from "./state-folder.js";

const POLL_MS = 100;

export const hasNeeds = ({ needs }: AppInstance): boolean => Object.keys(needs).length > 0;

const entriesOf = (instanceId: string, needs: Needs) =>
  Object.entries(needs).map(([name, { type, request = {} }]) => ({
    name,
    request,
    id: `${type}/${instanceId}-${name}`,
  }));

export class InstanceNeeds {
  listInstances: () => Promise<AppInstance[]> = () => Promise.reject(new Error("The operator has not started."));
  /** By instance. Undefined until the control plane has been asked. */
  #wanted: Map<string, Needs> | undefined;
  #isDeclared = false;
  #status: Pick<Agent["RuntimeStatus"], "revision" | "needs"> = { revision: "" };
  readonly #inTurn = pLimit(1);

  constructor(
    private readonly agentFile: string,
    private readonly state: StateFolder,
  ) {}

  /** Tells the agent of any change, and writes what it has received since. */
  sync(change?: (wanted: Map<string, Needs>) => boolean): Promise<void> {
    return this.#inTurn(async () => {
      const wanted = (this.#wanted ??= new Map(
        (await this.listInstances()).filter(hasNeeds).map(({ id, needs }) => [id, needs]),
      ));
      if (change?.(wanted)) this.#isDeclared = false;
      const all = () =>
        [...wanted].flatMap(([id, needs]) => entriesOf(id, needs)).map(({ id, request }) => [id, request] as const);
      const body = this.#isDeclared ? { known: this.#status.revision } : { needs: Object.fromEntries(all()) };
      const { declared, revision, needs } = await callLocal(this.agentFile, "syncRuntimeNeeds", {
        body,
        timeoutSeconds: 10,
      });
      // An agent that has lost its state says so, and gets the set again next time.
      this.#isDeclared = declared;
      if (!needs) return;
      for (const [id, own] of wanted) this.#write(id, own, needs);
      this.#status = { revision, needs };
    });
  }

  /** For the timer, which must not queue up behind an outage. */
  async syncIfIdle(): Promise<void> {
    if (this.#inTurn.activeCount + this.#inTurn.pendingCount === 0) await this.sync();
  }

  /** Resolves to nothing once every need is met and written, or to why the deploy cannot go on. Until `keepOnly`, an
   * earlier release keeps its needs too. */
  async meet({ id, needs }: AppInstance, seconds: number, signal: AbortSignal): Promise<Outcome | undefined> {
    this.state.prepare(id, {});
    const giveUpAt = performance.now() + seconds * 1000;
    for (let isFirst = true; ; isFirst = false) {
      const failure = await this.sync(
        isFirst ? (wanted) => Boolean(wanted.set(id, { ...wanted.get(id), ...needs })) : undefined,
      ).then(() => undefined, messageOf);
      const statuses = entriesOf(id, needs).map(({ name, id: need }) => ({ name, ...this.#status.needs?.[need] }));
      const unmet = statuses.find(({ refused }) => refused) ?? statuses.find(({ satisfied }) => !satisfied);
      if (!unmet && !failure) return undefined;
      // The failure names a path on the operator's host, which is not the tenant's to see.
      const reason = failure
        ? "The host agent cannot be reached."
        : `The need ${unmet?.name} is not met: ${unmet?.reason}.`;
      if (unmet?.refused) return { outcome: "give_up", reason };
      if (performance.now() >= giveUpAt) return { outcome: "retry", reason };
      await sleep(POLL_MS, undefined, { signal });
    }
  }

  /** Once a release runs, what only an earlier one needed is given up. */
  async keepOnly({ id, needs }: AppInstance): Promise<void> {
    const names = Object.keys(needs);
    if (Object.keys(this.#wanted?.get(id) ?? {}).some((name) => !names.includes(name)))
      await this.sync((wanted) => Boolean(wanted.set(id, needs))).catch(() => undefined);
    this.state.keepOnlyNeeds(id, names);
  }

  /** An agent that is down does not hold up a teardown. It is told when it is back. */
  async release(instanceId: string): Promise<void> {
    if (this.#wanted?.has(instanceId) !== false)
      await this.sync((wanted) => wanted.delete(instanceId)).catch(() => undefined);
  }

  #write(instanceId: string, needs: Needs, statuses: NonNullable<Agent["RuntimeStatus"]["needs"]>): void {
    for (const { name, id } of entriesOf(instanceId, needs)) {
      const payload = statuses[id]?.payload;
      if (payload !== undefined) this.state.writeNeed(instanceId, name, Buffer.from(payload, "base64"));
    }
  }
}
