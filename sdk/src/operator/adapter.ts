// What a team writes to run instances somewhere new. The kit never makes two calls at once for one instance, and
// may repeat any call, so each must converge: name things after the instance, and adopt what already exists.
import type { AppInstance, HealthReport, Manifest, RuntimeBackend, RuntimeState } from "../generated/schemas.js";

export interface AdapterContext {
  instance: AppInstance;
  /** Aborts when the result is no longer wanted. Return promptly, and leave what was made for the next call. */
  signal: AbortSignal;
}

export interface DeployContext extends AdapterContext {
  manifest: Manifest;
  /** What the instance's gates were resolved with, by key. */
  gateValues: Record<string, unknown>;
  /** From 1. */
  attempt: number;
  correlationId: string;
  traceparent: string | null;
}

/** The tenant can read `reason` and `runtimeState`. A throw counts as `retry`, with its message as the reason. */
export type Outcome =
  | { outcome: "done"; runtimeState?: RuntimeState }
  /** Nothing was started, and another operator may take it. It costs no attempt. */
  | { outcome: "decline" }
  | { outcome: "retry"; reason: string }
  /** Fails a deploy. A stop or a teardown shows the reason, and is tried again all the same. */
  | { outcome: "give_up"; reason: string };

export interface Observation {
  /** `failed` says that the workload is gone, and fails the instance. */
  status: HealthReport["status"];
  reason?: string;
  /** Replaces the instance's. Left out, that stays. */
  runtimeState?: RuntimeState;
}

export interface Adapter {
  readonly runtimeBackends: readonly RuntimeBackend[];
  /** Makes the instance run, for the first time or after a `stop`. */
  deploy(context: DeployContext): Promise<Outcome>;
  /** Ends what runs and frees its GPUs, but keeps its data. Finding nothing is `done`. */
  stop(context: AdapterContext): Promise<Outcome>;
  /** Removes all that the instance has. Finding nothing is `done`. */
  teardown(context: AdapterContext): Promise<Outcome>;
  /** Looks at a running instance. Throw when that cannot be done: nothing is reported, and its health goes stale. */
  observe(context: AdapterContext): Promise<Observation>;
  /** The ids of the instances that have anything here, so that what a deleted one left can be torn down. */
  listWorkloads?(context: { signal: AbortSignal }): Promise<string[]>;
  /** Called once at the start. Until `signal` aborts, `wake` makes the next health pass begin at once. */
  watch?(context: { wake: () => void; signal: AbortSignal }): void;
}
