import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

export default async function globalTeardown() {
  const dev = globalThis.sharedDev;
  if (dev.kill()) await once(dev, "exit");
  const log = readFileSync(join(process.env.TEST_ROOT, "shared/server.log"), "utf8");
  rmSync(process.env.TEST_ROOT, { recursive: true, force: true });
  const errors = log.split("\n").filter((line) => line.startsWith('{"level":"error"'));
  if (errors.length > 0) throw new Error(`The shared server logged errors:\n${errors.slice(0, 5).join("\n")}`);
}
