// `appyard serve` as production runs it, with tenants to measure against.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Appyard } from "appyard/sdk";
import type { Cleanup } from "../../src/process/cleanup.js";
import { freePort } from "../services/postgres.js";
import { isOk, startProgram } from "../services/program.js";

export const BIN = join(import.meta.dirname, "../../bin/appyard.js");

export function residentMb(pid: number | undefined, which: "now" | "peak"): number {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  return (Number((which === "now" ? /VmRSS:\s*(\d+)/ : /VmHWM:\s*(\d+)/).exec(status)?.[1]) * 1024) / 1e6;
}

/** Of all its threads. */
export function processorSeconds(pid: number | undefined): number {
  const [, fields = ""] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ");
  const [user, system] = fields.split(" ").slice(11, 13);
  return (Number(user) + Number(system)) / 100;
}

export interface BenchServer {
  url: string;
  pid: number | undefined;
  admin: Appyard;
  adminHeaders: Record<string, string>;
  /** Resident memory in MB, now or at its highest. */
  memory(which: "now" | "peak"): number;
}

export async function startAppyard(
  databaseUrl: string,
  defer: Cleanup,
  { bin = BIN, settings = {} }: { bin?: string; settings?: Record<string, string> } = {},
): Promise<BenchServer> {
  const env = {
    ...settings,
    DATABASE_URL: databaseUrl,
    PORT: String(await freePort()),
    // Requests are counted as ever, but one caller is not stopped at 1,000 a second.
    APPYARD_RATE_LIMIT: "1000000",
    APPYARD_ENCRYPTION_KEY: "b".repeat(32),
    APPYARD_WEBHOOK_ALLOWED_NETWORKS: "127.0.0.1/32",
  };
  const token = execFileSync(process.execPath, [bin, "bootstrap", "--recover"], {
    env,
    encoding: "utf8",
    stdio: "pipe",
  }).trim();
  const url = `http://127.0.0.1:${env.PORT}`;
  const command = [process.execPath, bin, "serve"];
  const child = await startProgram({ command, env, isUp: () => isOk(`${url}/readyz`) }, defer);
  return {
    url,
    pid: child.pid,
    admin: new Appyard({ url, token }),
    adminHeaders: bearer(token),
    memory: (which) => residentMb(child.pid, which),
  };
}

export interface BenchProject {
  id: string;
  orgSlug: string;
  headers: Record<string, string>;
  operatorHeaders: Record<string, string>;
}

const bearer = (token: string) => ({ authorization: `Bearer ${token}` });

/** Each has an admin's key, an operator's, and an app with a config schema, under all three layers of policy. */
export async function seedProjects({ admin }: BenchServer, count: number): Promise<BenchProject[]> {
  const { catalog, policy, orgs, users } = admin.admin;
  await catalog.put("bench", { display_name: "Bench", category: "bench", publisher: "Appyard" });
  const config_schema = { type: "object", properties: { size: { type: "integer", minimum: 1 } } };
  await catalog.publish("bench", "1.0.0", { runtime_backend: "bare_metal", manifest: { config_schema } });
  await policy.putGlobal({ allowed_regions: ["eu-1", "us-1"] });

  const projects: BenchProject[] = [];
  for (let index = 0; index < count; index++) {
    const names = { slug: `bench-${index}`, display_name: "Bench" };
    const org = await orgs.create(names);
    await policy.putTenant(org.id, { max_gpus_per_instance: 8 });
    const project = admin.project((await admin.org(org.id).projects.create(names)).id);
    await project.entitlements.put("bench", { enabled: true, policy_overrides: { max_instances_per_project: 1e7 } });
    const user = await users.create({ display_name: "Admin" });
    await project.memberships.put(user.id, { role: "project_admin" });
    const { token } = await users.createKey(user.id, { display_name: "Bench" });
    const operator = await project.serviceAccounts.create({ display_name: "Operator", scopes: ["operator"] });
    const key = await project.serviceAccounts.createKey(operator.id, { display_name: "Bench" });
    projects.push({ id: project.id, orgSlug: org.slug, headers: bearer(token), operatorHeaders: bearer(key.token) });
  }
  return projects;
}
