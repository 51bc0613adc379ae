import { randomUUID } from "node:crypto";
import { decide } from "../../../support/central.js";
import { controlCentral, issuer, shared } from "../../../support/server.js";

const body = { reason: "Invoiced" };

/** A new app, after these changes by the platform. */
const after =
  (...changes) =>
  async (world) => {
    const app_slug = await world.addApp();
    for (const change of changes) await shared.admin.admin.installations[change](world.projectId, app_slug, body);
    return { params: { app_slug } };
  };

async function checkout(world) {
  const { params } = await after("install")(world);
  const [caller, begunUnder] = [await world.user("project_admin"), randomUUID()];
  await controlCentral("PUT", `scenarios/${params.app_slug}/activate`, { scenario: "redirect" });
  const { redirectUrl } = await caller.project.installations.activate(params.app_slug, { correlationId: begunUnder });
  return {
    params,
    begunUnder,
    auditedAs: caller,
    callback: Object.fromEntries((await decide(redirectUrl)).searchParams),
  };
}

export const cases = {
  listInstallations: { role: "project_viewer" },
  getInstallation: { role: "project_viewer", prepare: after("install") },
  installApp: { role: "project_admin", prepare: after() },
  activateApp: { role: "project_admin", prepare: after("install") },
  uninstallApp: { role: "project_admin", prepare: after("install") },
  updateInstallation: { role: "project_admin", body: { settings: {} }, prepare: after("install") },
  completeCheckout: {
    role: "project_admin",
    prepare: (world) => checkout(world).then(({ callback, ...request }) => ({ ...request, body: callback })),
  },
  returnFromCheckout: {
    guardedBy: "a nonce",
    async prepare(world) {
      const { callback, ...request } = await checkout(world);
      const refusals = {
        "no nonce": { status: 400, query: { ...callback, state: "" } },
        "another project": { status: 400, params: { project_id: world.orgId } },
      };
      return { ...request, query: callback, refusals };
    },
  },
  receiveCentralNotification: {
    guardedBy: "central's signature",
    async prepare(world) {
      const claims = { project_id: world.projectId, app_id: await world.addApp(), status: "installed", sequence: 1 };
      const refusals = { "a user's token": { status: 401, body: { notification: await issuer.issueToken(claims) } } };
      return { body: { notification: await issuer.sign("notification", claims) }, refusals };
    },
  },

  listAllInstallations: { role: "platform_ops" },
  listInstallationDrift: { role: "platform_ops" },
  forceInstallApp: { role: "platform_ops", body, prepare: after() },
  forceActivateApp: { role: "platform_ops", body, prepare: after("install") },
  suspendApp: { role: "platform_ops", body, prepare: after("install") },
  resumeApp: { role: "platform_ops", body, prepare: after("install", "suspend") },
  forceUninstallApp: { role: "platform_ops", body, prepare: after("install") },
};
