import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type HttpDriver, httpDriver, IN_FLIGHT, rateOf } from "./driver.js";
import type { BenchProject, BenchServer } from "./server.js";

export const OPEN_WAITS = 5_000;

function callsOf({ id, orgSlug, headers }: BenchProject) {
  const base = `/api/tenants/${orgSlug}/promises`;
  const key = `bench:${randomUUID()}`;
  const which = `${base}/key:${key}`;
  return {
    create: (http: HttpDriver) =>
      http.send({
        method: "POST",
        path: base,
        headers,
        body: { projectId: id, name: "Bench", idempotencyKey: key },
        expect: 201,
      }),
    wait: async (http: HttpDriver) => {
      const { state } = await http.send<{ state: string }>({
        method: "GET",
        path: `${which}?wait=60`,
        headers,
        expect: 200,
      });
      if (state !== "resolved") throw new Error(`A wait ended with its promise ${state}.`);
    },
    resolve: (http: HttpDriver) =>
      http.send({ method: "POST", path: `${which}/resolve`, headers, body: { value: { paid: true } }, expect: 200 }),
  };
}

const callsAt = (projects: BenchProject[], index: number) => callsOf(projects[index % projects.length] as BenchProject);

/** Cycles per second of create, wait, resolve by key and wake. */
export async function measurePromises(url: string, projects: BenchProject[]): Promise<number> {
  const http = httpDriver(url, 2 * IN_FLIGHT);
  return rateOf(async (sequence) => {
    const { create, wait, resolve } = callsAt(projects, sequence);
    await create(http);
    await Promise.all([wait(http), resolve(http)]);
  }).finally(() => http.close());
}

/** The MB that the server holds with the waits open, above what it held with none. Each is then resolved, and must wake. */
export async function measureOpenWaits(server: BenchServer, projects: BenchProject[]): Promise<number> {
  const [http, waiters] = [httpDriver(server.url), httpDriver(server.url, OPEN_WAITS)];
  const all = Array.from({ length: OPEN_WAITS }, (_, index) => callsAt(projects, index));
  await Promise.all(all.map(({ create }) => create(http)));
  const before = server.memory("now");
  const waits = [];
  for (const [index, { wait }] of all.entries()) {
    waits.push(wait(waiters));
    // All at once would overflow the queue of connections that have not been accepted.
    if (index % 100 === 99) await sleep(100);
  }
  // Long enough for each wait to be authorized again twice.
  await sleep(12_000);
  const during = server.memory("now");
  await Promise.all([...waits, ...all.map(({ resolve }) => resolve(http))]);
  await Promise.all([http.close(), waiters.close()]);
  return during - before;
}
