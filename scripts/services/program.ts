// Servers and folders that last until their owner's cleanup.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Cleanup } from "../../src/process/cleanup.js";

export function scratchFolder(defer: Cleanup): string {
  const folder = mkdtempSync(join(tmpdir(), "appyard-"));
  defer(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const flagsOf = (values: Record<string, string | boolean>): string[] =>
  Object.entries(values).map(([name, value]) => `--${name}=${value}`);

export const isOk = async (url: string): Promise<boolean> => (await fetch(url)).ok;

interface Program {
  command: string[];
  env?: Record<string, string>;
  /** It is asked until it says so, and may throw until then. */
  isUp: () => Promise<unknown>;
}

/** Its output goes to a file, and is shown only if it does not start. */
export async function startProgram({ command, env, isUp }: Program, defer: Cleanup): Promise<ChildProcess> {
  const [program = "", ...args] = command;
  const cwd = scratchFolder(defer);
  const log = openSync(join(cwd, "output.log"), "w");
  const child = spawn(program, args, {
    cwd,
    env: { PATH: process.env.PATH, HOME: cwd, ...env },
    stdio: ["ignore", log, log],
  });
  closeSync(log);
  await once(child, "spawn");
  defer(() => child.kill("SIGKILL") && once(child, "exit"));
  for (const giveUpAt = Date.now() + 120_000; !(await isUp().catch(() => false)); await sleep(50)) {
    if (child.exitCode !== null || child.signalCode !== null || Date.now() > giveUpAt)
      throw new Error(`${program} did not start: ${readFileSync(join(cwd, "output.log"), "utf8").slice(-4000)}`);
  }
  return child;
}
