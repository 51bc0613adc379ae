import { testConformance } from "../support/conformance.js";
import { adapterFor, inspector, namespaceOf, startKubernetes, WEB } from "../support/kubernetes.js";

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
