import { created, type Handlers, noContent, ok, redirect } from "../../../handler.js";
import { consoleUrl } from "../collection/index.js";
import { type ActionOutcome, requestAction, updateSettings } from "./actions.js";
import { callbackOf, completeCheckout, landingPath } from "./callbacks.js";
import { listDrift } from "./drift.js";
import type { Installs } from "./model.js";
import { receiveNotification } from "./notifications.js";
import { forceAction, forceResume, forceSuspend } from "./overrides.js";
import {
  getInstallation,
  installationView,
  installed,
  listAllInstallations,
  listInstallations,
  summaryView,
} from "./store.js";

const success = <Data>(data: Data) => ({ success: true as const, data });

const statusOr = <Status>(outcome: ActionOutcome, status: Status) =>
  ok(success("redirectUrl" in outcome ? outcome : { status }));

export function installHandlers(installs: Installs) {
  return {
    listInstallations: async ({ scope }) =>
      ok(success({ apps: (await listInstallations(scope)).map(installationView) })),
    getInstallation: async ({ scope, path }) =>
      ok(success(installationView(await getInstallation(scope.db.prisma, { ...scope, slug: path.app_slug })))),
    updateInstallation: async ({ scope, path, body }) =>
      ok(success(installationView(await updateSettings(scope, path.app_slug, body.settings)))),

    installApp: async ({ scope, path: { app_slug } }) => {
      const outcome = await requestAction(installs, scope, app_slug, "install");
      return "redirectUrl" in outcome
        ? ok(success(outcome))
        : created(success(installationView(installed(outcome.row, app_slug))));
    },
    activateApp: async ({ scope, path, body, header }) => {
      const request = { ...body, baseUrl: () => consoleUrl(installs.config, header) };
      return statusOr(await requestAction(installs, scope, path.app_slug, "activate", request), "activated" as const);
    },
    uninstallApp: async ({ scope, path }) =>
      statusOr(await requestAction(installs, scope, path.app_slug, "uninstall"), "uninstalled" as const),

    returnFromCheckout: async ({ call, path, query }) => {
      const place = { projectId: path.project_id, slug: path.app_slug };
      const outcome = await completeCheckout(installs, call.operation, place, callbackOf(query));
      return redirect(landingPath(installs, place, outcome));
    },
    completeCheckout: async ({ scope, path, body }) => {
      const place = { projectId: scope.projectId, slug: path.app_slug };
      return ok(success(await completeCheckout(installs, scope.operation, place, body)));
    },
    receiveCentralNotification: async ({ call, body }) =>
      ok({ accepted: await receiveNotification(installs, call, body.notification) }),

    listAllInstallations: async ({ scope, query }) => ok(await listAllInstallations(scope, query)),
    listInstallationDrift: async ({ scope, query }) => ok(await listDrift(scope, query)),
    forceInstallApp: async ({ scope, path: { app_slug }, body }) =>
      created(summaryView(installed(await forceAction(scope, app_slug, body, "install"), app_slug))),
    forceActivateApp: async ({ scope, path: { app_slug }, body }) =>
      ok(summaryView(installed(await forceAction(scope, app_slug, body, "activate"), app_slug))),
    forceUninstallApp: ({ scope, path, body }) =>
      forceAction(scope, path.app_slug, body, "uninstall").then(() => noContent),
    suspendApp: async ({ scope, path, body }) => ok(summaryView(await forceSuspend(scope, path.app_slug, body.reason))),
    resumeApp: async ({ scope, path, body }) => ok(summaryView(await forceResume(scope, path.app_slug, body))),
  } satisfies Partial<Handlers>;
}
