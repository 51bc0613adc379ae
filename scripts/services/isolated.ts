// A new network namespace that has only `lo`, for programs that reach out when they start.
import { spawnSync } from "node:child_process";

// Without a second address, the C library takes the machine to have no IPv4, and name look-ups fail.
const INSIDE = 'ip link set lo up && ip address add 127.0.0.2/8 dev lo && exec "$@"';

/** Returns the command's exit code. */
export function runIsolated(command: string[], env: NodeJS.ProcessEnv): number {
  // PostgreSQL refuses to run as root, so a user stays who they are.
  const user = process.getuid?.() === 0 ? [] : ["--user", "--map-current-user", "--keep-caps"];
  const { status, error } = spawnSync("unshare", [...user, "--net", "sh", "-c", INSIDE, "sh", ...command], {
    stdio: "inherit",
    env: { ...env, PATH: `${env.PATH}:/usr/sbin:/sbin` },
  });
  if (error) throw new Error("This needs Linux, with unshare (util-linux) and ip (iproute2).", { cause: error });
  return status ?? 1;
}
