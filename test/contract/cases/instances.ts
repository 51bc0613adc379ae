import { leased } from "./work.js";

const READERS = { role: "project_viewer", scopes: ["instances:read", "operator"] };
const CREATORS = { role: "project_member", scopes: ["instances:create"] };

const requested = async (world) => ({ params: { app_instance_id: (await world.request(await world.app())).id } });

async function stopped(world) {
  const request = await requested(world);
  await world.project.instances.stop(request.params.app_instance_id);
  return request;
}

async function failed(world) {
  const { work, params } = await leased(world);
  await work.report(params.lease_id, { outcome: "failed" });
  return { params };
}

export const cases = {
  listAppInstances: READERS,
  getAppInstance: { ...READERS, prepare: requested },
  createAppInstance: {
    ...CREATORS,
    prepare: async (world) => ({ body: { app_slug: await world.app(), display_name: "test" } }),
  },
  retryAppInstance: { ...CREATORS, prepare: failed },
  stopAppInstance: { role: "project_admin", prepare: requested },
  startAppInstance: { ...CREATORS, prepare: stopped },
  revealAppInstanceCredentials: { role: "project_member", scopes: ["instances:reveal"], prepare: requested },
  deleteAppInstance: { role: "project_admin", prepare: requested },
  forceDeleteAppInstance: { role: "platform_ops", body: { reason: "Its cluster is gone" }, prepare: requested },
  listAllAppInstances: { role: "platform_ops" },
};
