// What the state files say, whether or not the agent is running.
import type { HostConfig } from "./config/host-config.js";
import { wantedOf } from "./consumer/consumer.js";
import { activeNeeds } from "./consumer/runtime-needs.js";
import { openState } from "./state.js";

export interface Status {
  host: string;
  needs: { need: string; from: string; satisfied: boolean; unmet_since: string | null; reason: string | null }[];
  capabilities: { capability: string; entries: number; errors: Record<string, string> }[];
  /** Operators that have not given their needs, which keeps providers from sweeping this host. */
  awaited_operators: string[];
}

export function readStatus(config: HostConfig, stateDir: string): Status {
  const [states, provided] = [
    openState(stateDir, "fulfillment-state.json").data,
    openState(stateDir, "provider-state.json").data,
  ];
  const runtime = openState(stateDir, "runtime-needs.json");
  return {
    host: config.name,
    needs: [...activeNeeds(config, runtime)].map(([need, declared]) => {
      const stored = states.get(need);
      const state = (stored?.wanted ?? wantedOf(declared)) === wantedOf(declared) ? stored : undefined;
      const { satisfied = false, unmet_since, reason = "the agent has not run since it was declared" } = state ?? {};
      const since = unmet_since ? new Date(unmet_since * 1000).toISOString() : null;
      return { need, from: declared.from, satisfied, unmet_since: since, reason: satisfied ? null : reason };
    }),
    capabilities: [...config.capabilities.keys()].map((capability) => {
      const entries = [...(provided.get(capability) ?? [])];
      const errors = entries.flatMap(([key, { error }]) => (error ? [[key, error] as const] : []));
      return { capability, entries: entries.length, errors: Object.fromEntries(errors) };
    }),
    awaited_operators: config.operators.filter((operator) => !runtime.data.has(operator)),
  };
}

export function describeStatus({ host, needs, capabilities, awaited_operators }: Status): string[] {
  return [
    `${host}: ${needs.filter(({ satisfied }) => satisfied).length} of ${needs.length} needs met`,
    ...needs.map(({ need, from, satisfied, unmet_since, reason }) =>
      satisfied
        ? `  met    ${need} from ${from}`
        : `  UNMET  ${need} from ${from}${unmet_since ? `, since ${unmet_since}` : ""}: ${reason}`,
    ),
    ...capabilities.flatMap(({ capability, entries, errors }) => [
      `provides ${capability}: ${entries} entries`,
      ...Object.entries(errors).map(([key, error]) => `  FAILED ${key}: ${error}`),
    ]),
    ...awaited_operators.map(
      (operator) => `waits for the operator "${operator}" to give its needs, and is not swept until then`,
    ),
  ];
}
