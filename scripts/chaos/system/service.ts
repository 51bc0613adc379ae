// An `appyard` process that can be killed and started again.
import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Cleanup } from "../../../src/process/cleanup.js";
import { BIN } from "../../bench/server.js";
import { startProgram } from "../../services/program.js";

/** What all parts of a run share. */
export interface Site {
  folder: string;
  logs: string;
  incidents: string[];
  signal: AbortSignal;
  defer: Cleanup;
}

interface Recipe {
  name: string;
  args: string[];
  env: () => Record<string, string>;
  isUp: () => Promise<unknown>;
}

export class Service {
  #child: ChildProcess | undefined;

  constructor(
    private readonly site: Site,
    private readonly recipe: Recipe,
  ) {}

  /** Does nothing if it runs. */
  async start(): Promise<void> {
    const { logs, incidents, signal, defer } = this.site;
    const { name, args, env, isUp } = this.recipe;
    signal.throwIfAborted();
    if (this.#child) return;
    // All its lives share one log. `exec` keeps the pid.
    const log = join(logs, `${name}.log`);
    const lastWords = () => readFileSync(log, "utf8").slice(-1000);
    const program = {
      command: ["sh", "-c", 'exec "$@" >>"$0" 2>&1', log, process.execPath, BIN, ...args],
      env: { APPYARD_LOG_LEVEL: "warn", ...env() },
      isUp: async () => signal.aborted || (await isUp()),
    };
    const child = await startProgram(program, defer).catch((cause: unknown) => {
      throw new Error(`${name} did not start: ${lastWords()}`, { cause });
    });
    this.#child = child;
    child.once("exit", (code, by) => {
      if (this.#child !== child) return;
      this.#child = undefined;
      if (!signal.aborted) incidents.push(`${name} ended by itself, with ${code ?? by}: ${lastWords()}`);
    });
  }

  /** Returns false if it was not running. */
  async kill(): Promise<boolean> {
    const child = this.#child;
    this.#child = undefined;
    if (!child?.kill("SIGKILL")) return false;
    await once(child, "exit");
    return true;
  }
}
