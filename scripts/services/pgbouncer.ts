// PgBouncer in transaction mode, in front of a PostgreSQL that trusts its users.
import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Cleanup } from "../../src/process/cleanup.js";
import { accepts, freePort } from "./postgres.js";
import { scratchFolder, startProgram } from "./program.js";

/** Returns the URL of the same database through it. */
export async function startPgBouncer(databaseUrl: string, poolSize: number, defer: Cleanup): Promise<string> {
  const url = new URL(databaseUrl);
  const port = await freePort();
  const folder = scratchFolder(defer);
  chmodSync(folder, 0o755);
  const lines = [
    "[databases]",
    `* = host=${url.hostname} port=${url.port} user=${url.username}`,
    "[pgbouncer]",
    ...["listen_addr = 127.0.0.1", `listen_port = ${port}`, "unix_socket_dir =", "auth_type = any"],
    ...["pool_mode = transaction", `default_pool_size = ${poolSize}`, "server_login_retry = 0.2"],
    // Each statement then goes to another connection than the last, so that any reliance on a session shows.
    "server_round_robin = 1",
  ];
  writeFileSync(join(folder, "pgbouncer.ini"), lines.join("\n"));
  url.port = String(port);
  // It refuses to run as root.
  const user = process.getuid?.() === 0 ? ["-u", "nobody"] : [];
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const command = ["pgbouncer", ...user, join(folder, "pgbouncer.ini")];
  await startProgram({ command, env, isUp: () => accepts(url.href) }, defer);
  return url.href;
}
