// A server inside the test's process, with a database of its own that the test can reach through `db`.
import { createLogger } from "../../src/process/logger.js";
import { bootstrapAdmin, openDatabase, readServerConfig, startServer } from "../../src/server/index.js";
import { afterFile } from "./cleanup.js";
import { newDatabase } from "./database.js";
import { eventually } from "./processes.js";
import { serverAt, trustCentral } from "./server.js";

export async function ownServer(settings = {}) {
  const env = {
    ...(await newDatabase()),
    ...trustCentral,
    PORT: "0",
    APPYARD_ENCRYPTION_KEY: "k".repeat(32),
    APPYARD_PUBLIC_URL: "http://127.0.0.1",
    ...settings,
  };
  const logs = [];
  const log = createLogger("debug", { write: (line) => logs.push(JSON.parse(line)) });
  const db = await openDatabase(readServerConfig({}, env), log);
  const { key } = await bootstrapAdmin(db, { name: "Admin", recover: true });
  const config = readServerConfig({}, env);
  let running = await startServer(db, config, log);
  const { url } = running;
  // The port is not known until now.
  env.APPYARD_PUBLIC_URL = config.publicUrl = url;

  /** Ends open waits, and leaves the port closed until `start`. */
  async function stop() {
    await running?.stop();
    running = undefined;
  }
  afterFile(() => stop().then(() => db.close()));

  return {
    ...serverAt(url, key.token),
    db,
    env,
    logs,
    log,
    sql: (text, ...values) => db.prisma.$queryRawUnsafe(text, ...values),
    stop,
    /** Starts again on the same port and data, with any settings changed. */
    async start(changed = {}) {
      await stop();
      running = await startServer(db, readServerConfig({}, { ...env, PORT: new URL(url).port, ...changed }), log);
      // By the time this works, fetch has noticed that its kept-alive connections were closed.
      await eventually(() =>
        fetch(`${url}/healthz`).then(
          (response) => response.text(),
          () => false,
        ),
      );
    },
  };
}
