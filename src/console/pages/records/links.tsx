// A thing that a record is about, as a link to its page if the reader has a way in.
import { type Place, type Session, usePlace, useSession } from "../../state/place.js";
import { orUnnamed } from "../../ui/format.js";
import { Link } from "../../ui/values.js";

export interface Thing {
  /** As an audit entry's `target_type`. */
  type: string;
  id: string;
  org_id?: string | null;
  project_id?: string | null;
}

type Pages = Partial<Record<string, (id: string) => string>>;

const WEBHOOKS: Pages = {
  webhook_source: (id) => `/webhooks/sources/${id}`,
  webhook_subscription: (id) => `/webhooks/subscriptions/${id}`,
};

const IN_A_PROJECT: Pages = {
  ...WEBHOOKS,
  project: () => "",
  app_instance: (id) => `/instances/${id}`,
  app: (slug) => `/apps/${slug}`,
  entitlement: (slug) => `/apps/${slug}`,
  installation: (slug) => `/apps/${slug}`,
  service_account: (id) => `/keys/${id}`,
  shared_runtime: () => "/shared-runtimes",
  plan_subscription: () => "/billing",
  budget: () => "/billing",
  billing_hold: () => "/billing",
  app_artifact: () => "/artifacts",
  promise: () => "/promises",
  user: () => "/people",
  group_membership: () => "/people",
  invitation: () => "/people",
};

const IN_AN_ORG: Pages = {
  org: () => "",
  invoice: (id) => `/invoices/${id}`,
  billing_account: () => "/billing",
  budget: () => "/billing",
  billing_hold: () => "/billing",
  credit: () => "/billing",
  checkout: () => "/billing",
  payment_attempt: () => "/billing",
  shared_runtime: (id) => `/shared-runtimes/${id}`,
  user: () => "/people",
  group_membership: () => "/people",
  invitation: () => "/people",
};

/** These are the platform's, whichever tenant the record is of. */
const ON_THE_PLATFORM: Pages = {
  org: (id) => `/orgs/${id}`,
  user: (id) => `/users/${id}`,
  app: (slug) => `/catalog/${slug}`,
  app_version: (id) => `/catalog/${id.replace(/@.*/, "")}`,
  policy: (id) => (id === "global" ? "/policy" : `/orgs/${id}`),
  fleet_operator: (id) => `/fleet-operators/${id}`,
  operator: (id) => `/hosts/${id}`,
  fleet_upgrade: (id) => `/fleet-upgrades/${id}`,
  plan: (id) => `/catalog/${id.replace(/\/.*/, "")}`,
  seller: () => "/revenue",
  invoice: (id) => `/invoices/${id}`,
  billing_account: (id) => `/orgs/${id}/billing`,
  rate: () => "/rates",
  billing_period: (period) => `/usage?period=${period}`,
};

function pathOf({ type, id, org_id, project_id }: Thing, { level }: Place, { projects }: Session): string | undefined {
  const under = (root: string, pages: Pages) => pages[type] && root + pages[type](id);
  const inProject = project_id ? under(`/projects/${project_id}`, IN_A_PROJECT) : undefined;
  if (level !== "Platform") return project_id ? inProject : under(`/orgs/${org_id}`, IN_AN_ORG);
  if (["credit", "billing_hold", "checkout", "payment_attempt"].includes(type) || (type === "budget" && !project_id))
    return `/admin/orgs/${org_id}/billing`;
  if (ON_THE_PLATFORM[type] || !(org_id ?? project_id)) return under("/admin", { ...ON_THE_PLATFORM, ...WEBHOOKS });
  // A platform role counts in a tenant only with a membership there.
  if (projects.some((project) => project.id === project_id)) return inProject;
  return type === "project" ? `/admin/orgs/${org_id}` : undefined;
}

export function ThingLink({ of, children }: { of: Thing; children: string }) {
  const path = pathOf(of, usePlace(), useSession());
  return path ? <Link to={path}>{children}</Link> : <>{orUnnamed(children)}</>;
}

/** For a name that is only context, and is the same in many rows. */
export const abridged = (name: string): string => name.replace(/^(.{24}).{2,}$/su, "$1…");

/** The org and the project, but for those that the page is of. */
export function usePlaceName(): (of: { org_name: string | null; project_name: string | null }) => string {
  const { level } = usePlace();
  return ({ org_name, project_name }) =>
    [level === "Platform" && org_name, level !== "Project" && project_name]
      .flatMap((name) => (name ? abridged(name) : []))
      .join(" / ");
}
