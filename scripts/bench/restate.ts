// The peer for promises: an invocation that waits on an awakeable, which is then resolved from outside.
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import type { Cleanup } from "../../src/process/cleanup.js";
import { listen } from "../../src/process/listen.js";
import { isOk, startProgram } from "../services/program.js";
import { httpDriver, IN_FLIGHT, rateOf } from "./driver.js";

const FOLDER = join(import.meta.dirname, "restate");
const SERVER = join(FOLDER, `node_modules/@restatedev/restate-server-linux-${process.arch}/bin/restate-server`);
// Its own ports, which are free in a new network namespace.
const [INGRESS, ADMIN] = ["http://127.0.0.1:8080", "http://127.0.0.1:9070"];

export function installRestate(): void {
  const flags = ["--ignore-scripts", "--no-package-lock", "--no-audit", "--no-fund", "--silent"];
  execFileSync("npm", ["install", "--prefix", FOLDER, ...flags], { stdio: "inherit" });
}

/** Cycles per second. It must run with no network, since Restate asks for news of releases whatever its settings. */
export async function measureRestate(defer: Cleanup): Promise<number> {
  const env = { DO_NOT_TRACK: "1", RUST_LOG: "warn", RESTATE_BIND_IP: "127.0.0.1", RESTATE_LISTEN_MODE: "tcp" };
  // The service is in the driver's process, so learning an awakeable's id costs Restate nothing, but the two share a thread.
  const waiting = new Map<string, (id: string) => void>();
  const service = (await import("./restate/service.js")).createService((key, id) => waiting.get(key)?.(id));
  const uri = await listen(service, "127.0.0.1", 0);
  defer(() => service.close());
  const admin = httpDriver(ADMIN);
  await startProgram({ command: [SERVER], env, isUp: () => isOk(`${INGRESS}/restate/health`) }, defer);
  await admin.send({ method: "POST", path: "/deployments", body: { uri }, expect: 201 });

  const http = httpDriver(INGRESS, 2 * IN_FLIGHT);
  defer(() => Promise.all([http.close(), admin.close()]));
  const resolve = (id: string) =>
    http.send({ method: "POST", path: `/restate/awakeables/${id}/resolve`, body: { paid: true }, expect: 202 });
  return rateOf(async () => {
    const key = randomUUID();
    const resolved = new Promise<string>((found) => waiting.set(key, found)).then(resolve);
    const woken = http.send<{ paid: boolean }>({ method: "POST", path: "/bench/wait", body: key, expect: 200 });
    if (!(await Promise.all([woken, resolved]))[0].paid) throw new Error("An invocation ended without its value.");
    waiting.delete(key);
  });
}
