import { shared } from "../../../support/server.js";
import { publishApp } from "../../../support/tenant.js";

const entitled = async (world) => ({ params: { app_slug: await world.app() } });

export const cases = {
  listEntitlements: { role: "project_admin" },
  getEntitlement: { role: "project_admin", prepare: entitled },
  getEffectivePolicy: { role: "project_admin", prepare: entitled },
  getAppAvailability: { role: "project_viewer", prepare: entitled },
  putEntitlement: {
    role: "project_admin",
    body: { enabled: true },
    prepare: async () => ({ params: { app_slug: await publishApp(shared) } }),
  },
  getGlobalPolicy: { role: "platform_ops" },
  // Other test files share this policy, so it is put back as it is.
  putGlobalPolicy: {
    role: "platform_ops",
    prepare: async () => ({ body: await shared.admin.admin.policy.getGlobal() }),
  },
  getTenantPolicy: { role: "platform_ops" },
  putTenantPolicy: { role: "platform_ops", body: { denied_apps: ["some-other-app"] } },
};
