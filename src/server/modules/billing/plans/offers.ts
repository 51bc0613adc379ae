// What choosing each of an app's plans would come to for a project. It changes nothing.
import type { Schemas } from "../../../contract/index.js";
import type { Rows } from "../../../db/index.js";
import { getApp } from "../../catalog/apps/index.js";
import { checkVisible } from "../../catalog/policy/index.js";
import type { ProjectScope } from "../../identity/access/index.js";
import { planMismatches } from "../budgets/index.js";
import { hasHadTrial, instancesOf, misfitOf } from "./eligibility.js";
import { planViewer } from "./plans.js";
import { findSubscription } from "./views.js";

export async function getOffers(scope: ProjectScope, app_slug: string): Promise<Schemas["PlanOffers"]> {
  const db = scope.db.prisma;
  await checkVisible(scope, app_slug);
  await getApp(db, app_slug);
  const currentId = (await findSubscription(db, scope, app_slug))?.plan_id ?? null;
  const plans = await db.$queryRaw<Rows.Plan[]>`SELECT * FROM plans
    WHERE app_slug = ${app_slug} AND (status = 'active' OR id = ${currentId}::uuid) ORDER BY monthly_fee::numeric, key`;
  const view = await planViewer(db, plans);
  const instances = await instancesOf(db, scope, app_slug, { lock: false });
  const hadTrial = await hasHadTrial(db, scope, app_slug);
  const mismatchOf = await planMismatches(db, { org_id: scope.orgId, project_id: scope.projectId });
  const items = plans.map((plan) => ({
    plan: view(plan),
    is_current: plan.id === currentId,
    trial_days: hadTrial ? 0 : plan.trial_days,
    refusal: plan.id === currentId ? null : ((mismatchOf(plan) ?? misfitOf(plan, instances))?.message ?? null),
  }));
  return { app_slug, items };
}
