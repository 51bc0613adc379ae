// Two agent processes: what a burst of needs costs the provider, and what they hold once it is over.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { newPrivateKey, parsePrivateKey, publicLineOf } from "../../src/agent/ssh/keys.js";
import { openState } from "../../src/agent/state.js";
import type { Cleanup } from "../../src/process/cleanup.js";
import { freePort } from "../services/postgres.js";
import { BIN, residentMb } from "./server.js";

export const NEEDS = 500;
const IDLE_SECONDS = 30;

export async function measureAgents(defer: Cleanup): Promise<{ runs: number; seconds: number; idleMb: number }> {
  const root = mkdtempSync(join(tmpdir(), "appyard-bench-"));
  defer(() => rmSync(root, { recursive: true }));
  async function hostOf(name: string): Promise<object> {
    const key = newPrivateKey();
    writeFileSync(join(root, `${name}.key`), key);
    return { url: `http://127.0.0.1:${await freePort()}`, pubkey: publicLineOf(parsePrivateKey(key)) };
  }
  const counted = [
    "sh",
    "-c",
    'echo >> runs; exec "$@"',
    "sh",
    process.execPath,
    join(BIN, "../../dist/agent/builtin/random-secret.js"),
  ];
  const need = { from: "provider", handler: ["sh", "-c", "cat > /dev/null"] };
  const needs = { secret: Object.fromEntries(Array.from({ length: NEEDS }, (_, index) => [`n${index}`, need])) };
  const hosts = {
    provider: { ...(await hostOf("provider")), capabilities: { secret: { handler: counted, cacheResponse: true } } },
    consumer: { ...(await hostOf("consumer")), needs },
  };
  execFileSync(process.execPath, [BIN, "agent", "build", "-", "--out", root], { input: JSON.stringify({ hosts }) });

  async function start(name: string): Promise<number | undefined> {
    const args = [BIN, "agent", "run", "--config", name, "--state", `${name}-state`, "--key", `${name}.key`];
    const child = spawn(process.execPath, args, { cwd: root, stdio: ["ignore", "pipe", "inherit"] });
    defer(() => child.kill() && once(child, "exit"));
    await once(child.stdout, "data");
    return child.pid;
  }
  const provider = await start("provider");
  // Its search for needers at its first start must be over, or the needs would reach it that way, in one piece.
  await sleep(1_000);
  const pids = [provider, await start("consumer")];
  const startedAt = performance.now();
  const met = (): number =>
    [...openState(join(root, "consumer-state"), "fulfillment-state.json").data.values()].filter(
      ({ satisfied }) => satisfied,
    ).length;
  while (met() < NEEDS) {
    if (performance.now() - startedAt > 120_000) throw new Error(`Only ${met()} of ${NEEDS} needs were met.`);
    await sleep(100);
  }
  const seconds = (performance.now() - startedAt) / 1000;
  await sleep(IDLE_SECONDS * 1000);
  return {
    runs: readFileSync(join(root, "runs")).length,
    seconds,
    idleMb: Math.max(...pids.map((pid) => residentMb(pid, "now"))),
  };
}
