// The one load driver: a fixed number of calls in flight, warmed up, and the median of three runs.
import { Pool } from "undici";

export const IN_FLIGHT = 32;
export const RUN_SECONDS = Number(process.env.BENCH_SECONDS ?? 5);

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

export async function medianOfThree(run: () => Promise<number> | number): Promise<number> {
  return median([await run(), await run(), await run()]);
}

/** Calls per second. `call` gets a number that no earlier call had, and throws on a wrong answer. */
export async function rateOf(call: (sequence: number) => Promise<unknown>): Promise<number> {
  let sequence = 0;
  async function run(): Promise<number> {
    const [first, startedAt] = [sequence, performance.now()];
    const lane = async (): Promise<void> => {
      while (performance.now() - startedAt < RUN_SECONDS * 1000) await call(sequence++);
    };
    await Promise.all(Array.from({ length: IN_FLIGHT }, lane));
    return ((sequence - first) * 1000) / (performance.now() - startedAt);
  }
  await run();
  return medianOfThree(run);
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
  close(): Promise<void>;
}

/** Lighter than fetch, which matters because the driver shares the machine with what it measures. */
export function httpDriver(origin: string, connections = IN_FLIGHT): HttpDriver {
  const pool = new Pool(origin, { connections });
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
      return JSON.parse(text) as T;
    },
    close: () => pool.destroy(),
  };
}
