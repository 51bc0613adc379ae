// Runs each instance as one process on this machine. The processes outlive the operator, and the next one adopts them.
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Adapter, AdapterContext, DeployContext, Findings, Observation, Outcome, WatchContext } from "appyard/sdk";
import { stringify } from "safe-stable-stringify";
import type { Logger } from "../../../process/logger.js";
import { messageOf } from "../../../process/startup-error.js";
import { ensureArtifact, keepOnlyArtifacts } from "./artifact/store.js";
import { hasNeeds, InstanceNeeds } from "./needs.js";
import { freePort, probe, urlOf } from "./network.js";
import { trimLog } from "./output-log.js";
import { isAlive } from "./process-group.js";
import { GATES_FILE, LOG_FILE, type Runtime, runtimeOf } from "./runtime.js";
import { StateFolder, type Workload } from "./state-folder.js";
import { Supervisor } from "./supervisor.js";

export interface BareMetalOptions {
  stateDir: string;
  bindHost: string;
  advertisedHost?: string;
  /** The file by which this host's agent is reached. */
  agentFile?: string;
  /** The most that an artifact may take, both as fetched and as unpacked. */
  artifactMaxBytes?: number;
  logger: Logger;
}

/** Both are undefined for a workload that is well. */
interface Condition {
  death?: string;
  problem?: string;
}

const DEFAULT_ARTIFACT_MAX_BYTES = 1024 ** 3;
const READY_POLL_MS = 50;
const WATCH_INTERVAL_MS = 1_000;
/** A process with no port has started once it has lived this long. */
const SETTLE_MS = 500;
/** A resumed workload that takes longer is unhealthy until it answers, so that it does not hold up the health pass. */
const RESUME_WAIT_MS = 8_000;
/** Less than the time that the operator's own process is given to exit. */
const SUSPEND_GRACE_MS = 5_000;

export class BareMetalAdapter implements Adapter {
  readonly runtimeBackends = ["bare_metal"] as const;
  readonly #options: BareMetalOptions;
  readonly #state: StateFolder;
  readonly #supervisor: Supervisor;
  readonly #needs: InstanceNeeds | undefined;

  constructor(options: BareMetalOptions) {
    this.#options = options;
    this.#state = new StateFolder(options.stateDir);
    this.#supervisor = new Supervisor(this.#state, options.bindHost);
    this.#needs = options.agentFile ? new InstanceNeeds(options.agentFile, this.#state) : undefined;
  }

  async deploy(context: DeployContext): Promise<Outcome> {
    const { instance, manifest, gateValues, signal } = context;
    const checked = runtimeOf(manifest);
    if ("problem" in checked) return { outcome: "give_up", reason: checked.problem };
    const { runtime } = checked;
    // If this fails, an earlier release has run on undisturbed.
    const obstacle = await this.#provide(context, runtime);
    if (obstacle) return obstacle;

    const digest = instance.artifact?.digest;
    const spec = { runtime, config: stringify(instance.config), version: instance.app_version, digest };
    const earlier = this.#state.read(instance.id);
    const isAsWanted =
      earlier && !earlier.suspended && isDeepStrictEqual({ ...earlier, ...spec }, { digest: undefined, ...earlier });
    if (instance.gates.length > 0) this.#state.prepare(instance.id, { [GATES_FILE]: JSON.stringify(gateValues) });
    const workload =
      isAsWanted && (await isAlive(earlier.leader)) ? earlier : await this.#supervisor.start(instance, spec, signal);

    const seconds = runtime.start_timeout_seconds;
    const { death, problem } = await this.#awaitReady(instance.id, workload, seconds * 1000, signal);
    if (!death && !problem) {
      await keepOnlyArtifacts(this.#state.folderOf(instance.id), [digest, earlier?.digest]);
      await this.#needs?.keepOnly(instance);
      return { outcome: "done", ...this.#findingsOf(workload), credentials: workload.credentials };
    }
    await this.#supervisor.stop(instance.id, { signal });
    if (death && workload.address && (await freePort(workload.address)) === undefined) {
      return { outcome: "retry", reason: `Another process took port ${workload.address.port}.` };
    }
    const what = death ? `${death} while starting.` : `was not ready after ${seconds} s. ${problem}`;
    return { outcome: "give_up", reason: `The process ${what} See ${LOG_FILE} on the operator's host.` };
  }

  async stop({ instance, signal }: AdapterContext): Promise<Outcome> {
    await this.#supervisor.stop(instance.id, { signal });
    return { outcome: "done" };
  }

  async teardown({ instance, signal }: AdapterContext): Promise<Outcome> {
    await this.#supervisor.stop(instance.id, { signal });
    await this.#needs?.release(instance.id);
    await this.#state.remove(instance.id);
    return { outcome: "done" };
  }

  async observe({ instance, signal }: AdapterContext): Promise<Observation> {
    const recorded = this.#state.read(instance.id);
    if (!recorded) return { status: "failed", reason: "The operator has no record of the instance's process." };
    const workload = recorded.suspended ? await this.#supervisor.start(instance, recorded, signal) : recorded;
    const { death, problem } = recorded.suspended
      ? await this.#awaitReady(instance.id, workload, RESUME_WAIT_MS, signal)
      : await this.#conditionOf(instance.id, workload);
    if (death) return { status: "failed", reason: `The process ${death}.`, runtimeState: {} };
    const findings = this.#findingsOf(workload);
    const isKnown = isDeepStrictEqual(findings.runtimeState, instance.runtime_state);
    return { status: problem ? "unhealthy" : "healthy", reason: problem, ...(!isKnown && findings) };
  }

  listWorkloads(): Promise<string[]> {
    return Promise.resolve(this.#state.instanceIds());
  }

  watch({ wake, listInstances, signal }: WatchContext): void {
    this.#supervisor.onDeath = wake;
    const warn = (error: unknown) =>
      this.#options.logger.warn({ reason: messageOf(error) }, "Could not watch workloads");
    if (this.#needs) this.#needs.listInstances = listInstances;
    let lastProblem: string | undefined;
    const timer = setInterval(() => {
      void this.#needs
        ?.syncIfIdle()
        .then(() => undefined, messageOf)
        .then((problem) => {
          if (problem && problem !== lastProblem && !signal.aborted)
            this.#options.logger.warn({ reason: problem }, "Could not sync needs");
          lastProblem = problem;
        });
      this.#supervisor.pollAdopted().catch(warn);
      this.#forEachWorkload("trim the log", (id) => trimLog(this.#state.folderOf(id))).catch(warn);
    }, WATCH_INTERVAL_MS);
    signal.addEventListener("abort", () => clearInterval(timer), { once: true });
  }

  /** Stops every live workload, marked so that the next `observe` starts it again. For after the operator has stopped. */
  suspendAll(): Promise<void> {
    return this.#forEachWorkload("suspend the workload", async (id) => {
      const workload = this.#state.read(id);
      if (workload && (await isAlive(workload.leader))) this.#state.write(id, { ...workload, suspended: true });
      await this.#supervisor.stop(id, { mostGraceMs: SUSPEND_GRACE_MS });
    });
  }

  /** Gets what the process must have before it starts, or says why that cannot be done. */
  async #provide(context: DeployContext, runtime: Runtime): Promise<Outcome | undefined> {
    const { instance, signal } = context;
    const { artifactMaxBytes = DEFAULT_ARTIFACT_MAX_BYTES } = this.#options;
    const obstacle = await ensureArtifact(context, this.#state.folderOf(instance.id), artifactMaxBytes);
    if (obstacle || !hasNeeds(instance)) return obstacle;
    if (!this.#needs) return { outcome: "give_up", reason: "The app has needs, and its operator has no host agent." };
    return this.#needs.meet(instance, runtime.start_timeout_seconds, signal);
  }

  async #forEachWorkload(what: string, task: (instanceId: string) => void | Promise<void>): Promise<void> {
    const attempt = async (id: string) => {
      try {
        await task(id);
      } catch (error) {
        this.#options.logger.warn({ app_instance_id: id, reason: messageOf(error) }, `Could not ${what}`);
      }
    };
    await Promise.all(this.#state.instanceIds().map(attempt));
  }

  async #conditionOf(instanceId: string, workload: Workload): Promise<Condition> {
    const { address, runtime, leader } = workload;
    // The port of a dead process may be someone else's by now.
    const problem = address && (await isAlive(leader)) ? await probe(address, runtime.health_path) : undefined;
    return { problem, death: await this.#supervisor.deathOf(instanceId, workload) };
  }

  async #awaitReady(instanceId: string, workload: Workload, ms: number, signal: AbortSignal): Promise<Condition> {
    const deadline = performance.now() + ms;
    for (;;) {
      await sleep(workload.address ? READY_POLL_MS : SETTLE_MS, undefined, { signal });
      const condition = await this.#conditionOf(instanceId, workload);
      if (condition.death || !condition.problem || performance.now() >= deadline) return condition;
    }
  }

  #findingsOf({ leader, address }: Workload): Findings {
    const url = address && urlOf(address, this.#options.advertisedHost);
    return { runtimeState: { ...(url && { url }), pid: leader.pid }, endpoints: url ? [{ name: "main", url }] : [] };
  }
}
