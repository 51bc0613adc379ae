import { type Handlers, noContent, ok } from "../../../handler.js";
import { getOffers } from "./offers.js";
import { deletePlan, getPlan, listPlans, putPlan, retirePlan } from "./plans.js";
import { changePlan } from "./subscriptions.js";
import { getSubscription, listSubscriptions } from "./views.js";

export const planHandlers = {
  listAllPlans: async ({ scope, query }) => ok(await listPlans(scope.db.prisma, query)),
  listPlans: async ({ scope, path, query }) => ok(await listPlans(scope.db.prisma, query, path.app_slug)),
  getPlan: async ({ scope, path }) => ok(await getPlan(scope.db.prisma, path)),
  putPlan: async ({ scope, path, body }) => ok(await putPlan(scope, path, body)),
  retirePlan: async ({ scope, path }) => ok(await retirePlan(scope, path)),
  deletePlan: ({ scope, path }) => deletePlan(scope, path).then(() => noContent),

  getPlanOffers: async ({ scope, path }) => ok(await getOffers(scope, path.app_slug)),
  "list<Level>PlanSubscriptions": async ({ scope, query }) => ok(await listSubscriptions(scope, query)),
  getPlanSubscription: async ({ scope, path }) => ok(await getSubscription(scope.db.prisma, scope, path.app_slug)),
  putPlanSubscription: async ({ scope, path, body }) => ok(await changePlan(scope, path.app_slug, body.plan)),
} satisfies Partial<Handlers>;
