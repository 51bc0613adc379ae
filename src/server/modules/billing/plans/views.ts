// Reading subscriptions.
import { found } from "../../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { type Client, isoOrNull, newestFirst, type Page, type Rows, skip, toDatedPage } from "../../../db/index.js";
import type { ProjectOrigin, Scope } from "../../identity/access/index.js";
import { type ProjectNames, withProjectNames } from "../../identity/tenancy/index.js";

export type Subscription = Rows.PlanSubscription & { plan: Rows.Plan };
type View = Schemas["PlanSubscription"];

const view = ({
  id,
  org_id,
  org_name,
  project_id,
  project_name,
  app_slug,
  plan,
  ...times
}: Subscription & ProjectNames): View => ({
  ...{ id, org_id, org_name, project_id, project_name, app_slug },
  ...{ plan: plan.key, plan_name: plan.display_name, currency: plan.currency, monthly_fee: plan.monthly_fee },
  started_at: times.started_at.toISOString(),
  plan_started_at: times.plan_started_at.toISOString(),
  trial_started_at: isoOrNull(times.trial_started_at),
  trial_ends_at: isoOrNull(times.trial_ends_at),
  ended_at: isoOrNull(times.ended_at),
});

export const findSubscription = (
  db: Client,
  { projectId }: ProjectOrigin,
  slug: string,
): Promise<Subscription | null> =>
  db.planSubscription.findFirst({
    where: { project_id: projectId, app_slug: slug, ended_at: null },
    include: { plan: true },
  });

export async function getSubscription(db: Client, origin: ProjectOrigin, slug: string): Promise<View> {
  const row = found(
    await findSubscription(db, origin, slug),
    `subscription to ${slug} in this project. Activating the app begins one`,
  );
  return (await withProjectNames(db, [row])).map(view)[0] as View;
}

export async function listSubscriptions(
  scope: Scope,
  query: QueryOf<"listProjectPlanSubscriptions">,
): Promise<Page<View>> {
  const { prisma } = scope.db;
  const where = {
    org_id: scope.orgId ?? skip,
    project_id: scope.projectId ?? skip,
    app_slug: query.app_slug ?? skip,
    plan: query.plan ? { key: query.plan } : skip,
    ended_at: query.include_ended ? skip : null,
  };
  const rows = await prisma.planSubscription.findMany({
    ...newestFirst(query, where, "started_at"),
    include: { plan: true },
  });
  const named = await withProjectNames(prisma, rows);
  return toDatedPage(
    named.map((row) => ({ ...row, created_at: row.started_at })),
    query,
    view,
  );
}
