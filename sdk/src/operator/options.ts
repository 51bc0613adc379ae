import type { Appyard } from "../appyard.js";
import type { WorkClaim } from "../generated/schemas.js";
import type { Adapter } from "./adapter.js";

/** A pino logger fits, and so does `console`. */
export interface OperatorLogger {
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
}

export interface OperatorOptions {
  /** With the key of a service account that has the `operator` scope. */
  client: Appyard;
  adapter: Adapter;
  /** By default the service account's own, which is the only one that it can serve. */
  projectId?: string;
  /** Aborting stops the operator, and leaves its workloads running. */
  signal?: AbortSignal;
  /** Which deploys to claim. By default, all that are for the adapter's backends. */
  filters?: Pick<WorkClaim, "regions" | "skus" | "app_slugs">;
  /** Deploys and teardowns in flight at once. 8 by default. */
  concurrency?: number;
  /** How long work stays with this operator after its last heartbeat. 30 by default. */
  leaseSeconds?: number;
  /** Between health passes. 20,000 by default; the server calls health stale after 90 s. */
  healthIntervalMs?: number;
  /** `console` by default. */
  logger?: OperatorLogger;
}
