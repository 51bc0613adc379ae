// The two layers that platform roles write: the scope's org's, or the global one when it has none.
import { checkPrecondition } from "../../../contract/etags.js";
import type { Schemas } from "../../../contract/index.js";
import { advisoryLock, type Client } from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import type { PlanLimits, Rules } from "./checks.js";
import { denialOf, type Layers } from "./layers.js";

type Policy = Schemas["Policy"];

async function readLayer(db: Client, org_id: string | null): Promise<Policy> {
  return ((await db.policy.findFirst({ where: { org_id } }))?.rules ?? {}) as Policy;
}

export async function appsWithPlans(db: Client): Promise<string[]> {
  const apps = await db.app.findMany({ where: { plans_since: { not: null } }, select: { slug: true } });
  return apps.map(({ slug }) => slug).sort();
}

/** An org that signed itself up gets what its own layer names, or else only what is `sold`. */
export const allowedAfterSignUp = (layers: Omit<Layers, "project">, sold: string[]): string[] =>
  (layers.tenant.allowed_apps ?? sold).filter((slug) => !denialOf(layers, slug));

export async function upperLayers(db: Client, { orgId }: { orgId?: string }): Promise<Omit<Layers, "project">> {
  const global = await readLayer(db, null);
  if (!orgId) return { global, tenant: {} };
  const [org] = await db.$queryRaw<{ rules: Policy | null; is_signed_up: boolean }[]>`
    SELECT p.rules, o.signed_up_by_user_id IS NOT NULL AS is_signed_up
    FROM organizations o LEFT JOIN policies p ON p.org_id = o.id WHERE o.id = ${orgId}::uuid`;
  const tenant = org?.rules ?? {};
  if (!org?.is_signed_up || tenant.allowed_apps) return { global, tenant };
  // The list is not stored, so an app is in it for just as long as it has plans, and replacing the layer does not lose it.
  return {
    global,
    tenant: { ...tenant, allowed_apps: allowedAfterSignUp({ global, tenant }, await appsWithPlans(db)) },
  };
}

/** Undefined unless the project has a subscription to the app. */
export async function planLayer(
  db: Client,
  { projectId }: { projectId: string },
  slug: string,
): Promise<Rules["plans"]> {
  const plans = await db.$queryRaw<(PlanLimits & { is_own: boolean })[]>`
    SELECT p.key, p.limits, p.id = s.plan_id AS is_own FROM plan_subscriptions s JOIN plans p USING (app_slug)
    WHERE s.project_id = ${projectId}::uuid AND s.app_slug = ${slug} AND s.ended_at IS NULL AND (p.status = 'active' OR p.id = s.plan_id)
    ORDER BY p.monthly_fee::numeric, p.key`;
  const own = plans.find(({ is_own }) => is_own);
  return own && { own, others: plans.filter((plan) => plan !== own) };
}

export const getPolicy = (scope: Scope): Promise<Policy> => readLayer(scope.db.prisma, scope.orgId ?? null);

export async function savePolicy(tx: Client, scope: Scope, rules: Policy): Promise<void> {
  const org_id = scope.orgId ?? null;
  const { count } = await tx.policy.updateMany({ where: { org_id }, data: { rules } });
  if (count === 0) await tx.policy.create({ data: { org_id, rules } });
  await recordAudit(tx, scope, { type: "policy", id: org_id ?? "global", details: rules });
}

export function putPolicy(scope: Scope, rules: Policy): Promise<Policy> {
  const org_id = scope.orgId ?? null;
  return scope.db.transaction(async ({ prisma: tx }) => {
    await advisoryLock(tx, `policy ${org_id}`);
    checkPrecondition(scope, "Policy", await readLayer(tx, org_id));
    await savePolicy(tx, scope, rules);
    return rules;
  });
}
