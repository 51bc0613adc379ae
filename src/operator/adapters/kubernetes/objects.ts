// The objects that an instance has, other than its Secrets.
import type { AppInstance, DeployContext, Member } from "appyard/sdk";
import type { Named } from "./api.js";
import { ANNOTATIONS, LABELS, labelsOf, memberObjectName, serviceName } from "./names.js";
import { podOf, type PodPlan } from "./pod.js";
import { type Runtime, runtimeFor } from "./runtime.js";

export type Port = Pick<Runtime["ports"][number], "name" | "port">;

/** With no port to probe, a container is ready the moment that it starts, even if it is about to crash. */
const SETTLE_SECONDS = 5;

/** `domain` is that of the namespace's Services. */
export function deploymentOf(plan: PodPlan, domain: string): Named<"deployments"> {
  const { instance, member, runtime } = plan;
  const [first] = runtime.ports;
  const matchLabels = { [LABELS.instance]: instance.id, [LABELS.member]: member.id };
  const labels = labelsOf(instance, {
    ...matchLabels,
    [LABELS.component]: member.component_key,
    [LABELS.release]: instance.release_id,
  });
  // An observation has no manifest, so what it needs of one is kept here.
  const annotations = {
    [ANNOTATIONS.image]: runtime.image ?? "",
    ...(first && {
      [ANNOTATIONS.url]: `${first.scheme}://${serviceName(instance, member.component_key)}.${domain}:${first.port}`,
    }),
  };
  return {
    metadata: { name: memberObjectName(member), labels, annotations },
    spec: {
      replicas: 1,
      selector: { matchLabels },
      // Two pods of one member would share its volume, and hold twice its GPUs.
      strategy: { type: "Recreate" },
      minReadySeconds: first ? 0 : SETTLE_SECONDS,
      template: { metadata: { labels }, spec: podOf(plan) },
    },
  };
}

export const serviceOf = (instance: AppInstance, component: string, ports: Port[]): Named<"services"> => ({
  apiVersion: "v1",
  kind: "Service",
  metadata: { name: serviceName(instance, component), labels: labelsOf(instance, { [LABELS.component]: component }) },
  spec: {
    selector: { [LABELS.instance]: instance.id, [LABELS.component]: component },
    // By name, so that it reaches the pods of both releases while an upgrade changes a number.
    ports: ports.map(({ name, port }) => ({ name, port, targetPort: name })),
  },
});

/** One for each component that has members and ports. */
export const servicesOf = (context: DeployContext): Named<"services">[] =>
  [...new Set(context.instance.members.map(({ component_key }) => component_key))].flatMap((component) => {
    const { ports } = runtimeFor(context, component);
    return ports.length > 0 ? [serviceOf(context.instance, component, ports)] : [];
  });

export const claimOf = (
  instance: AppInstance,
  member: Member,
  { size, storage_class }: NonNullable<Runtime["volume"]>,
): Named<"persistentvolumeclaims"> => ({
  metadata: { name: memberObjectName(member), labels: labelsOf(instance, { [LABELS.member]: member.id }) },
  spec: { accessModes: ["ReadWriteOnce"], storageClassName: storage_class, resources: { requests: { storage: size } } },
});
