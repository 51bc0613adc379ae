import { randomUUID } from "node:crypto";
import { type HttpCall, type HttpDriver, rateOf } from "./driver.js";
import type { BenchProject } from "./server.js";

type Made = Pick<HttpCall, "path" | "headers">;

const REQUEST = { app_slug: "bench", display_name: "Bench", region: "eu-1", config: { size: 2 } };

/** Creates per second over the projects in turn, then reads per second of what was created. */
export async function measureInstances(
  http: HttpDriver,
  projects: BenchProject[],
): Promise<{ create: number; read: number }> {
  const made: Made[] = [];
  const create = await rateOf(async (sequence) => {
    const project = projects[sequence % projects.length] as BenchProject;
    const path = `/api/v1/projects/${project.id}/app-instances`;
    const headers = { ...project.headers, "idempotency-key": randomUUID() };
    const { id } = await http.send<{ id: string }>({ method: "POST", path, headers, body: REQUEST, expect: 202 });
    made.push({ path: `${path}/${id}`, headers: project.headers });
  });
  const read = await rateOf((sequence) =>
    http.send({ method: "GET", ...(made[sequence % made.length] as Made), expect: 200 }),
  );
  return { create, read };
}
