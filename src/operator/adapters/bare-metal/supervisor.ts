// Starts and stops each instance's one process, and notices its death: at once for a child, by polling if adopted.
import type { ChildProcess } from "node:child_process";
import { randomBytes } from "node:crypto";
import type { AppInstance } from "appyard/sdk";
import { launch } from "./launch.js";
import { type Address, freePort } from "./network.js";
import { isAlive, type Leader, signalGroup, stopGroup } from "./process-group.js";
import type { Spec, StateFolder, Workload } from "./state-folder.js";

interface Supervised {
  leader: Leader;
  port: number | undefined;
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
  readonly #supervised = new Map<string, Supervised>();
  /** A process binds its port some time after it is given it, and until then the system calls the port free. */
  readonly #portsBeingGiven = new Set<number>();
  onDeath: () => void = () => {};

  constructor(state: StateFolder, bindHost: string) {
    this.#state = state;
    this.#bindHost = bindHost;
  }

  /** Starts a new process, after stopping whatever is left of an earlier one. */
  async start(
    instance: AppInstance,
    { runtime, config, version, digest }: Spec,
    signal: AbortSignal,
  ): Promise<Workload> {
    const earlier = this.#state.read(instance.id);
    await this.stop(instance.id, { signal });
    const folder = this.#state.prepare(instance.id, runtime.files);
    this.#state.linkArtifact(instance.id, digest);
    const address = runtime.listens ? await this.#chooseAddress(earlier?.address?.port) : null;
    const credentials = {
      ...Object.fromEntries(runtime.credentials.map((name) => [name, randomBytes(24).toString("base64url")])),
      ...earlier?.credentials,
    };
    try {
      return await launch({ instance, runtime, config, credentials, folder, address }, (leader, child) => {
        const workload = { leader, address, runtime, config, version, digest, credentials, suspended: false };
        this.#state.write(instance.id, workload);
        this.#supervised.set(instance.id, this.#superviseChild(workload, child));
        return workload;
      });
    } finally {
      if (address) this.#portsBeingGiven.delete(address.port);
    }
  }

  async stop(instanceId: string, options: { signal?: AbortSignal; mostGraceMs?: number } = {}): Promise<void> {
    const workload = this.#state.read(instanceId);
    const supervised = this.#supervised.get(instanceId);
    if (supervised) supervised.ending = true;
    // The record may have been removed from under a process that is still known.
    const leader = workload?.leader ?? supervised?.leader;
    const graceMs = Math.min((workload?.runtime.stop_timeout_seconds ?? 0) * 1000, options.mostGraceMs ?? Infinity);
    if (leader) await stopGroup(leader, instanceId, graceMs, options.signal);
    this.#supervised.delete(instanceId);
  }

  /** How the process ended, once what it left is stopped. Undefined if it lives, and then it is watched from now on. */
  async deathOf(instanceId: string, { leader, address }: Workload): Promise<string | undefined> {
    const supervised = this.#supervised.get(instanceId);
    if (!(await isAlive(leader))) {
      await stopGroup(leader, instanceId, 0);
      return supervised?.exit ?? "is gone, and how it ended is not known";
    }
    if (!supervised) this.#supervised.set(instanceId, { leader, port: address?.port, ending: false });
    return undefined;
  }

  async pollAdopted(): Promise<void> {
    for (const supervised of this.#supervised.values()) {
      if (supervised.exit || supervised.ending || (await isAlive(supervised.leader))) continue;
      supervised.ending = true;
      this.onDeath();
    }
  }

  #superviseChild({ leader, address }: Workload, child: ChildProcess): Supervised {
    const supervised: Supervised = { leader, port: address?.port, ending: false };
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
