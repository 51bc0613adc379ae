// The ways in which a request to Stripe goes wrong that have nothing to do with what it asks.
import { Refusal } from "../errors.js";
import type { RouteName } from "./routes.js";

export interface Call {
  name: RouteName;
  /** The id in its path. */
  id: string | undefined;
  params: Record<string, unknown>;
  idempotencyKey: string | undefined;
}

/** `lose` cuts the connection. `error` is a 500, which its idempotency key then replays. The others are not kept. */
export type Fault = "lose" | "error" | "unavailable" | "rate_limit";

type Verdict = Fault | void | Promise<Fault | void>;

export const CONDITIONS = ["up", "down", "unavailable", "refusing_key"] as const;

export interface Faults {
  /** `down` cuts each connection, `unavailable` answers 503, and `refusing_key` 401. */
  condition: (typeof CONDITIONS)[number];
  /** How long each request takes. It takes effect at the end, even if its sender has left. */
  slowMs: number;
  /** Runs before a request has any effect. It may wait, and a fault that it returns takes the request's place. */
  before?: (call: Call) => Verdict;
  /** Runs after a request's effect. It may wait, and a fault that it returns takes the answer's place. */
  after?: (call: Call, answer: { status: number; body: object }) => Verdict;
}

export const FAULT_ANSWERS: Record<Exclude<Fault, "lose">, Refusal> = {
  error: new Refusal(500, "An unknown error occurred.", { type: "api_error" }),
  unavailable: new Refusal(503, "Stripe is unavailable.", { type: "api_error" }),
  rate_limit: new Refusal(429, "Request rate limit exceeded.", { code: "rate_limit" }),
};
