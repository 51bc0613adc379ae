import { type Handlers, noContent, ok } from "../../../handler.js";
import { getApp } from "../../catalog/apps/index.js";
import { checkVisible, visibleApps } from "../../catalog/policy/index.js";
import type { Collector } from "../collection/index.js";
import { getOffers } from "./offers.js";
import { deletePlan, getPlan, listPlans, putPlan, retirePlan } from "./plans.js";
import { changePlan } from "./subscriptions.js";
import { getSubscription, listSubscriptions } from "./views.js";

export const planHandlers = (collector: Collector) =>
  ({
    listAllPlans: async ({ scope, query }) => ok(await listPlans(scope.db.prisma, query, await visibleApps(scope))),
    listPlans: async ({ scope, path, query }) => {
      await checkVisible(scope, path.app_slug);
      const { slug } = await getApp(scope.db.prisma, path.app_slug);
      return ok(await listPlans(scope.db.prisma, query, [slug]));
    },
    getPlan: async ({ scope, path }) => {
      await checkVisible(scope, path.app_slug);
      return ok(await getPlan(scope.db.prisma, path));
    },
    putPlan: async ({ scope, path, body }) => ok(await putPlan(scope, path, body)),
    retirePlan: async ({ scope, path }) => ok(await retirePlan(scope, path)),
    deletePlan: ({ scope, path }) => deletePlan(scope, path).then(() => noContent),

    getPlanOffers: async ({ scope, path }) => ok(await getOffers(scope, path.app_slug)),
    "list<Level>PlanSubscriptions": async ({ scope, query }) => ok(await listSubscriptions(scope, query)),
    getPlanSubscription: async ({ scope, path }) => ok(await getSubscription(scope.db.prisma, scope, path.app_slug)),
    putPlanSubscription: async ({ scope, path, body }) =>
      ok(await changePlan(collector, scope, path.app_slug, body.plan)),
  }) satisfies Partial<Handlers>;
