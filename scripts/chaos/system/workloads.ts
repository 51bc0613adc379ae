// This run's workloads, as the kernel knows them. Nothing here asks an operator or reads its records.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Workload } from "../record.js";
import type { Site } from "./service.js";

/** The manifests put it in each workload's environment. The folder's name is this run's alone. */
export const markOf = ({ folder }: Site) => ({ CHAOS_RUN: folder });

export const digestOf = (secret: string): string => createHash("sha256").update(secret).digest("hex").slice(0, 16);

/** Nothing for a file that is gone, or is another user's. */
export function readIfThere(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    if (["ENOENT", "ESRCH", "EACCES", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

function* markedProcesses(site: Site): Generator<{ pid: number; variable: (name: string) => string }> {
  for (const pid of readdirSync("/proc").filter((name) => /^\d+$/.test(name))) {
    const environment = readIfThere(`/proc/${pid}/environ`)?.split("\0") ?? [];
    const variable = (name: string) =>
      environment.find((line) => line.startsWith(`${name}=`))?.slice(name.length + 1) ?? "";
    if (variable("CHAOS_RUN") === markOf(site).CHAOS_RUN) yield { pid: Number(pid), variable };
  }
}

export function findWorkloads(site: Site): Workload[] {
  return [...markedProcesses(site)].map(({ pid, variable }) => {
    const needs = variable("APPYARD_NEEDS_DIR");
    const payload = needs ? readIfThere(join(needs, "session")) : undefined;
    return {
      pid,
      instanceId: variable("APPYARD_INSTANCE_ID"),
      memberId: variable("APPYARD_MEMBER_ID"),
      version: variable("APPYARD_APP_VERSION"),
      configMark: (JSON.parse(variable("APPYARD_CONFIG")) as { mark: string }).mark,
      secret: payload && digestOf((JSON.parse(payload) as { secret: string }).secret),
    };
  });
}

export function endWorkloads(site: Site): void {
  for (const { pid } of markedProcesses(site)) {
    try {
      process.kill(pid, "SIGKILL");
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
    }
  }
}
