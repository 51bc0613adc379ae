// Real processes for the bare-metal tests.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { stopGroup } from "../../src/operator/adapters/bare-metal/process-group.js";
import { StateFolder } from "../../src/operator/adapters/bare-metal/state-folder.js";
import { processTable } from "../../src/operator/adapters/bare-metal/process-table.js";
import { openBareMetal, startOperator } from "../../src/operator/index.js";
import { createLogger } from "../../src/process/logger.js";
import { afterFile, tempDir } from "../support/cleanup.js";
import { eventually } from "../support/processes.js";
import { shared } from "../support/server.js";

/** Answers with what it was started with. `/exit` ends it with code 7, and `/sick` makes every later answer a 500. */
const SERVER = `
  import { appendFileSync } from "node:fs";
  import { createServer } from "node:http";
  appendFileSync("starts", process.pid + "\\n");
  let status = 200;
  createServer((request, response) => {
    if (request.url === "/exit") response.on("finish", () => process.exit(7));
    if (request.url === "/sick") status = 500;
    response.writeHead(status).end(JSON.stringify({ pid: process.pid, env: process.env, args: process.argv.slice(2) }));
  }).listen(process.env.PORT, process.env.HOST);`;

export const webServer = { command: ["node", "server.mjs"], files: { "server.mjs": SERVER }, health_path: "/" };

/** The same, but it does not listen until a file named `go` is in its folder. */
export const heldWebServer = {
  ...webServer,
  command: ["sh", "-c", "echo $$ >> held; until [ -e go ]; do sleep 0.05; done; exec node server.mjs"],
};

export async function isRunning(pid) {
  return (await processTable.find(pid))?.zombie === false;
}

export const ended = (pid) => eventually(async () => !(await isRunning(pid)), `the end of process ${pid}`);

/** The pids that a workload has appended to one of its files. */
export function pidsIn(stateDir, instanceId, file) {
  const path = join(stateDir, "instances", instanceId, file);
  return existsSync(path) ? readFileSync(path, "utf8").split("\n").filter(Boolean).map(Number) : [];
}

/** Workloads outlive their operator, so those that are left in the folder are killed when the test file ends. */
export function newStateDir() {
  const stateDir = tempDir();
  const state = new StateFolder(stateDir);
  afterFile(async () => {
    for (const key of state.instanceIds().flatMap((id) => state.membersOf(id)))
      await stopGroup(state.read(key).leader, key.memberId, 0);
  });
  return stateDir;
}

/** An operator inside the test's process. Returns the function that stops it. */
export function startBareMetal(token, stateDir, { agentFile, suspendOnClose, ...options } = {}) {
  const [controller, logger] = [new AbortController(), createLogger("silent")];
  const adapter = openBareMetal({ stateDir, bindHost: "127.0.0.1", logger, agentFile, suspendOnClose });
  const finished = startOperator({ url: shared.url, token, adapter, logger, signal: controller.signal, ...options });
  const stop = () => (controller.abort(), finished);
  afterFile(stop);
  return stop;
}
