import { runningInstance } from "../../../support/tenant.js";

const reason = "A test";
const confirmed = (more) => (world) => ({ body: { confirm: world.orgSlug, ...more } });

/** It stays under way, since nobody tears its instance down. */
async function underWay(world) {
  await runningInstance(world, await world.account("operator"), await world.app());
  await world.server.admin.org(world.orgId).offBoarding.start({ confirm: world.orgSlug });
  return {};
}

const role = "platform_ops";
const ownTenant = true;

export const cases = {
  previewOffBoarding: { role: "tenant_admin" },
  startOffBoarding: { role: "tenant_owner", prepare: confirmed(), ownTenant },
  getOffBoarding: { role: "tenant_admin", prepare: underWay, ownTenant },
  cancelOffBoarding: { role: "tenant_owner", prepare: underWay, ownTenant },

  previewAnyOffBoarding: { role },
  startAnyOffBoarding: { role, prepare: confirmed({ reason }), ownTenant },
  getAnyOffBoarding: { role, prepare: underWay, ownTenant },
  cancelAnyOffBoarding: { role, prepare: underWay, ownTenant },
  listOffBoardings: { role },

  exportOrg: { role: "tenant_owner", prepare: async (world) => ({ auditedAs: await world.user("tenant_owner") }) },
};
