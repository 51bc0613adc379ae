// An app together with its installation and policy in one project.
import type {
  App,
  AppAvailability,
  AppVersion,
  EffectivePolicy,
  Installation,
  InstallationSummary,
  PlanOffers,
  PlanSubscription,
} from "appyard/sdk";
import { usePlace, useSession } from "../../state/place.js";
import { unlessMissing, useQuery } from "../../state/query.js";
import { readHolds } from "../billing/holds.js";

export interface ProjectApp {
  app: App;
  versions: AppVersion[];
  installation?: Installation;
  availability: AppAvailability;
  /** Only admins may read it. */
  policy?: EffectivePolicy;
  offers: PlanOffers["items"];
  subscription?: PlanSubscription;
  /** By a suspension of the org, a budget or a limit. */
  isHeld: boolean;
  /** It is suspended or leaving, and takes no plan. */
  isOrgClosed: boolean;
}

export const isPaid = ({ requires_activation, has_plans }: App): boolean => requires_activation || has_plans;

export function installationState(app: App | undefined, installation: InstallationSummary | undefined): string {
  if (!installation) return "not_installed";
  if (installation.suspended_at) return "suspended";
  if (installation.activated_at) return "activated";
  return app && isPaid(app) ? "not_activated" : "installed";
}

export const NEXT_STEPS = {
  install: "A project admin has to install this app before it can run.",
  activate: "A project admin has to activate this app before it can run. That starts its billing.",
};

export const HELD = "Billing has stopped this project's instances. The notice above says why.";

/** Why no instance can be requested. */
export function obstacleOf(projectApp: ProjectApp): string | undefined {
  const { app, versions, installation, availability, policy, isHeld } = projectApp;
  const { entitlement, denied } = availability;
  if (app.status === "disabled") return "The platform has disabled this app.";
  if (denied) return `The ${policy?.denied_by?.layer ?? "platform's"} policy does not allow this app.`;
  if (entitlement === "disabled")
    return "This project's entitlement to the app is turned off. A project admin can turn it on.";
  if (installation?.suspended_at) return "This app is suspended, so its instances are stopped. Their data is kept.";
  if (!versions.some(({ status }) => status !== "disabled")) return "This app has no version that can be run.";
  if (!installation && (isPaid(app) || entitlement === "none")) return NEXT_STEPS.install;
  if (isPaid(app) && !installation?.activated_at) return NEXT_STEPS.activate;
  if (isHeld) return HELD;
  return entitlement === "none" ? "A project admin has to entitle this project to the app." : undefined;
}

export function useProjectApp(slug: string) {
  const { catalog } = useSession().appyard;
  const place = usePlace("Project");
  const { client, can } = place;
  return useQuery(async (): Promise<ProjectApp> => {
    const app = await catalog.get(slug);
    const [versions, installations, availability, policy, offered, holds] = await Promise.all([
      catalog.listVersions(slug, { limit: 100 }).toArray(),
      client.installations.list(),
      client.entitlements.getAvailability(slug),
      can("getEffectivePolicy") ? client.entitlements.getEffectivePolicy(slug) : undefined,
      app.has_plans ? client.planSubscriptions.getOffers(slug) : undefined,
      readHolds(place),
    ]);
    const installation = installations.find(({ app_id }) => app_id === slug);
    const offers = offered?.items ?? [];
    const isSubscribed = offers.some(({ is_current }) => is_current) && can("getPlanSubscription");
    const subscription = isSubscribed ? await client.planSubscriptions.get(slug).catch(unlessMissing) : undefined;
    const isOrgClosed = holds.some(({ cause }) => ["suspension", "unpaid", "off_boarding"].includes(cause));
    const held = { isHeld: holds.length > 0, isOrgClosed };
    return { app, versions, installation, availability, policy, offers, subscription, ...held };
  }, [slug]);
}
