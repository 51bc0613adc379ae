// Whether a project can come to a plan, and with what trial.
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { advisoryLock, type Client, raw, type Rows } from "../../../db/index.js";
import { type Placement, planRefusal } from "../../catalog/policy/index.js";
import type { ProjectOrigin } from "../../identity/access/index.js";

/** Instances that are alike for a plan's limits, and the name of one. */
export type Kin = Placement & { name: string; count: number; is_stopped: boolean };

/** With `lock`, none of them can grow until the transaction ends. */
export function instancesOf(
  db: Client,
  { projectId }: ProjectOrigin,
  slug: string,
  { lock }: { lock: boolean },
): Promise<Kin[]> {
  return db.$queryRaw`SELECT region, sku, operating_mode, control_plane_scope, total_gpus, artifact,
      operation_kind = 'stop' AS is_stopped, min(display_name) AS name, count(*)::int
    FROM (SELECT * FROM app_instances WHERE project_id = ${projectId}::uuid AND app_id = (SELECT id FROM app_catalog WHERE slug = ${slug})
      AND status NOT IN ('deleting', 'deleted') ORDER BY id ${raw(lock ? "FOR SHARE" : "")}) i
    GROUP BY 1, 2, 3, 4, 5, 6, 7 ORDER BY name`;
}

/** A stopped instance counts for the quota, and meets the other limits when it is started. */
export function misfitOf(plan: Rows.Plan, instances: Kin[]): ApiError | undefined {
  const limits = plan.limits as Schemas["PolicyOverrides"];
  const [count, limit] = [instances.reduce((sum, kin) => sum + kin.count, 0), limits.max_instances_per_project];
  if (limit !== undefined && count > limit) {
    const message = `The project has ${count} instance(s), and the plan ${plan.key} allows ${limit}. Delete some first.`;
    return new ApiError("policy_violation", message, { key: "max_instances_per_project", limit, layer: "plan" });
  }
  for (const kin of instances) {
    const refusal = !kin.is_stopped && planRefusal({ limits }, kin);
    if (!refusal) continue;
    const message = `The instance ${JSON.stringify(kin.name)} does not fit the plan ${plan.key}, so change or stop it first. ${refusal.message}`;
    return new ApiError(refusal.code, message, refusal.details);
  }
  return undefined;
}

const makerOf = async (db: Client, id: string): Promise<string | null> =>
  (await db.org.findUniqueOrThrow({ where: { id } })).signed_up_by_user_id;

/** Until the transaction ends, nobody with whom the org shares its trial of the app can begin it. */
export async function lockTrial(tx: Client, { orgId }: ProjectOrigin, slug: string): Promise<void> {
  await advisoryLock(tx, `trial ${(await makerOf(tx, orgId)) ?? orgId} ${slug}`);
}

/** The orgs that one person has made share a trial, archived ones too. */
export async function hasHadTrial(db: Client, { orgId }: ProjectOrigin, slug: string): Promise<boolean> {
  const maker = await makerOf(db, orgId);
  const orgs = maker ? await db.org.findMany({ where: { signed_up_by_user_id: maker } }) : [{ id: orgId }];
  const where = { org_id: { in: orgs.map(({ id }) => id) }, app_slug: slug, trial_started_at: { not: null } };
  return (await db.planSubscription.count({ where })) > 0;
}
