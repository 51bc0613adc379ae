// Wires the agent together, and runs its two timers.
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Cleanup } from "../process/cleanup.js";
import { lockFolder } from "../process/folder-lock.js";
import type { Logger } from "../process/logger.js";
import { readHostConfig, readHostKey } from "./config/host-config.js";
import { Consumer } from "./consumer/consumer.js";
import { RuntimeNeeds } from "./consumer/runtime-needs.js";
import type { AgentContext } from "./context.js";
import { routeHandlers } from "./http/handlers.js";
import { type ListenOptions, serveHosts, serveLocally } from "./http/servers.js";
import { Peers } from "./peers.js";
import { Provider } from "./provider/provider.js";
import { createHandlerRunner } from "./run-handler.js";

export interface AgentOptions extends ListenOptions {
  configDir: string;
  stateDir: string;
  keyFile: string;
  gcIntervalSeconds: number;
  ca?: string;
  log: Logger;
}

const NAG_TICK_MS = 500;
const FIRST_SWEEP_SECONDS = 300;
/** Long enough for what was cut off to write its state, before the folder is let go of. */
const SETTLE_MS = 100;

/** Resolves once it listens. What it defers stops it. */
export async function startAgent(options: AgentOptions, defer: Cleanup): Promise<void> {
  const { stateDir, log } = options;
  const config = readHostConfig(options.configDir);
  const key = readHostKey(options.keyFile, config);
  defer(lockFolder(stateDir));
  const stop = new AbortController();
  const stopping = stop.signal;
  setMaxListeners(0, stopping);
  defer(() => (stop.abort(), sleep(SETTLE_MS)));

  const peers = new Peers({ ...options, config, key, signal: stopping });
  const context: AgentContext = {
    config,
    stateDir,
    log,
    stopping,
    peers,
    runHandler: createHandlerRunner(config.name, stopping),
  };
  const [consumer, provider] = [new Consumer(context), new Provider(context)];
  const runtime = new RuntimeNeeds(config, consumer, stateDir);
  await Promise.all([runtime.activate(), provider.noteIfNew()]);

  const inBackground = (what: string, task: () => Promise<unknown>) => (): void =>
    void task().catch((err: unknown) => log.error({ err }, `${what} failed`));
  const nag = inBackground("asking", () => consumer.nag("due"));
  const handlers = routeHandlers(consumer, runtime, provider, nag);
  const url = await serveHosts(context, handlers, options, defer);
  await serveLocally(context, handlers, defer);
  log.info({ host: config.name, url }, "listening");

  const sweep = inBackground("a sweep", async () => config.capabilities.size > 0 && provider.sweep());
  const timers = [setInterval(nag, NAG_TICK_MS), setInterval(sweep, options.gcIntervalSeconds * 1000)];
  // Otherwise an agent that is restarted often would never sweep.
  if (options.gcIntervalSeconds > FIRST_SWEEP_SECONDS) timers.push(setTimeout(sweep, FIRST_SWEEP_SECONDS * 1000));
  defer(() => timers.forEach(clearInterval));
  inBackground("starting the capabilities", () => provider.start())();
  nag();
}
