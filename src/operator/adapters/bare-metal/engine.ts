// Runs each member as one process on this machine. The processes outlive the operator, and the next one adopts them.
import {
  type AdapterContext,
  type DeployContext,
  type Engine,
  type Findings,
  type Member,
  type Outcome,
  type WatchContext,
  type Workload,
} from "appyard/sdk";
import { memberFindings } from "../member-findings.js";
import { messageOf } from "../../../process/startup-error.js";
import type { Surroundings } from "../adapter-kind.js";
import { checkRuntime } from "../manifest-runtime.js";
import { hasNeeds, InstanceNeeds, NO_AGENT } from "../needs.js";
import { ensureArtifact, keepOnlyArtifacts } from "./artifact/store.js";
import { freePort, probe, urlOf } from "./network.js";
import { trimLog } from "./output-log.js";
import { isAlive } from "./process-group.js";
import { GATES_FILE, LOG_FILE, runtimeSchema } from "./runtime.js";
import { credentialsOf, runtimeFor, specOf } from "./spec.js";
import { type MemberKey, type ProcessRecord, StateFolder } from "./state-folder.js";
import { Supervisor } from "./supervisor.js";

export interface BareMetalOptions extends Surroundings {
  stateDir: string;
  bindHost: string;
  advertisedHost?: string;
  /** The most that an artifact may take, both as fetched and as unpacked. */
  artifactMaxBytes?: number;
}

interface Process extends Workload {
  detail: { url?: string; pid: number };
}

const DEFAULT_ARTIFACT_MAX_BYTES = 1024 ** 3;
const WATCH_INTERVAL_MS = 1_000;
/** A process with no port has started once it has lived this long. */
const SETTLE_MS = 500;
/** Less than the time that the operator's own process is given to exit. */
const SUSPEND_GRACE_MS = 5_000;

export class BareMetalEngine implements Engine<Process> {
  readonly runtimeBackends = ["bare_metal"] as const;
  readonly pollMs = 50;
  readonly #options: BareMetalOptions;
  readonly #state: StateFolder;
  readonly #supervisor: Supervisor;
  readonly #needs: InstanceNeeds | undefined;

  constructor(options: BareMetalOptions) {
    const state = (this.#state = new StateFolder(options.stateDir));
    this.#options = options;
    this.#supervisor = new Supervisor(state, options.bindHost);
    this.#needs = options.agentFile
      ? new InstanceNeeds(options.agentFile, ({ id }, payloads) => state.writeNeeds(id, payloads))
      : undefined;
  }

  /** If this fails, an earlier release has run on undisturbed. */
  async prepare(context: DeployContext): Promise<Outcome | undefined> {
    const { instance, manifest, gateValues, signal } = context;
    const problem = checkRuntime(runtimeSchema, manifest, "bare metal");
    if (problem) return problem;
    const folder = this.#state.prepare(
      instance.id,
      instance.gates.length > 0 ? { [GATES_FILE]: JSON.stringify(gateValues) } : {},
    );
    const obstacle = await ensureArtifact(
      context,
      folder,
      this.#options.artifactMaxBytes ?? DEFAULT_ARTIFACT_MAX_BYTES,
    );
    if (obstacle || !hasNeeds(instance)) return obstacle;
    const seconds = Math.max(1, ...instance.members.map((member) => this.startTimeoutSeconds(context, member)));
    return this.#needs ? this.#needs.meet(instance, seconds, signal) : NO_AGENT;
  }

  async list({ instance }: AdapterContext): Promise<Process[]> {
    const found = this.#state.membersOf(instance.id).map(async (key) => {
      const record = this.#state.read(key);
      return record ? [await this.#inspect(key, record)] : [];
    });
    return (await Promise.all(found)).flat();
  }

  start(context: DeployContext, member: Member): Promise<void> {
    return this.#supervisor.start(
      { instanceId: context.instance.id, memberId: member.id },
      specOf(this.#state, context, member),
    );
  }

  async remove({ instance, signal }: AdapterContext, { memberId }: Process): Promise<void> {
    const key = { instanceId: instance.id, memberId };
    await this.#supervisor.stop(key, { signal });
    this.#state.forget(key);
  }

  startTimeoutSeconds(context: DeployContext, member: Member): number {
    return runtimeFor(context, member).start_timeout_seconds;
  }

  async finish(context: DeployContext): Promise<Findings> {
    const { instance } = context;
    await keepOnlyArtifacts(this.#state.folderOf(instance.id), instance.artifact?.digest);
    await this.#needs?.keepOnly(instance);
    this.#state.keepOnlyNeeds(instance.id, Object.keys(instance.needs));
    const names = instance.members.flatMap((member) => runtimeFor(context, member).credentials);
    return { credentials: credentialsOf(this.#state, instance.id, names) };
  }

  findings({ instance }: AdapterContext, processes: Process[]): Findings {
    return memberFindings(instance, processes);
  }

  async cleanUp({ instance }: AdapterContext): Promise<void> {
    await this.#needs?.release(instance.id);
    await this.#state.remove(instance.id);
  }

  listWorkloads(): Promise<string[]> {
    return Promise.resolve(this.#state.instanceIds());
  }

  watch(context: WatchContext): void {
    const { logger } = this.#options;
    this.#supervisor.onDeath = context.wake;
    this.#needs?.watch(context, logger);
    const timer = setInterval(() => {
      void this.#attempt("watch workloads", undefined, () => this.#supervisor.pollAdopted());
      for (const id of this.#state.instanceIds())
        void this.#attempt("trim the log", id, () => trimLog(this.#state.folderOf(id)));
    }, WATCH_INTERVAL_MS);
    context.signal.addEventListener("abort", () => clearInterval(timer), { once: true });
  }

  /** Stops every live process, marked so that `resume` starts it again. For after the operator has stopped. */
  async suspendAll(): Promise<void> {
    const suspend = async (key: MemberKey) => {
      const record = this.#state.read(key);
      if (record && (await isAlive(record.leader))) this.#state.write(key, { ...record, suspended: true });
      await this.#supervisor.stop(key, { mostGraceMs: SUSPEND_GRACE_MS });
    };
    const keys = this.#state.instanceIds().flatMap((id) => this.#state.membersOf(id));
    await Promise.all(keys.map((key) => this.#attempt("suspend the workload", key.instanceId, () => suspend(key))));
  }

  /** Returns whether any of the instance's processes was suspended. */
  async resume({ instance, signal }: AdapterContext): Promise<boolean> {
    const resumed = this.#state.membersOf(instance.id).map(async (key) => {
      const record = this.#state.read(key);
      if (record?.suspended)
        await this.#supervisor.stop(key, { signal }).then(() => this.#supervisor.start(key, record));
      return record?.suspended;
    });
    return (await Promise.all(resumed)).includes(true);
  }

  async #attempt(what: string, app_instance_id: string | undefined, task: () => void | Promise<void>): Promise<void> {
    try {
      await task();
    } catch (error) {
      this.#options.logger.warn({ app_instance_id, reason: messageOf(error) }, `Could not ${what}`);
    }
  }

  async #inspect(key: MemberKey, record: ProcessRecord): Promise<Process> {
    const { address, runtime, leader, releaseId } = record;
    const detail = { ...(address && { url: urlOf(address, this.#options.advertisedHost) }), pid: leader.pid };
    const known = { memberId: key.memberId, releaseId, detail };
    // The port of a dead process may be someone else's by now.
    const problem = address && (await isAlive(leader)) ? await probe(address, runtime.health_path) : undefined;
    const death = await this.#supervisor.deathOf(key, record);
    if (!death) {
      const isSettling = !address && this.#supervisor.ageOf(key) < SETTLE_MS;
      return { ...known, state: problem || isSettling ? "not_ready" : "ready", reason: problem };
    }
    const isCrowdedOut = address && (await freePort(address)) === undefined;
    const advice = isCrowdedOut
      ? `Another process has its port ${address.port}.`
      : `See ${LOG_FILE} on the operator's host.`;
    return { ...known, state: "ended", retryable: isCrowdedOut === true, reason: `The process ${death}. ${advice}` };
  }
}
