// Runs test/isolated/ in a new network namespace that has only `lo`, for programs that reach out when they start.
// Arguments go to jest.
import { spawnSync } from "node:child_process";

// Without a second address, the C library takes the machine to have no IPv4, and name look-ups fail.
const INSIDE = 'ip link set lo up && ip address add 127.0.0.2/8 dev lo && exec npm test --ignore-scripts -- "$@"';

const namespaces = process.getuid?.() === 0 ? ["--net"] : ["--user", "--map-root-user", "--net"];
// A PostgreSQL outside the namespace could not be reached.
const { TEST_POSTGRES_URL, ...env } = process.env;
const { status, error } = spawnSync("unshare", [...namespaces, "sh", "-c", INSIDE, "sh", ...process.argv.slice(2)], {
  stdio: "inherit",
  env: { ...env, PATH: `${env.PATH}:/usr/sbin:/sbin`, TEST_ISOLATED: "1" },
});
if (error) throw new Error("These tests need Linux, with unshare (util-linux) and ip (iproute2).", { cause: error });
process.exitCode = status ?? 1;
