import { randomUUID } from "node:crypto";
import type { WorkItems } from "appyard/sdk";
import { type HttpCall, type HttpDriver, idleMedianOf, msUntil, rateOf } from "./driver.js";
import type { BenchProject } from "./server.js";

type Made = Pick<HttpCall, "path" | "headers">;

export const PROJECTS = 32;
export const REQUEST = { app_slug: "bench", display_name: "Bench", region: "eu-1", config: { size: 2 } };

export async function createInstance(http: HttpDriver, project: BenchProject): Promise<Made> {
  const path = `/api/v1/projects/${project.id}/app-instances`;
  const headers = { ...project.headers, "idempotency-key": randomUUID() };
  const { id } = await http.send<{ id: string }>({ method: "POST", path, headers, body: REQUEST, expect: 202 });
  return { path: `${path}/${id}`, headers: project.headers };
}

export async function claimOne(http: HttpDriver, { id, operatorHeaders: headers }: BenchProject): Promise<void> {
  const body = { runtime_backends: ["bare_metal"], max: 1, wait_seconds: 10, lease_seconds: 3600 };
  const path = `/api/v1/projects/${id}/app-work/claims`;
  const { items } = await http.send<WorkItems>({ method: "POST", path, headers, body, expect: 200 });
  if (items.length !== 1) throw new Error("A claim ended without its work.");
}

/** Creates per second over the projects in turn, then reads per second of what was created. */
export async function measureInstances(
  http: HttpDriver,
  projects: BenchProject[],
): Promise<{ create: number; read: number }> {
  const made: Made[] = [];
  const create = await rateOf(async (sequence) =>
    made.push(await createInstance(http, projects[sequence % projects.length] as BenchProject)),
  );
  const read = await rateOf((sequence) =>
    http.send({ method: "GET", ...(made[sequence % made.length] as Made), expect: 200 }),
  );
  return { create, read };
}

/** Milliseconds from sending a create until a waiting operator holds the work. The project must have no other work. */
export const measureNotify = (http: HttpDriver, project: BenchProject): Promise<number> =>
  idleMedianOf(() => msUntil(claimOne(http, project), () => createInstance(http, project)));
