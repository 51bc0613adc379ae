import { newKeyHolder } from "../world.js";

const KEY = { display_name: "Key" };

async function userKey() {
  const { id, keyId } = await newKeyHolder();
  return { params: { user_id: id, key_id: keyId } };
}

async function ownKey() {
  const caller = await newKeyHolder();
  return { caller, ours: caller.keyId, params: { key_id: caller.keyId } };
}

async function accountKey(world) {
  const { id, keyId } = await world.addServiceAccount(["instances:read"]);
  return { params: { service_account_id: id, key_id: keyId } };
}

export const cases = {
  getMe: [
    { role: "no_role", scopes: "any", stranger: 200 },
    {
      role: "no_role",
      scopes: "any",
      stranger: "nothing of ours",
      prepare: async (world) => ({ caller: await world.user("project_viewer"), ours: world.projectId }),
    },
  ],
  listMyKeys: { role: "no_role", stranger: "nothing of ours", prepare: ownKey },
  revokeMyKey: { role: "no_role", stranger: 404, prepare: ownKey },

  listUsers: { role: "platform_ops" },
  getUser: { role: "platform_ops", prepare: userKey },
  createUser: { role: "platform_ops", body: { display_name: "User" } },
  listUserKeys: { role: "platform_ops", prepare: userKey },
  createUserKey: { role: "platform_superadmin", body: KEY, prepare: userKey },
  revokeUserKey: { role: "platform_superadmin", prepare: userKey },

  listServiceAccounts: { role: "project_admin" },
  createServiceAccount: { role: "project_admin", body: { display_name: "Robot", scopes: ["instances:read"] } },
  getServiceAccount: { role: "project_admin", prepare: accountKey },
  revokeServiceAccount: { role: "project_admin", prepare: accountKey },
  listServiceAccountKeys: { role: "project_admin", prepare: accountKey },
  createServiceAccountKey: { role: "project_admin", body: KEY, prepare: accountKey },
  revokeServiceAccountKey: { role: "project_admin", prepare: accountKey },
};
