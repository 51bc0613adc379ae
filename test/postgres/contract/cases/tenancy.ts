import { uniqueSlug } from "../../../support/server.js";

const RENAME = { display_name: "Renamed" };
const newPlace = () => ({ body: { slug: uniqueSlug(), display_name: "New" } });

/** Anyone may ask for the list, and a viewer's has the tenant's `field` in it. */
const ownList = (field) => {
  const anyone = { role: "no_role", scopes: "any" };
  const prepare = async (world) => ({ caller: await world.user("project_viewer"), ours: world[field] });
  return [
    { ...anyone, stranger: 200 },
    { ...anyone, stranger: "nothing of ours", prepare },
  ];
};

export const cases = {
  listAllOrgs: { role: "platform_ops" },
  getAnyOrg: { role: "platform_ops" },
  listOrgs: ownList("orgId"),
  createOrg: {
    role: "platform_ops",
    prepare: async (world) => ({ body: { ...newPlace().body, owner_user_id: (await world.user("tenant_owner")).id } }),
  },
  getOrg: { role: "project_viewer" },
  updateOrg: { role: "tenant_admin", body: RENAME },
  archiveOrg: { role: "tenant_owner", ownTenant: true },

  listAllProjects: { role: "platform_ops" },
  getAnyProject: { role: "platform_ops" },
  listProjects: ownList("projectId"),
  provisionProject: { role: "platform_ops", prepare: newPlace },
  createProject: { role: "tenant_admin", prepare: newPlace },
  getProject: { role: "project_viewer", scopes: "any" },
  updateProject: { role: "project_admin", body: RENAME },
  archiveProject: { role: "project_owner", ownTenant: true },
};
