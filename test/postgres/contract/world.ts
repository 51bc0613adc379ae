// A tenant for the walk. Its callers are made when first asked for, and then shared by every case.
import { clientFor, newUser, shared } from "../../support/server.js";
import { newTenant } from "../../support/tenant.js";

/** A user who signs in with an API key. */
export async function newKeyHolder() {
  const { users } = shared.admin.admin;
  const { id } = await users.create({ display_name: "Local" });
  const { id: keyId, token } = await users.createKey(id, { display_name: "Key" });
  return { id, keyId, token, client: clientFor(shared, token) };
}

export async function newWorld({ server = shared, ...options } = {}) {
  const tenant = await newTenant(server, options);
  const made = new Map();
  const once = (key, make) => made.get(key) ?? made.set(key, make()).get(key);

  return {
    ...tenant,
    /** Path parameters that every case gets. */
    params: { org_id: tenant.orgId, org_slug: tenant.orgSlug, project_id: tenant.projectId },

    user: (role) => once(role, () => (role === "no_role" ? newUser(server) : tenant.addUser(role))),

    /** Like `user`, but a platform role also gets the part in the org that it needs to count there. */
    member(role) {
      if (!role.startsWith("platform_")) return this.user(role);
      return once(`member ${role}`, async () => {
        const user = await tenant.addUser(role);
        await server.admin.org(tenant.orgId).memberships.put(user.id, { role: "tenant_admin" });
        return user;
      });
    },

    account: (...scopes) => once(`account ${scopes}`, () => tenant.addServiceAccount(scopes)),

    /** An app at 1.0.0 that the project is entitled to. A case that changes an app calls `addApp` instead. */
    app: () => once("app", () => tenant.addApp()),
  };
}
