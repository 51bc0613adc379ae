// Every instance's secret that is on disk, and who holds it.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { HeldSecret } from "../record.js";
import { agentState } from "./agents.js";
import { type Cluster, operatorState } from "./cluster.js";
import { digestOf, readIfThere } from "./workloads.js";

const INSTANCE_ID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/;

/** Both state files hold groups of entries, and an entry's name has its instance's id. */
function entriesOf<Entry>(file: string): { instanceId: string; entry: Entry }[] {
  const groups = JSON.parse(readIfThere(file) ?? "{}") as Record<string, Record<string, Entry>>;
  return Object.values(groups)
    .flatMap((group) => Object.entries(group))
    .map(([name, entry]) => ({ instanceId: INSTANCE_ID.exec(name)?.[0] ?? name, entry }));
}

export function findSecrets({ site, tenants }: Cluster): HeldSecret[] {
  const issued = entriesOf<{ response?: { secret?: string } }>(
    join(agentState(site, "provider"), "provider-state.json"),
  );
  const received = entriesOf(join(agentState(site, "consumer"), "runtime-needs.json"));
  const folders = tenants.map((tenant) => join(operatorState(site, tenant), "instances")).filter(existsSync);
  return [
    ...issued.map(({ instanceId, entry: { response } }): HeldSecret => {
      return { holder: "provider", instanceId, digest: response?.secret && digestOf(response.secret) };
    }),
    ...received.map(({ instanceId }): HeldSecret => ({ holder: "host agent", instanceId })),
    ...folders
      .flatMap((folder) => readdirSync(folder))
      .map((instanceId): HeldSecret => ({ holder: "operator", instanceId })),
  ];
}
