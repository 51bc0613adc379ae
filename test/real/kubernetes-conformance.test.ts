import { testConformance } from "../support/conformance.js";
import { adapterFor, inspector, namespaceOf, startKubernetes, WEB } from "../support/kubernetes.js";
import { startAppyard } from "../support/processes.js";
import { shared } from "../support/server.js";
import { newFleetOperator, newTenant } from "../support/tenant.js";

const cluster = await startKubernetes();
const { objects, environmentOf, leftovers } = inspector(cluster);

testConformance({
  runtimeBackend: "k8s",
  runtime: { ...WEB, volume: { path: "/data", size: "1Gi" } },
  brokenRuntime: { ...WEB, image: "crashing" },
  createAdapter: () => adapterFor(cluster),
  async workloads(instance) {
    const found = (await objects("pods", instance)).map(async (pod) => {
      const env = await environmentOf(pod);
      return { id: pod.metadata.uid, memberId: env.APPYARD_MEMBER_ID, config: JSON.parse(env.APPYARD_CONFIG) };
    });
    return Promise.all(found);
  },
  async sabotage(instance, { memberId }) {
    const [{ metadata }] = await cluster.list("deployments", namespaceOf(instance), `appyard/member=${memberId}`);
    await cluster.remove("deployments", metadata.namespace, metadata.name);
  },
  leftovers,
});

test("`appyard operator --adapter kubernetes` serves a fleet, with the manual's flags", async () => {
  const tenant = await newTenant();
  const { token } = await newFleetOperator(shared, { runtime_backends: ["rke2"], org_ids: [tenant.orgId] });
  const flags = ["--adapter", "kubernetes", "--url", shared.url, "--kubeconfig", cluster.kubeconfig("operator")];
  const operator = startAppyard(["operator", ...flags], { APPYARD_TOKEN: token });
  const { id } = await tenant.request(await tenant.addApp({ runtime: WEB }, { backend: "rke2" }));
  expect(await objects("pods", await tenant.project.instances.waitUntil(id, "running"))).toHaveLength(1);
  expect((await operator.stop()).code).toBe(0);
});
