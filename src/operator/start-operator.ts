// The first-party operator: the SDK's kit with the bare-metal adapter, alone in its state folder.
import { resolve } from "node:path";
import { Appyard, type OperatorOptions, runOperator } from "appyard/sdk";
import { lockFolder } from "../process/folder-lock.js";
import type { Logger } from "../process/logger.js";
import { BareMetalAdapter } from "./adapters/bare-metal/adapter.js";

export interface StartOperatorOptions extends Pick<
  OperatorOptions,
  "concurrency" | "leaseSeconds" | "healthIntervalMs" | "filters"
> {
  url: string;
  token: string;
  stateDir: string;
  logger: Logger;
  signal: AbortSignal;
  /** The address that workloads listen on. Loopback by default. */
  bindHost?: string;
  /** The host in each instance's `url`. By default `bindHost`, or this machine's name if that is every address. */
  advertisedHost?: string;
  /** The host agent's `operator-<name>.json`, for apps with needs. */
  agentFile?: string;
  artifactMaxBytes?: number;
  /** Stop the workloads with the operator. Their instances stay `running`, and the next start brings them back. */
  suspendOnExit?: boolean;
}

export interface RunningOperator {
  /** Resolves once `signal` has stopped the operator. Rejects with an `OperatorError` if its key is refused. */
  finished: Promise<void>;
}

/** Throws a `StartupError` if another operator has the state folder. */
export function startOperator(options: StartOperatorOptions): RunningOperator {
  const {
    url,
    token,
    bindHost = "127.0.0.1",
    advertisedHost,
    agentFile,
    artifactMaxBytes,
    suspendOnExit,
    ...kitOptions
  } = options;
  const stateDir = resolve(options.stateDir);
  const client = new Appyard({ url, token });
  const adapter = new BareMetalAdapter({
    stateDir,
    bindHost,
    advertisedHost,
    agentFile,
    artifactMaxBytes,
    logger: options.logger,
  });
  const unlock = lockFolder(stateDir);
  const finished = runOperator({ ...kitOptions, client, adapter })
    .finally(() => (suspendOnExit ? adapter.suspendAll() : undefined))
    .finally(unlock);
  return { finished };
}
