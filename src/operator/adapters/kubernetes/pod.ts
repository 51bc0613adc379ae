// The pod of one member.
import type { V1Container, V1EnvVar, V1PodSpec, V1Probe, V1Volume } from "@kubernetes/client-node";
import { type AppInstance, type Member, memberEnvironment } from "appyard/sdk";
import { hasNeeds } from "../needs.js";
import { configName, memberObjectName, needsName, pullName } from "./names.js";
import { OWN_FOLDER, type Runtime } from "./runtime.js";

export const CONTAINER = "app";
export const CONFIG_KEY = "config.json";
export const GATES_KEY = "gates.json";

const GATES_FOLDER = `${OWN_FOLDER}/gates`;
const NEEDS_FOLDER = `${OWN_FOLDER}/needs`;

export interface PodPlan {
  instance: AppInstance;
  member: Member;
  runtime: Runtime;
  gpuResource: string;
  hasPullSecret: boolean;
}

/** The kubelet expands `$(NAME)` and halves `$$` in these, though not in a value that comes from a Secret. */
const literal = (text: string) => text.replaceAll("$", () => "$$");

function environmentOf({ instance, member, runtime }: PodPlan): V1EnvVar[] {
  const { APPYARD_CONFIG, ...plain }: Record<string, string> = {
    ...runtime.env,
    ...memberEnvironment(instance, member),
    ...(instance.gates.length > 0 && { APPYARD_GATES_FILE: `${GATES_FOLDER}/${GATES_KEY}` }),
    ...(hasNeeds(instance) && { APPYARD_NEEDS_DIR: NEEDS_FOLDER }),
    // CUDA images set this to "all", which NVIDIA's runtime obeys for a pod that was given no GPU.
    ...(member.gpus === 0 && { NVIDIA_VISIBLE_DEVICES: "void" }),
  };
  return [
    ...Object.entries(plain).map(([name, value]) => ({ name, value: literal(value) })),
    { name: "APPYARD_CONFIG", valueFrom: { secretKeyRef: { name: configName(instance), key: CONFIG_KEY } } },
  ];
}

function mountsOf({ instance, member, runtime }: PodPlan): { path: string; volume: V1Volume }[] {
  const gates = { secretName: configName(instance), items: [{ key: GATES_KEY, path: GATES_KEY }] };
  const data = { name: "data", persistentVolumeClaim: { claimName: memberObjectName(member) } };
  return [
    instance.gates.length > 0 && { path: GATES_FOLDER, volume: { name: "gates", secret: gates } },
    hasNeeds(instance) && {
      path: NEEDS_FOLDER,
      volume: { name: "needs", secret: { secretName: needsName(instance) } },
    },
    runtime.volume && { path: runtime.volume.path, volume: data },
  ].filter((mount) => !!mount);
}

function probeOf({ ports: [first], health_path: path }: Runtime): V1Probe | undefined {
  if (!first) return undefined;
  const { port, scheme } = first;
  const check = path
    ? { httpGet: { path, port, scheme: scheme === "https" ? "HTTPS" : "HTTP" } }
    : { tcpSocket: { port } };
  return { ...check, periodSeconds: 5, timeoutSeconds: 3 };
}

function containerOf(plan: PodPlan): V1Container {
  const { member, runtime, gpuResource } = plan;
  const gpus = member.gpus > 0 && { [gpuResource]: String(member.gpus) };
  return {
    name: CONTAINER,
    image: runtime.image,
    command: runtime.command?.map(literal),
    args: runtime.args?.map(literal),
    env: environmentOf(plan),
    ports: runtime.ports.map(({ name, port }) => ({ name, containerPort: port })),
    readinessProbe: probeOf(runtime),
    resources: {
      requests: { ...runtime.resources.requests, ...gpus },
      limits: { ...runtime.resources.limits, ...gpus },
    },
    volumeMounts: mountsOf(plan).map(({ path, volume }) => ({ name: volume.name, mountPath: path })),
    securityContext: {
      allowPrivilegeEscalation: false,
      // An image that starts as root commonly needs the others, to change owners and then its user.
      capabilities: { drop: [runtime.user ? "ALL" : "NET_RAW"] },
    },
  };
}

export function podOf(plan: PodPlan): V1PodSpec {
  const { instance, member, runtime, gpuResource, hasPullSecret } = plan;
  const { user } = runtime;
  return {
    containers: [containerOf(plan)],
    volumes: mountsOf(plan).map(({ volume }) => volume),
    imagePullSecrets: hasPullSecret ? [{ name: pullName(instance) }] : undefined,
    nodeSelector: runtime.node_selector,
    runtimeClassName: runtime.runtime_class,
    tolerations: member.gpus > 0 ? [{ key: gpuResource, operator: "Exists", effect: "NoSchedule" }] : undefined,
    terminationGracePeriodSeconds: runtime.stop_timeout_seconds,
    automountServiceAccountToken: false,
    enableServiceLinks: false,
    securityContext: {
      seccompProfile: { type: "RuntimeDefault" },
      ...(user && { runAsNonRoot: true, runAsUser: user, runAsGroup: user, fsGroup: user }),
    },
  };
}
