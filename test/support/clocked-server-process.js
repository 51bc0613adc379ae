// The child process of clocked-server.ts. Its clock, which the embedded database reads too, stands still until it is set.
import fs from "node:fs";
import { register, syncBuiltinESMExports } from "node:module";

const RealDate = Date;
let now = Number(process.env.TEST_NOW_MS);
globalThis.Date = new Proxy(RealDate, {
  construct: (target, args, newTarget) => Reflect.construct(target, args.length > 0 ? args : [now], newTarget),
  get: (target, name) => (name === "now" ? () => now : target[name]),
});

// The data is thrown away, and a sync for each commit would take most of the time.
fs.fsyncSync = () => {};
syncBuiltinESMExports();

// The server hands its tasks to this file in place of its timers. A task that ran while the clock jumped would see two
// times, and could take the jump for an operator's silence.
const moduleOf = (source) => `data:text/javascript,${encodeURIComponent(source)}`;
const scheduler = moduleOf("export const runTasks = async (tasks) => void (globalThis.serverTasks = tasks);");
register(
  moduleOf(`export async function resolve(specifier, context, next) {
    const found = await next(specifier, context);
    return found.url.endsWith("/dist/server/background.js") ? { url: ${JSON.stringify(scheduler)} } : found;
  }`),
);

const { createLogger } = await import("../../dist/process/logger.js");
const { bootstrapAdmin, openDatabase, readServerConfig, startServer } = await import("../../dist/server/index.js");

export const log = createLogger("error", process.stderr);
export const config = readServerConfig({}, process.env);
export const db = await openDatabase(config, log);
const { key } = await bootstrapAdmin(db, { name: "Admin", recover: true });
const { url } = await startServer(db, config, log);
// The port is not known until now.
config.publicUrl = url;

// The first waits for work, and always says that it has more. The second takes longer than all the rest together.
const LEFT_OUT = ["send webhooks", "maintain the database"];
const tasks = globalThis.serverTasks.filter(({ name }) => !LEFT_OUT.includes(name));
const MAX_RUNS = 500;

/** One task may leave work for an earlier one, so there are two rounds. */
async function runTasks() {
  for (const task of [...tasks, ...tasks])
    for (let runs = 1; (await task.run()) === true; runs++)
      if (runs === MAX_RUNS) throw new Error(`The task "${task.name}" never ends.`);
}

// An outage counts from when a server was last seen, so one must have been.
await runTasks();

export const commands = { setTime: (ms) => void (now = ms), runTasks };
process.on("message", async ({ command, value }) => {
  try {
    process.send({ ...(await commands[command](value)) });
  } catch (error) {
    process.send({ error: error.stack });
  }
});
process.on("disconnect", () => process.exit());
process.send({ url, token: key.token });
