import { shared } from "../../../support/server.js";

const { plans, installations } = shared.admin.admin;
const role = "platform_ops";
const read = { role: "project_viewer", stranger: 200 };
const body = { display_name: "Basic", currency: "EUR", monthly_fee: "5" };

async function planned(world) {
  const app_slug = await world.addApp();
  await plans.put(app_slug, "basic", body);
  return { params: { app_slug, plan_key: "basic" } };
}

async function subscribed(world) {
  const { app_slug } = (await planned(world)).params;
  for (const action of ["install", "activate"])
    await installations[action](world.projectId, app_slug, { reason: "Test" });
  // A lower fee needs no payment method, where Stripe is on.
  await plans.put(app_slug, "other", { ...body, monthly_fee: "4" });
  return { params: { app_slug } };
}

export const cases = {
  listAllPlans: read,
  listPlans: { ...read, prepare: planned },
  getPlan: { ...read, prepare: planned },
  putPlan: { role, body, prepare: planned },
  retirePlan: { role, prepare: planned },
  deletePlan: { role, prepare: planned },
  getPlanOffers: { role: "project_viewer", prepare: planned },
  getPlanSubscription: { role: "project_viewer", scopes: ["usage:read"], prepare: subscribed },
  putPlanSubscription: { role: "project_admin", body: { plan: "other" }, prepare: subscribed },
  listProjectPlanSubscriptions: { role: "project_viewer", scopes: ["usage:read"] },
  listOrgPlanSubscriptions: { role: "tenant_admin" },
  listPlatformPlanSubscriptions: { role },
  listProjectSubscriptionCharges: { role: "project_admin", scopes: ["usage:read"] },
  listOrgSubscriptionCharges: { role: "tenant_admin" },
  listPlatformSubscriptionCharges: { role },
};
