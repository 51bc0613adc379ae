// The one load driver: a fixed number of calls in flight, warmed up, and the median of three runs.
import { createInterface, type Interface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { Pool } from "undici";

export const IN_FLIGHT = 32;
export const RUN_SECONDS = Number(process.env.BENCH_SECONDS ?? 5);

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

export async function medianOfThree(run: () => Promise<number> | number): Promise<number> {
  return median([await run(), await run(), await run()]);
}

type Call = (sequence: number) => Promise<unknown>;

/** Makes a run that gives calls per second. `call` gets a number that no earlier call had, and throws on a wrong answer. */
export function runsOf(call: Call, seconds = RUN_SECONDS): () => Promise<number> {
  let sequence = 0;
  return async () => {
    const [first, startedAt] = [sequence, performance.now()];
    const lane = async (): Promise<void> => {
      while (performance.now() - startedAt < seconds * 1000) await call(sequence++);
    };
    await Promise.all(Array.from({ length: IN_FLIGHT }, lane));
    return ((sequence - first) * 1000) / (performance.now() - startedAt);
  };
}

export async function rateOf(call: Call): Promise<number> {
  const run = runsOf(call);
  await run();
  return medianOfThree(run);
}

const SAMPLES = 300;

/** The median of what `sample` gives, with one in flight and the machine idle before each. */
export async function idleMedianOf(sample: () => Promise<number>): Promise<number> {
  async function run(): Promise<number> {
    const values = [];
    while (values.length < SAMPLES) values.push(await sample());
    return median(values);
  }
  await run();
  return medianOfThree(run);
}

/** The time from sending `act` until `noticed` resolves. The pause lets whatever `noticed` began come to rest. */
export async function msUntil(noticed: Promise<unknown>, act: () => Promise<unknown>): Promise<number> {
  await sleep(10 + Math.random() * 10);
  const startedAt = performance.now();
  const [ms] = await Promise.all([noticed.then(() => performance.now() - startedAt), act()]);
  return ms;
}

export interface HttpCall {
  method: "GET" | "POST";
  path: string;
  expect: number;
  headers?: Record<string, string>;
  body?: unknown;
}

export interface HttpDriver {
  send<T>(call: HttpCall): Promise<T>;
  /** For an answer that never ends. */
  lines(call: HttpCall): Promise<Interface>;
  close(): Promise<void>;
}

/** Lighter than fetch, which matters because the driver shares the machine with what it measures. */
export function httpDriver(origin: string, connections = IN_FLIGHT, ca?: Buffer): HttpDriver {
  const pool = new Pool(origin, { connections, connect: { ca } });
  return {
    async send<T>({ method, path, expect, headers, body }: HttpCall) {
      const response = await pool.request({
        method,
        path,
        headers: { "content-type": "application/json", ...headers },
        body: body === undefined ? null : JSON.stringify(body),
      });
      const text = await response.body.text();
      if (response.statusCode !== expect) throw new Error(`${method} ${path} gave ${response.statusCode}: ${text}`);
      return JSON.parse(text || "null") as T;
    },
    async lines({ method, path, headers, expect }) {
      const { statusCode, body } = await pool.request({ method, path, headers });
      if (statusCode !== expect) throw new Error(`${method} ${path} gave ${statusCode}: ${await body.text()}`);
      return createInterface(body).on("error", () => undefined);
    },
    close: () => pool.destroy(),
  };
}
