import { afterFile } from "../../../support/cleanup.js";

const runtime_backends = ["bare_metal"];

/** An instance that an operator with logs has taken. */
async function taken(world, operator) {
  const slug = await world.addApp();
  const { id } = await world.request(slug);
  // Other cases may have left this operator work, which comes first.
  await operator.project.work.claim({ runtime_backends, app_slugs: [slug], features: ["logs"], max: 100 });
  return { work: operator.project.work, params: { app_instance_id: id } };
}

async function claimRead({ work }, signal) {
  return (await work.claimLogReads({ runtime_backends, wait_seconds: 30 }, { signal })).items[0];
}

/** Its operator answers every reader. */
async function answered(world) {
  const instance = await taken(world, await world.addServiceAccount());
  const over = new AbortController();
  const answering = (async () => {
    for (;;) {
      const read = await claimRead(instance, over.signal);
      if (read) await instance.work.sendLogBatch(read.id, { sequence: 1, items: [], is_last: true });
    }
  })().catch(() => {});
  afterFile(() => (over.abort(), answering));
  return { params: instance.params };
}

const answeredOnce = new WeakMap();
const reading = (world) => answeredOnce.get(world) ?? answeredOnce.set(world, answered(world)).get(world);

/** A read that has a follower. */
async function followed(world) {
  const instance = await taken(world, await world.account("operator"));
  const path = { project_id: world.projectId, ...instance.params };
  const opened = world.server.admin.call("followAppInstanceLogs", { path });
  const { id } = await claimRead(instance);
  await instance.work.sendLogBatch(id, { sequence: 1, items: [] });
  await opened;
  return { params: { log_read_id: id } };
}

const reader = { role: "project_member", scopes: ["instances:logs"], prepare: reading };
const relaying = { scopes: ["operator"], unaudited: "It only passes lines on. The reader's request has the entry." };

export const cases = {
  getAppInstanceLogs: reader,
  followAppInstanceLogs: reader,
  streamAppInstanceLogs: reader,
  getAppInstanceFailureLog: reader,
  claimLogReads: { ...relaying, body: { runtime_backends } },
  sendLogBatch: { ...relaying, body: { sequence: 2, items: [] }, prepare: followed },
  heartbeatLogRead: { ...relaying, body: {}, prepare: followed },
  putFailureLog: {
    scopes: ["operator"],
    body: { reason: "It ended.", items: [] },
    prepare: async (world) => taken(world, await world.account("operator")),
  },
};
