import { leased, running } from "./work.js";

const READERS = { role: "project_viewer", scopes: ["instances:read", "operator"] };
const CREATORS = { role: "project_member", scopes: ["instances:create"] };
const UPGRADERS = { role: "project_admin", scopes: ["instances:upgrade"] };

const requested = async (world) => ({ params: { app_instance_id: (await world.request(await world.app())).id } });

async function stopped(world) {
  const request = await requested(world);
  await world.project.instances.stop(request.params.app_instance_id);
  return request;
}

async function upgraded(world) {
  const request = await requested(world);
  await world.project.instances.upgrade(request.params.app_instance_id, { config: { size: 2 } });
  return request;
}

async function failed(world) {
  const { work, params } = await leased(world);
  await work.report(params.lease_id, { outcome: "failed" });
  return { params };
}

export const cases = {
  restartAppInstance: { role: "project_admin", scopes: ["members:operate"], prepare: running },
  rotateAppInstanceCredentials: { role: "project_admin", scopes: ["instances:rotate"], prepare: running },
  runAppInstanceAction: { role: "project_admin", scopes: ["instances:act"], body: {}, prepare: running },
  getAppInstanceOperation: { role: "project_admin", scopes: ["instances:act", "instances:rotate"], prepare: running },
  listAppInstances: READERS,
  getAppInstance: { ...READERS, prepare: requested },
  listAppInstanceOperations: { ...READERS, prepare: requested },
  getAppInstanceActions: { ...READERS, prepare: requested },
  countAppInstances: READERS,
  listOperators: READERS,
  getLinkOptions: { ...READERS, prepare: () => ({ query: { app_slug: "hello" } }) },
  createAppInstance: {
    ...CREATORS,
    prepare: async (world) => ({ body: { app_slug: await world.app(), display_name: "test" } }),
  },
  retryAppInstance: { ...CREATORS, prepare: failed },
  updateAppInstance: { ...CREATORS, body: { labels: { wave: "1" } }, prepare: requested },
  assignAppInstanceOperator: {
    ...CREATORS,
    prepare: async (world) => ({
      ...(await requested(world)),
      body: { operator_service_account_id: (await world.addServiceAccount()).id },
    }),
  },
  upgradeAppInstance: { ...UPGRADERS, body: { config: { size: 2 } }, prepare: requested },
  previewAppInstanceUpgrade: {
    ...UPGRADERS,
    body: { config: { size: 2 } },
    prepare: requested,
    unaudited: "It changes nothing.",
  },
  rollBackAppInstance: { ...UPGRADERS, prepare: upgraded },
  stopAppInstance: { role: "project_admin", scopes: ["instances:stop"], prepare: requested },
  startAppInstance: { ...CREATORS, prepare: stopped },
  revealAppInstanceCredentials: { role: "project_member", scopes: ["instances:reveal"], prepare: requested },
  deleteAppInstance: { role: "project_admin", prepare: requested },
  forceDeleteAppInstance: { role: "platform_ops", body: { reason: "Its cluster is gone" }, prepare: requested },
  listAllAppInstances: { role: "platform_ops" },
};
