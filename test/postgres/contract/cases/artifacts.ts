import { PUSHED_DIGEST } from "../../../support/stand-in-registry.js";

const READERS = { role: "project_viewer", scopes: ["artifacts:read", "artifacts:publish", "artifacts:manage"] };
const PUBLISHERS = { role: "project_member", scopes: ["artifacts:publish"] };

const registered = async (world) => ({ params: { artifact_id: (await world.addBlob(await world.app())).id } });
const MANAGERS = { role: "project_admin", scopes: ["artifacts:manage"], prepare: registered };

const basic = (password) => ({ authorization: `Basic ${btoa(`appyard:${password}`)}` });

export const cases = {
  getRegistry: { role: "project_viewer", scopes: "any", stranger: 200 },
  getRegistryToken: {
    guardedBy: "a registry credential",
    async prepare(world) {
      const { credential } = await world.project.artifacts.createPublishIntent({ app_slug: await world.app() });
      const refusals = {
        nothing: { status: 401, headers: {} },
        "an API key": { status: 401, headers: basic((await world.account("artifacts:publish")).token) },
      };
      return { headers: basic(credential.password), refusals };
    },
  },
  listAppArtifacts: READERS,
  listAppArtifactPromotions: READERS,
  getAppArtifact: { ...READERS, prepare: registered },
  getAppArtifactUses: { ...READERS, prepare: registered },
  createPublishIntent: { ...PUBLISHERS, prepare: async (world) => ({ body: { app_slug: await world.app() } }) },
  registerAppArtifact: {
    ...PUBLISHERS,
    prepare: async (world) => ({ body: { app_slug: await world.addApp(), digest: PUSHED_DIGEST } }),
  },
  createPullCredential: {
    role: "project_member",
    scopes: ["artifacts:read"],
    async prepare(world) {
      const { id } = await world.project.artifacts.register({ app_slug: await world.app(), digest: PUSHED_DIGEST });
      return { params: { artifact_id: id } };
    },
  },
  promoteAppArtifact: { ...MANAGERS, body: { channel: "stable" } },
  clearAppArtifactChannel: {
    ...MANAGERS,
    async prepare(world) {
      const { id, app_slug } = await world.addBlob(await world.app());
      await world.project.artifacts.promote(id, { channel: "stable" });
      return { params: { app_slug, channel: "stable" } };
    },
  },
  deprecateAppArtifact: MANAGERS,
  retireAppArtifact: MANAGERS,
  putAppArtifactTrust: { ...MANAGERS, body: { trust_state: "verified" } },
};
