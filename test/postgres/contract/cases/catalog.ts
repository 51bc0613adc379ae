import { shared, uniqueSlug } from "../../../support/server.js";
import { publishApp } from "../../../support/tenant.js";

const sharedVersion = async (world) => ({ params: { app_slug: await world.app(), version: "1.0.0" } });
const newVersion = async () => ({ params: { app_slug: await publishApp(shared), version: "1.0.0" } });
async function newPreview() {
  const app_slug = await publishApp(shared);
  await shared.admin.admin.catalog.publish(app_slug, "2.0.0", { runtime_backend: "k8s", manifest: {}, preview: true });
  return { params: { app_slug, version: "2.0.0" } };
}

// All tenants read the same catalog.
const read = { role: "project_viewer", stranger: 200, prepare: sharedVersion };

export const cases = {
  listApps: read,
  getApp: read,
  listAppVersions: read,
  getAppVersion: read,
  putApp: {
    role: "platform_ops",
    body: { display_name: "App", category: "test", publisher: "tests" },
    prepare: () => ({ params: { app_slug: uniqueSlug("app") } }),
  },
  publishAppVersion: {
    role: "platform_ops",
    body: { runtime_backend: "bare_metal", manifest: {} },
    prepare: async () => ({ params: { app_slug: await publishApp(shared), version: "2.0.0" } }),
  },
  releaseAppVersion: { role: "platform_ops", prepare: newPreview },
  deprecateAppVersion: { role: "platform_ops", prepare: newVersion },
  disableAppVersion: { role: "platform_ops", prepare: newVersion },
};
