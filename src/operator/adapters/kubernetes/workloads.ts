// Reads an instance's workloads from the cluster.
import type { V1Deployment, V1Pod } from "@kubernetes/client-node";
import { type AppInstance, wantedMembers, type Workload } from "appyard/sdk";
import type { Api } from "./api.js";
import { ANNOTATIONS, LABELS, selectorOf, serviceName } from "./names.js";
import type { Port } from "./objects.js";
import { isLive, troubleOf } from "./pod-state.js";
import { CONTAINER } from "./pod.js";
import { sentence } from "./refusal.js";

export interface MemberWorkload extends Workload {
  component: string;
  ports: Port[];
  url?: string;
  graceSeconds?: number;
  hasPullSecret?: boolean;
  lacksService?: boolean;
}

type Verdict = Pick<Workload, "state" | "reason" | "retryable"> & { releaseId?: string };

/** Of a workload that someone has changed. It is no release's, so the next deploy replaces it. */
const EDITED = "edited";

const labelOf = ({ metadata }: V1Deployment | V1Pod, key: keyof typeof LABELS) => metadata?.labels?.[LABELS[key]] ?? "";
const containerOf = ({ spec }: V1Deployment) => spec?.template.spec?.containers.find(({ name }) => name === CONTAINER);
const isAvailable = ({ status }: V1Deployment) => (status?.availableReplicas ?? 0) > 0;

function driftOf(deployment: V1Deployment): Verdict | undefined {
  const { metadata = {}, spec } = deployment;
  if (metadata.deletionTimestamp) return { state: "ended", retryable: true, reason: "Its Deployment was deleted." };
  const scaled = `Its Deployment was scaled to ${spec?.replicas} outside Appyard.`;
  if (spec?.replicas === 0) return { state: "ended", retryable: true, reason: scaled };
  // These still run, so they have not ended.
  const edited = (reason: string): Verdict => ({ state: "not_ready", releaseId: EDITED, reason });
  if (spec?.replicas !== 1) return edited(scaled);
  // In the first generation, another image is the cluster's own doing, such as a webhook's that points at a mirror.
  if (metadata.generation !== 1 && containerOf(deployment)?.image !== metadata.annotations?.[ANNOTATIONS.image])
    return edited("Its Deployment's image was changed outside Appyard.");
  return undefined;
}

function progressOf(deployment: V1Deployment, pods: V1Pod[], isAtRest: boolean): Verdict {
  if (isAvailable(deployment)) return { state: "ready" };
  const condition = (wanted: string) => deployment.status?.conditions?.find(({ type }) => type === wanted);
  const live = pods.find(isLive);
  const refusal = condition("ReplicaFailure")?.message;
  if (!live && refusal) return { state: "not_ready", reason: `The cluster refuses its pod: ${sentence(refusal)}` };
  const pod = live ?? pods.find(({ status }) => status?.phase === "Failed");
  if (!pod) return { state: "not_ready", reason: "It has no pod yet." };
  const { reason, isHopeless } = troubleOf(pod);
  // What has worked before may work again. Kubernetes keeps this reason once a rollout has completed.
  const hasWorked = isAtRest || condition("Progressing")?.reason === "NewReplicaSetAvailable";
  return { state: isHopeless && !hasWorked ? "ended" : "not_ready", reason };
}

function workloadOf(deployment: V1Deployment, pods: V1Pod[], isAtRest: boolean): MemberWorkload {
  const { metadata = {}, spec } = deployment;
  const memberId = labelOf(deployment, "member");
  const own = pods.filter((pod) => labelOf(pod, "member") === memberId);
  return {
    memberId,
    releaseId: labelOf(deployment, "release"),
    component: labelOf(deployment, "component"),
    ports: containerOf(deployment)?.ports?.map(({ name = "", containerPort: port }) => ({ name, port })) ?? [],
    url: metadata.annotations?.[ANNOTATIONS.url],
    graceSeconds: spec?.template.spec?.terminationGracePeriodSeconds,
    hasPullSecret: (spec?.template.spec?.imagePullSecrets?.length ?? 0) > 0,
    detail: { deployment: metadata.name },
    ...(driftOf(deployment) ?? progressOf(deployment, own, isAtRest)),
  };
}

/** A pod that has outlived its Deployment still holds its GPUs and its volume, so it has to be removed too. */
const strayOf = (pod: V1Pod): MemberWorkload => ({
  memberId: labelOf(pod, "member"),
  releaseId: labelOf(pod, "release"),
  component: labelOf(pod, "component"),
  ports: [],
  graceSeconds: pod.spec?.terminationGracePeriodSeconds,
  state: "ended",
  retryable: true,
  reason: "Its Deployment was deleted.",
});

async function withServices(api: Api, instance: AppInstance, workloads: MemberWorkload[]): Promise<MemberWorkload[]> {
  if (!workloads.some(({ url }) => url)) return workloads;
  const names = (await api.listMetadata("services", selectorOf(instance))).map(({ name }) => name);
  return workloads.map((workload) =>
    workload.url && workload.state === "ready" && !names.includes(serviceName(instance, workload.component))
      ? { ...workload, state: "not_ready", lacksService: true, reason: "Its Service was deleted outside Appyard." }
      : workload,
  );
}

/** For a healthy instance this takes two requests, however many members it has. */
export async function readWorkloads(api: Api, instance: AppInstance): Promise<MemberWorkload[]> {
  const selector = `${selectorOf(instance)},${LABELS.member}`;
  const deployments = await api.list("deployments", selector);
  const byMember = new Map(deployments.map((each) => [labelOf(each, "member"), each]));
  const isAtRest = instance.status === "running" && ["succeeded", "failed"].includes(instance.operation.state);
  const isWhole = deployments.every(isAvailable) && wantedMembers(instance).every(({ id }) => byMember.has(id));
  const pods = isAtRest && isWhole ? [] : await api.list("pods", selector);
  const strays = pods.filter((pod) => !byMember.has(labelOf(pod, "member"))).map(strayOf);
  const workloads = [
    ...deployments.map((deployment) => workloadOf(deployment, pods, isAtRest)),
    ...new Map(strays.map((stray) => [stray.memberId, stray])).values(),
  ];
  return isAtRest ? withServices(api, instance, workloads) : workloads;
}
