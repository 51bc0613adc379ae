// Installing, activating and uninstalling. Any of the three may need the user's browser, and its result's type says so.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type {
  ActionReply,
  CheckoutCallback,
  CheckoutResult,
  Installation,
  InstallationDrift,
  InstallationOverride,
  InstallationResume,
  InstallationSummary,
  InstallationUpdate,
} from "../generated/schemas.js";

/** Nothing has changed yet. Send the user's browser to `redirectUrl`. */
export interface Redirect {
  outcome: "redirect";
  redirectUrl: string;
}
export type InstallResult = { outcome: "installed"; installation: Installation } | Redirect;
export type ActivateResult = { outcome: "activated" } | Redirect;
export type UninstallResult = { outcome: "uninstalled" } | Redirect;

const doneOrRedirect = <Done extends string>(outcome: Done, { data }: ActionReply): { outcome: Done } | Redirect =>
  "redirectUrl" in data ? { outcome: "redirect", ...data } : { outcome };

export function installationsResource(transport: Transport, project_id: string) {
  const of = (app_slug: string) => ({ path: { project_id, app_slug } });
  return {
    list: async (options?: CallOptions): Promise<Installation[]> =>
      (await transport.call("listInstallations", { path: { project_id } }, options)).data.apps,
    get: async (slug: string, options?: CallOptions): Promise<Installation> =>
      (await transport.call("getInstallation", of(slug), options)).data,
    update: async (slug: string, body: InstallationUpdate, options?: CallOptions): Promise<Installation> =>
      (await transport.call("updateInstallation", { ...of(slug), body }, options)).data,
    install: async (slug: string, options?: CallOptions): Promise<InstallResult> => {
      const { data } = await transport.call("installApp", of(slug), options);
      return "redirectUrl" in data ? { outcome: "redirect", ...data } : { outcome: "installed", installation: data };
    },
    activate: async (slug: string, options?: CallOptions): Promise<ActivateResult> =>
      doneOrRedirect("activated", await transport.call("activateApp", of(slug), options)),
    uninstall: async (slug: string, options?: CallOptions): Promise<UninstallResult> =>
      doneOrRedirect("uninstalled", await transport.call("uninstallApp", of(slug), options)),
    /** For a front end of your own that catches the browser's return. */
    completeCheckout: async (slug: string, body: CheckoutCallback, options?: CallOptions): Promise<CheckoutResult> =>
      (await transport.call("completeCheckout", { ...of(slug), body }, options)).data,
  };
}

export function adminInstallationsResource(transport: Transport) {
  const override =
    (id: "forceInstallApp" | "forceActivateApp" | "suspendApp") =>
    (
      projectId: string,
      slug: string,
      body: InstallationOverride,
      options?: CallOptions,
    ): Promise<InstallationSummary> =>
      transport.call(id, { path: { project_id: projectId, app_slug: slug }, body }, options);
  return {
    list: (query?: OperationQuery<"listAllInstallations">, options?: CallOptions): List<InstallationSummary> =>
      listOf(transport, "listAllInstallations", { query }, options),
    listDrift: (query?: OperationQuery<"listInstallationDrift">, options?: CallOptions): List<InstallationDrift> =>
      listOf(transport, "listInstallationDrift", { query }, options),
    install: override("forceInstallApp"),
    activate: override("forceActivateApp"),
    suspend: override("suspendApp"),
    resume: (
      projectId: string,
      slug: string,
      body: InstallationResume,
      options?: CallOptions,
    ): Promise<InstallationSummary> =>
      transport.call("resumeApp", { path: { project_id: projectId, app_slug: slug }, body }, options),
    uninstall: (projectId: string, slug: string, body: InstallationOverride, options?: CallOptions): Promise<void> =>
      transport.call("forceUninstallApp", { path: { project_id: projectId, app_slug: slug }, body }, options),
  };
}
