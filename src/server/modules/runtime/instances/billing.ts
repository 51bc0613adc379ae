// What a project's installation of an app means for its instances. The rule is in SQL, since a create is one statement.
import { ApiError } from "../../../contract/api-error.js";
import { type Client, empty, onlyRow, raw, type Sql, sql } from "../../../db/index.js";
import type { ProjectScope } from "../../identity/access/index.js";

export type BillingRefusal = "activation_required" | "app_suspended";

interface Asking {
  lock: boolean;
  /** Of an instance that exists. One that is older than its app's first plan needs no subscription. */
  createdAt?: Sql;
  /** The plan whose limits a create has been checked against. If the project is on another, the answer is `plan_changed`. */
  planKey?: Sql;
}

/** The `createdAt` of an instance `i`. An uninstall ends what its age allowed it. */
export const CREATED_AT = raw("(CASE WHEN i.stop_cause IS DISTINCT FROM 'uninstall' THEN i.created_at END)");

/**
 * What bars the app from running in the project, or null. With `lock`, the installation stays as it is until the
 * transaction ends, so a suspension or an uninstall either comes first or sees the instance.
 */
export const billingRefusal = (
  projectId: Sql,
  appId: Sql,
  { lock, createdAt = raw("NULL"), planKey }: Asking,
): Sql => sql`(
  SELECT CASE WHEN bought.suspended_at IS NOT NULL THEN 'app_suspended'
    WHEN bought.activated_at IS NULL AND (app.requires_activation OR app.plans_since <= coalesce(${createdAt}::timestamptz, 'infinity'))
      THEN 'activation_required'
    ${planKey ? sql`WHEN bought.plan_key IS DISTINCT FROM ${planKey} THEN 'plan_changed'` : empty} END
  FROM app_catalog app LEFT JOIN LATERAL (
    SELECT activated_at, suspended_at, plan_key FROM engine_installed_apps n
    WHERE n.project_id = ${projectId} AND n.app_id = app.slug ${raw(lock ? "FOR SHARE" : "")}) bought ON true
  WHERE app.id = ${appId})`;

export function billingError(refusal: BillingRefusal, slug: string): ApiError {
  return refusal === "app_suspended"
    ? new ApiError(refusal, `${slug} is suspended in this project. Nothing runs until it is resumed.`)
    : new ApiError(refusal, `${slug} runs only once a project admin has installed and activated it.`);
}

/** With `lock`, call it before locking an instance, which is the order that a suspension takes. */
export async function findBillingRefusal(
  tx: Client,
  { project_id, app_id, id }: { project_id: string; app_id: string; id?: string },
  { lock }: { lock: boolean },
): Promise<BillingRefusal | null> {
  const createdAt = sql`(SELECT ${CREATED_AT} FROM app_instances i WHERE i.id = ${id ?? null}::uuid AND i.project_id = ${project_id}::uuid)`;
  const refusal = billingRefusal(sql`${project_id}::uuid`, sql`${app_id}::uuid`, { lock, createdAt });
  return (await onlyRow<{ refusal: BillingRefusal | null }>(tx, sql`SELECT ${refusal} AS refusal`)).refusal;
}

/**
 * Refuses an instance that is priced in another currency than a limit on the scope's project, which need not be the
 * instance's own. Prices are built on instances, so it is handed in.
 */
export type CheckCurrency = (
  db: Client,
  scope: ProjectScope,
  instance: {
    org_id: string;
    project_id: string;
    app_slug: string;
    operating_mode: string;
    sku: string | null;
    total_gpus: number;
  },
) => Promise<void>;
