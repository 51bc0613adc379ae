import { randomUUID } from "node:crypto";
import { PUSHED_DIGEST } from "../../../support/stand-in-registry.js";

/** An instance of an app of its own, so that it can be told from the work that other cases left. */
async function waiting(world, manifest) {
  const slug = await world.addApp(manifest);
  const begunUnder = randomUUID();
  await world.request(slug, {}, { correlationId: begunUnder });
  return { begunUnder, claim: { runtime_backends: ["bare_metal"], app_slugs: [slug], max: 100 } };
}

export async function leased(world, manifest, more) {
  const { begunUnder, claim } = await waiting(world, manifest);
  const operator = await world.account("operator");
  const { items } = await operator.project.work.claim({ ...claim, ...more });
  const { lease_id, instance } = items.find(({ correlation_id }) => correlation_id === begunUnder);
  return {
    begunUnder,
    slug: instance.app_slug,
    work: operator.project.work,
    params: { lease_id, app_instance_id: instance.id },
  };
}

const DECLARING = { actions: { tidy: { title: "Tidy" } }, runtime: { rotate: "restart" } };

export async function running(world) {
  const { work, params } = await leased(world, DECLARING, { features: ["restart", "rotate", "actions"] });
  const { operation } = await work.report(params.lease_id, { outcome: "succeeded", credentials: { password: "p" } });
  return { work, params: { ...params, action_name: "tidy", operation_id: operation.id } };
}

const reportOf = (status) => async (world) => {
  const { begunUnder, work, params } = await leased(world);
  await work.report(params.lease_id, { outcome: "succeeded" });
  return { begunUnder, body: { items: [{ app_instance_id: params.app_instance_id, status }] } };
};

const scopes = ["operator"];

export const cases = {
  claimWork: {
    scopes,
    prepare: (world) => waiting(world).then(({ begunUnder, claim }) => ({ begunUnder, body: claim })),
  },
  heartbeatLease: { scopes, prepare: leased, unaudited: "It only extends a lease, several times a minute." },
  reportWork: { scopes, body: { outcome: "succeeded" }, prepare: leased },
  putWorkProgress: { scopes, body: { reason: "Pulling" }, prepare: leased },
  ensureWorkCredentials: { scopes, body: { names: ["password"] }, prepare: leased },
  getWorkAttachedProjects: { scopes, prepare: leased },
  switchWorkCredentials: {
    scopes,
    async prepare(world) {
      const [{ work, params }, correlationId] = [await running(world), randomUUID()];
      await world.project.instances.rotateCredentials(params.app_instance_id, { correlationId });
      const { items } = await work.claim({
        runtime_backends: ["bare_metal"],
        app_slugs: [],
        max: 100,
        features: ["rotate"],
      });
      return { begunUnder: correlationId, params: items.find((item) => item.correlation_id === correlationId) };
    },
  },
  declineWork: { scopes, prepare: leased },
  createWorkPullCredential: {
    scopes,
    async prepare(world) {
      const uri = `${(await world.server.admin.registry()).host}/platform/app`;
      const { params } = await leased(world, { artifact: { artifact_kind: "oci", uri, digest: PUSHED_DIGEST } });
      return { body: { app_instance_id: params.app_instance_id, uri } };
    },
  },
  reportHealth: [
    { scopes, prepare: reportOf("unhealthy") },
    { scopes, prepare: reportOf("healthy"), unaudited: "A report that says nothing new changes nothing." },
  ],
};
