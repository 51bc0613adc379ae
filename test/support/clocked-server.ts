// A server that lives months in seconds: the test sets its clock, and says when its background tasks run. It runs from
// dist/ on the embedded database, since PostgreSQL's clock cannot be set.
//
// To the server a jump of the clock is an outage, so no health goes stale and no deadline is missed over one. API keys
// last, but a user's token needs an `exp` that is late enough. A call that waits for a task, such as `billing.post`,
// ends only if `runTasks` is called meanwhile.
import { once } from "node:events";
import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { newDatabase } from "./database.js";
import { watchChild } from "./processes.js";
import { serverAt, trustCentral } from "./server.js";

/** Times are milliseconds or ISO text. Another `program` imports the usual one, and adds commands for `ask`. */
export async function clockedServer(startsAt, settings = {}, program = "test/support/clocked-server-process.js") {
  let now = +new Date(startsAt);
  const env = {
    ...process.env,
    ...(await newDatabase({ embedded: true })),
    ...trustCentral,
    PORT: "0",
    APPYARD_ENCRYPTION_KEY: "k".repeat(32),
    APPYARD_PUBLIC_URL: "http://127.0.0.1",
    APPYARD_RATE_LIMIT: "0",
    APPYARD_TENANT_SHARE_PERCENT: "100",
    TEST_NOW_MS: String(now),
    ...settings,
  };
  const child = spawn(process.execPath, [resolve(program)], {
    env,
    stdio: ["ignore", "pipe", "pipe", "ipc"],
  });
  const { exited, output, stop } = watchChild(child);

  async function answer() {
    const ended = exited.then(({ stderr }) => [{ error: `The server ended:\n${stderr}` }]);
    const [{ error, ...message }] = await Promise.race([once(child, "message"), ended]);
    if (error) throw new Error(error);
    return message;
  }
  const ask = (command, value) => (child.send({ command, value }), answer());
  const { url, token } = await answer();

  return {
    ...serverAt(url, token),
    stop,
    ask,
    now: () => now,
    /** No task runs. */
    async setTime(time) {
      if (!(+new Date(time) >= now)) throw new Error(`The clock cannot go back to ${time}.`);
      await ask("setTime", (now = +new Date(time)));
    },
    /** Runs the server's tasks until they have no more to do, and rejects if one fails. No webhook is sent. */
    runTasks: () => ask("runTasks"),
    loggedErrors: () => output.stderr,
  };
}
