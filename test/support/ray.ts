// A real Ray of one node, with 4 pretended GPUs, that asks for a token. For test/isolated/ only.
import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { request } from "undici";
import { freePort } from "../../scripts/services/postgres.js";
import { afterFile, tempDir } from "./cleanup.js";
import { eventually } from "./processes.js";
import { answers, startProgram } from "./programs.js";

/** Ray probes cloud metadata addresses when it starts. Unlike `os.networkInterfaces`, the table has those that are down. */
export function checkIsolated(table = readFileSync("/proc/self/net/dev", "utf8")) {
  const names = [...table.matchAll(/^\s*([^\s:]+):/gm)].map(([, name]) => name).join(", ");
  if (names !== "lo") throw new Error(`Ray is started only where lo is the one interface, and there is: ${names}.`);
}

export async function startRay() {
  checkIsolated();
  const HOME = tempDir();
  // With this, Ray believes that it knows its provider, and does not ask the clouds.
  writeFileSync(join(HOME, "ray_bootstrap_config.yaml"), "provider: {type: local}\n");
  // In the run's own folder, the paths of its sockets would be too long.
  const folder = mkdtempSync(join(tmpdir(), "ray-"));
  afterFile(() => rmSync(folder, { recursive: true, force: true }));

  const token = randomBytes(32).toString("hex");
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const headers = { authorization: `Bearer ${token}` };
  const args = [
    ...["start", "--head", "--block", "--disable-usage-stats", "--node-ip-address=127.0.0.1", `--temp-dir=${folder}`],
    ...[`--dashboard-port=${port}`, "--num-cpus=2", "--num-gpus=4", "--object-store-memory=80000000"],
  ];
  const env = {
    ...{ HOME, RAY_AUTH_MODE: "token", RAY_AUTH_TOKEN: token, RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER: "0" },
    // Or it would kill jobs because of what else runs on the machine.
    RAY_memory_monitor_refresh_ms: "0",
  };
  await startProgram("ray", args, async () => (await answers(`${url}/api/jobs/`, { headers }))?.ok, { env });

  // Ray takes fetch for a browser, which may only read.
  const call = (method, path = "") =>
    eventually(async () => {
      const { statusCode, body } = await request(`${url}/api/jobs/${path}`, { method, headers });
      const text = await body.text();
      // A read can fail while jobs are being deleted, and is then made again.
      return method === "GET" && statusCode >= 500 ? undefined : JSON.parse(text);
    }, "Ray to answer a read");
  afterFile(() =>
    eventually(async () => {
      const running = (await call("GET")).filter(({ status, type }) => status === "RUNNING" && type === "SUBMISSION");
      for (const { submission_id } of running) await call("POST", `${submission_id}/stop`);
      return running.length === 0;
    }, "Ray's jobs to end"),
  );
  /** What the cluster has set aside for a job, which the Jobs API does not show. */
  async function reservedFor(id) {
    const { data } = await (await request(`${url}/api/v0/actors?detail=1&limit=1000`, { headers })).body.json();
    return data.result.result.find(({ name }) => name.endsWith(id)).required_resources;
  }
  return { url, token, call, reservedFor };
}
