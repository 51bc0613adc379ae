// Writes each host's folder from the cluster. A host is told of every other's address and key, and of nothing else of theirs.
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { asksOf, type Cluster, type ClusterHost } from "./cluster.js";
import { BUILTINS } from "./fields.js";
import type { HostFiles } from "./host-config.js";

const mapValues = <In, Out>(record: Record<string, In>, change: (value: In, key: string) => Out): Record<string, Out> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

function filesOf({ hosts }: Cluster, self: string, host: ClusterHost, base: string): HostFiles {
  const located = (handler: string | string[]) =>
    Array.isArray(handler) || BUILTINS.includes(handler) ? handler : resolve(base, handler);
  const needs = Object.entries(host.needs).flatMap(([type, ids]) =>
    Object.entries(ids).map(([id, need]) => [`${type}/${id}`, need] as const),
  );
  return {
    "host.json": {
      name: self,
      hosts: mapValues(hosts, ({ url, pubkey, dialect }) => ({ url, pubkey, dialect })),
      runtime_needs: mapValues(host.runtimeNeeds, ({ from, nag }) => ({ from, nag_seconds: nag })),
      operators: Object.keys(host.runtimeNeeds).length > 0 ? host.operators : [],
    },
    "needs.json": mapValues(Object.fromEntries(needs), ({ nag, timeout, handler, ...need }) => ({
      ...need,
      nag_seconds: nag,
      handler: handler && located(handler),
      timeout_seconds: timeout,
    })),
    "capabilities.json": mapValues(host.capabilities, ({ timeout, handler, ...capability }, type) => ({
      ...capability,
      handler: located(handler),
      // Without it they would make a new secret on every run.
      cacheResponse: capability.cacheResponse || BUILTINS.includes(String(handler)),
      timeout_seconds: timeout,
      needers: Object.entries(hosts).flatMap(([name, other]) =>
        asksOf(other).some((ask) => ask.type === type && ask.from === self) ? name : [],
      ),
    })),
  };
}

/** A handler's relative path is taken from `base`. Returns the folders. */
export function buildCluster(cluster: Cluster, out: string, base: string): string[] {
  return Object.entries(cluster.hosts).map(([name, host]) => {
    const folder = join(out, name);
    mkdirSync(folder, { recursive: true });
    for (const [file, content] of Object.entries(filesOf(cluster, name, host, base)))
      writeFileSync(join(folder, file), `${JSON.stringify(content, null, 2)}\n`);
    return folder;
  });
}
