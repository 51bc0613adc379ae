// The first-party operator: the SDK's kit, with one of the adapters here.
import { Appyard, type OperatorOptions, runFleetOperator, runOperator } from "appyard/sdk";
import type { ClosableAdapter } from "./adapters/adapter-kind.js";

export interface StartOperatorOptions extends Omit<OperatorOptions, "client" | "projectId"> {
  url: string;
  /** A service account's key, or a fleet operator's. */
  token: string;
  adapter: ClosableAdapter;
}

export const isFleetKey = (token: string): boolean => token.startsWith("ayf_");

/** Resolves once `signal` has stopped the operator. Rejects with an `OperatorError` if its key is refused. */
export function startOperator({ url, token, ...options }: StartOperatorOptions): Promise<void> {
  const run = isFleetKey(token) ? runFleetOperator : runOperator;
  return run({ ...options, client: new Appyard({ url, token }) }).finally(() => options.adapter.close?.());
}
