// Starts and stops each member's one process, and notices its death: at once for a child, by polling if adopted.
import type { ChildProcess } from "node:child_process";
import { launch } from "./launch.js";
import { type Address, freePort } from "./network.js";
import { isAlive, type Leader, signalGroup, stopGroup } from "./process-group.js";
import type { MemberKey, ProcessRecord, Spec, StateFolder } from "./state-folder.js";

interface Supervised {
  leader: Leader;
  port: number | undefined;
  startedAt?: number;
  /** How it ended. Only a parent learns that, so an adopted process has none. */
  exit?: Promise<string>;
  /** Its death is expected, or has been noticed. */
  ending: boolean;
}

const SHELL_FAILURES: Partial<Record<number, string>> = { 126: " (cannot be executed)", 127: " (command not found)" };

function describeExit(code: number | null, signal: string | null): string {
  return code === null ? `was killed by ${signal}` : `exited with code ${code}${SHELL_FAILURES[code] ?? ""}`;
}

export class Supervisor {
  readonly #state: StateFolder;
  readonly #bindHost: string;
  /** By member. */
  readonly #supervised = new Map<string, Supervised>();
  /** A process binds its port some time after it is given it, and until then the system calls the port free. */
  readonly #portsBeingGiven = new Set<number>();
  onDeath: () => void = () => {};

  constructor(state: StateFolder, bindHost: string) {
    this.#state = state;
    this.#bindHost = bindHost;
  }

  /** The member must have no process. */
  async start(key: MemberKey, spec: Spec): Promise<void> {
    const { instanceId, memberId } = key;
    const { name, runtime, env } = spec;
    const folder = this.#state.prepare(instanceId, runtime.files);
    this.#state.linkArtifact(instanceId, spec.artifactPath);
    const address = runtime.listens ? await this.#chooseAddress(this.#state.kept(instanceId).ports[name]) : null;
    try {
      if (address) this.#state.keep(instanceId, { ports: { [name]: address.port } });
      await launch({ runtime, env, folder, address }, (leader, child) => {
        const record = { ...spec, leader, address, suspended: false };
        this.#state.write(key, record);
        this.#supervised.set(memberId, this.#superviseChild(record, child));
      });
    } finally {
      if (address) this.#portsBeingGiven.delete(address.port);
    }
  }

  /** Its record stays. */
  async stop(key: MemberKey, options: { signal?: AbortSignal; mostGraceMs?: number } = {}): Promise<void> {
    const record = this.#state.read(key);
    const supervised = this.#supervised.get(key.memberId);
    if (supervised) supervised.ending = true;
    // The record may have been removed from under a process that is still known.
    const leader = record?.leader ?? supervised?.leader;
    const graceMs = Math.min((record?.runtime.stop_timeout_seconds ?? 0) * 1000, options.mostGraceMs ?? Infinity);
    if (leader) await stopGroup(leader, key.memberId, graceMs, options.signal);
    this.#supervised.delete(key.memberId);
  }

  /** How long ago this operator started it. Infinity for one that it adopted. */
  ageOf({ memberId }: MemberKey): number {
    return performance.now() - (this.#supervised.get(memberId)?.startedAt ?? -Infinity);
  }

  /** How the process ended, once what it left is stopped. Undefined if it lives, and then it is watched from now on. */
  async deathOf({ memberId }: MemberKey, { leader, address }: ProcessRecord): Promise<string | undefined> {
    const supervised = this.#supervised.get(memberId);
    if (!(await isAlive(leader))) {
      await stopGroup(leader, memberId, 0);
      return supervised?.exit ?? "is gone, and how it ended is not known";
    }
    if (!supervised) this.#supervised.set(memberId, { leader, port: address?.port, ending: false });
    return undefined;
  }

  async pollAdopted(): Promise<void> {
    for (const supervised of this.#supervised.values()) {
      if (supervised.exit || supervised.ending || (await isAlive(supervised.leader))) continue;
      supervised.ending = true;
      this.onDeath();
    }
  }

  #superviseChild({ leader, address }: ProcessRecord, child: ChildProcess): Supervised {
    const supervised: Supervised = { leader, port: address?.port, ending: false, startedAt: performance.now() };
    supervised.exit = new Promise((resolve) => {
      child.once("exit", (code, signal) => {
        resolve(describeExit(code, signal));
        if (supervised.ending) return;
        // Now is the last moment at which the group is known to be the workload's without further proof.
        signalGroup(leader.pid, "SIGKILL");
        this.onDeath();
      });
    });
    return supervised;
  }

  /** Keeps the earlier port if it can, so that the instance's url stays the same. */
  async #chooseAddress(earlierPort = 0): Promise<Address> {
    for (let wanted = earlierPort; ; wanted = 0) {
      const port = await freePort({ host: this.#bindHost, port: wanted });
      if (port === undefined || this.#portsBeingGiven.has(port)) continue;
      if ([...this.#supervised.values()].some((each) => each.port === port)) continue;
      this.#portsBeingGiven.add(port);
      return { host: this.#bindHost, port };
    }
  }
}
