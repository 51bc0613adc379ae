// The peer for instances: a custom resource with a schema, made and read by a user under RBAC.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Cleanup } from "../../src/process/cleanup.js";
import { startKubeApiServer } from "../services/kube-apiserver.js";
import { type HttpDriver, httpDriver, idleMedianOf, IN_FLIGHT, msUntil, rateOf } from "./driver.js";
import { PROJECTS, REQUEST } from "./instances.js";

const GROUP = "bench.appyard.test";
const RBAC = "rbac.authorization.k8s.io";

const text = { type: "string" };
const config = { type: "object", properties: { size: { type: "integer", minimum: 1 } } };
const spec = { type: "object", properties: { app_slug: text, display_name: text, region: text, config } };
const schema = { openAPIV3Schema: { type: "object", properties: { spec } } };

const pathOf = (namespace: number): string => `/apis/${GROUP}/v1/namespaces/bench-${namespace}/instances`;

async function prepare(http: HttpDriver, token: string): Promise<void> {
  const headers = { authorization: `Bearer ${token}` };
  const make = (path: string, name: string, more = {}) =>
    http.send({ method: "POST", path, headers, body: { metadata: { name }, ...more }, expect: 201 });
  const names = { plural: "instances", kind: "Instance" };
  await make("/apis/apiextensions.k8s.io/v1/customresourcedefinitions", `instances.${GROUP}`, {
    spec: { group: GROUP, scope: "Namespaced", names, versions: [{ name: "v1", served: true, storage: true, schema }] },
  });
  await make(`/apis/${RBAC}/v1/clusterroles`, "bench", {
    rules: [{ apiGroups: [GROUP], resources: ["instances"], verbs: ["*"] }],
  });
  await make(`/apis/${RBAC}/v1/clusterrolebindings`, "bench", {
    roleRef: { apiGroup: RBAC, kind: "ClusterRole", name: "bench" },
    subjects: [{ apiGroup: RBAC, kind: "User", name: "operator" }],
  });
  for (let index = 0; index < PROJECTS; index++) await make("/api/v1/namespaces", `bench-${index}`);
  // It holds back creates for the first 5 s of a definition's life, and refuses watches until a first request has
  // filled its cache.
  await sleep(5_000);
  await http.send({ method: "GET", path: `${pathOf(0)}?limit=1`, headers, expect: 200 });
  await sleep(2_000);
}

export async function measureKubernetes(defer: Cleanup): Promise<{ create: number; read: number; notify: number }> {
  const { url, caFile, tokens } = await startKubeApiServer({ durable: true }, defer);
  const http = httpDriver(url, IN_FLIGHT, readFileSync(caFile));
  const watcher = httpDriver(url, 1, readFileSync(caFile));
  defer(() => http.close());
  await prepare(http, tokens.admin);

  const headers = { authorization: `Bearer ${tokens.operator}` };
  const made: string[] = [];
  async function create(sequence: number): Promise<void> {
    const [path, name] = [pathOf(sequence % PROJECTS), randomUUID()];
    const body = { apiVersion: `${GROUP}/v1`, kind: "Instance", metadata: { name }, spec: REQUEST };
    await http.send({ method: "POST", path, headers, body, expect: 201 });
    made.push(`${path}/${name}`);
  }

  const changes = await watcher.lines({ method: "GET", path: `${pathOf(0)}?watch=true`, headers, expect: 200 });
  const notify = await idleMedianOf(() => msUntil(once(changes, "line"), () => create(0)));
  await watcher.close();
  return {
    notify,
    create: await rateOf(create),
    read: await rateOf((sequence) =>
      http.send({ method: "GET", path: made[sequence % made.length] as string, headers, expect: 200 }),
    ),
  };
}
