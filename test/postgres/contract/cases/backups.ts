import { randomUUID } from "node:crypto";

const READERS = { role: "project_viewer", scopes: ["instances:read", "backups:create"] };
const scopes = ["operator"];
const STORED = { repository_id: "here", parts: [{ name: "folder", method: "files", size_bytes: 1, snapshot_id: "a" }] };

/** An instance of an app of its own, whose operator supports backups. */
async function running(world) {
  const operator = await world.account("operator");
  const app_slugs = [await world.addApp()];
  const { id } = await world.request(app_slugs[0]);
  async function claim() {
    const asked = { runtime_backends: ["bare_metal"], app_slugs, features: ["backups"], max: 100 };
    return (await operator.project.work.claim(asked)).items.find(({ instance }) => instance.id === id).lease_id;
  }
  const { work } = operator.project;
  await work.report(await claim(), { outcome: "succeeded" });
  return { claim, work, params: { app_instance_id: id } };
}

async function taking(world) {
  const { claim, work, params } = await running(world);
  const begunUnder = randomUUID();
  const { id } = await world.project.backups.create(params.app_instance_id, {}, { correlationId: begunUnder });
  return { work, begunUnder, body: { id, ...STORED }, params: { ...params, backup_id: id, lease_id: await claim() } };
}

async function taken(world) {
  const { work, body, params } = await taking(world);
  await work.reportBackup(params.lease_id, body);
  await work.report(params.lease_id, { outcome: "succeeded" });
  return { params };
}

/** Reading changes nothing, so every caller gets the same. */
const shared = new WeakMap();
const once = (world) => shared.get(world) ?? shared.set(world, taken(world)).get(world);

export const cases = {
  createBackup: { role: "project_member", scopes: ["backups:create"], body: {}, prepare: running },
  listBackups: READERS,
  getBackup: { ...READERS, prepare: once },
  deleteBackup: { role: "project_admin", prepare: taken },
  restoreBackup: {
    role: "project_admin",
    prepare: (world) => taken(world).then(({ params }) => ({ params, body: { backup_id: params.backup_id } })),
  },
  reportWorkBackup: { scopes, prepare: taking },
  listWorkDeletedBackups: { scopes },
  reportWorkForgottenBackups: { scopes, body: { backup_ids: [randomUUID()] } },
};
