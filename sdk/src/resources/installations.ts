// Installing, activating and uninstalling. Any of the three may need the user's browser, and its result's type says so.
import type { CallOptions } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type { ActionReply, Installation, PlanChoice } from "../generated/schemas.js";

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

export function installationMethods(transport: Transport, project_id: string) {
  const of = (app_slug: string) => ({ path: { project_id, app_slug } });
  return {
    install: async (slug: string, options?: CallOptions): Promise<InstallResult> => {
      const { data } = await transport.call("installApp", of(slug), options);
      return "redirectUrl" in data ? { outcome: "redirect", ...data } : { outcome: "installed", installation: data };
    },
    /** An app with several plans needs `plan`. */
    activate: async (slug: string, { plan, ...options }: CallOptions & PlanChoice = {}): Promise<ActivateResult> =>
      doneOrRedirect(
        "activated",
        await transport.call("activateApp", { ...of(slug), body: plan === undefined ? undefined : { plan } }, options),
      ),
    uninstall: async (slug: string, options?: CallOptions): Promise<UninstallResult> =>
      doneOrRedirect("uninstalled", await transport.call("uninstallApp", of(slug), options)),
  };
}
