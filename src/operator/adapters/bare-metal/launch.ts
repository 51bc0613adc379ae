// Starts a workload so that it runs only once it is on record, wherever the operator is killed.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Address } from "./network.js";
import type { Leader } from "./process-group.js";
import { processTable } from "./process-table.js";
import { LOG_FILE } from "./runtime.js";
import type { Spec } from "./state-folder.js";

// The process waits here for a line from the operator. If the operator dies first, the pipe closes and the command
// never runs. `exec` keeps the pid, and "$@" hands the command over word for word, with nothing interpreted.
const GATE = 'read -r APPYARD_GATE && exec "$@" </dev/null';

const SYSTEM_PATH = "/usr/local/bin:/usr/bin:/bin";

export interface Launch extends Pick<Spec, "runtime" | "env"> {
  folder: string;
  address: Address | null;
}

const environmentOf = ({ runtime, env, folder, address }: Launch): NodeJS.ProcessEnv => ({
  PATH: `${dirname(process.execPath)}:${SYSTEM_PATH}`,
  HOME: folder,
  ...runtime.env,
  ...(address && { HOST: address.host, PORT: String(address.port) }),
  ...env,
});

function spawnAtGate(what: Launch): ChildProcess {
  const log = openSync(join(what.folder, LOG_FILE), "a", 0o600);
  try {
    return spawn("/bin/sh", ["-c", GATE, "appyard", ...what.runtime.command], {
      cwd: what.folder,
      env: environmentOf(what),
      detached: true,
      stdio: ["pipe", log, log],
    });
  } finally {
    closeSync(log);
  }
}

/** The command runs after `record` has returned, and not at all if that throws. */
export async function launch<T>(what: Launch, record: (leader: Leader, child: ChildProcess) => T): Promise<T> {
  const child = spawnAtGate(what);
  await once(child, "spawn");
  child.unref();
  // A write fails only if the process has died, which whoever waits for it finds out.
  child.stdin?.on("error", () => {});
  try {
    const entry = child.pid === undefined ? undefined : await processTable.find(child.pid);
    if (!entry || child.exitCode !== null || child.signalCode !== null)
      throw new Error("The process was killed at birth.");
    const recorded = record({ pid: entry.pid, birth: entry.birth }, child);
    child.stdin?.write("\n");
    return recorded;
  } finally {
    child.stdin?.end();
  }
}
