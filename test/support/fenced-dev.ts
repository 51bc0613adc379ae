// An `appyard dev` of one's own that can reach nothing but its database and the servers that the test opens to it.
import { appendFileSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { tempDir } from "./cleanup.js";
import { startNode } from "./processes.js";

export async function startFencedDev(dataDir, { env = {}, flags = [], preload = [] }) {
  const TEST_OPEN_PORTS = join(tempDir(), "ports");
  const open = (url) => appendFileSync(TEST_OPEN_PORTS, `${url ? new URL(url).port : "none"}\n`);
  for (const url of [env.DATABASE_URL, env.APPYARD_REGISTRY_URL]) open(url);
  const imports = ["fence.js", ...preload].flatMap((name) => ["--import", resolve("test/support", name)]);
  const args = [...imports, resolve("bin/appyard.js"), "dev", "--port", "0", "--data-dir", dataDir, ...flags];
  const { printed, stop } = startNode(args, { ...env, TEST_OPEN_PORTS });
  await printed(/Appyard is ready/);
  return {
    ...JSON.parse(readFileSync(join(dataDir, "dev.json"), "utf8")),
    open,
    stop,
    /** A background task that chokes on what is stored shows only here. */
    loggedErrors: () =>
      readFileSync(join(dataDir, "server.log"), "utf8")
        .split("\n")
        .filter((line) => /"level":("error"|"fatal"|50|60)/.test(line)),
  };
}
