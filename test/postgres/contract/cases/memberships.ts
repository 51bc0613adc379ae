import { newUser, shared } from "../../../support/server.js";

const GLASS = { reason: "An incident", expires_in_seconds: 60 };

const newcomer = async () => ({ params: { user_id: (await newUser(shared)).id } });
const holderOf = (role) => async (world) => ({ params: { user_id: (await world.addUser(role)).id } });

export const cases = {
  listPlatformMemberships: { role: "platform_ops" },
  getPlatformMembership: { role: "platform_ops", prepare: holderOf("platform_ops") },
  putPlatformMembership: { role: "platform_superadmin", body: { role: "platform_ops" }, prepare: newcomer },
  deletePlatformMembership: { role: "platform_superadmin", prepare: holderOf("platform_ops") },

  listOrgMemberships: { role: "tenant_admin" },
  getOrgMembership: { role: "tenant_admin", prepare: holderOf("tenant_admin") },
  putOrgMembership: { role: "tenant_admin", body: { role: "tenant_admin" }, prepare: newcomer },
  deleteOrgMembership: { role: "tenant_admin", prepare: holderOf("tenant_admin") },

  listProjectMemberships: { role: "project_viewer" },
  getProjectMembership: { role: "project_viewer", prepare: holderOf("project_viewer") },
  putProjectMembership: { role: "project_admin", body: { role: "project_viewer" }, prepare: newcomer },
  deleteProjectMembership: { role: "project_admin", prepare: holderOf("project_viewer") },

  breakGlassOrg: { role: "platform_ops", body: GLASS, ownTenant: true },
  breakGlassProject: { role: "platform_ops", body: GLASS, ownTenant: true },
};
