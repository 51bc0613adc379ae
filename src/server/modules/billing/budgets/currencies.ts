// A limit counts only its own currency, so while one is set, what is priced in another is refused.
import { LRUCache } from "lru-cache";
import { ApiError } from "../../../contract/api-error.js";
import { type Client, onlyRow, type Rows, sql } from "../../../db/index.js";
import type { CheckCurrency } from "../../runtime/instances/index.js";
import { currenciesOf, isFree } from "../ledger/index.js";

interface Place {
  org_id: string;
  project_id: string;
}

interface Limit {
  name: string;
  currency: string;
}

const limitsOn = (db: Client, { org_id, project_id }: Place): Promise<Limit[]> => db.$queryRaw`
  SELECT CASE WHEN project_id IS NULL THEN 'org''s budget' ELSE 'project''s budget' END AS name, currency FROM budgets
  WHERE place_id IN (${org_id}::uuid, ${project_id}::uuid) AND enforce
  UNION ALL
  SELECT CASE WHEN spending_limit IS NULL THEN 'org''s prepaid credit' ELSE 'org''s spending limit' END, currency FROM billing_accounts
  WHERE org_id = ${org_id}::uuid AND (spending_limit IS NOT NULL OR prepaid_since IS NOT NULL)
  ORDER BY 1`;

function mismatchOf(limits: Limit[], what: string, currencies: string[]): ApiError | undefined {
  for (const currency of currencies) {
    const limit = limits.find((each) => each.currency !== currency);
    if (!limit) continue;
    const message = `${what} is priced in ${currency}, and the ${limit.name} is in ${limit.currency}, so it would not count.`;
    return new ApiError("currency_mismatch", message);
  }
  return undefined;
}

function checkAgainst(limits: Limit[], what: string, currencies: string[]): void {
  const mismatch = mismatchOf(limits, what, currencies);
  if (mismatch) throw mismatch;
}

/** Resolves to a function that says why a plan's currency would be refused there. */
export async function planMismatches(db: Client, place: Place): Promise<(plan: Rows.Plan) => ApiError | undefined> {
  const limits = await limitsOn(db, place);
  return (plan) => (isFree(plan) ? undefined : mismatchOf(limits, `The plan ${plan.key}`, [plan.currency]));
}

/** Until a rate begins or ends, which raises no revision. */
async function msUntilRatesChange(db: Client): Promise<number> {
  const { ms } = await onlyRow<{ ms: number | null }>(
    db,
    sql`SELECT extract(epoch FROM min(at) - now())::float8 * 1000 AS ms
    FROM (SELECT effective_from FROM rates UNION ALL SELECT effective_until FROM rate_ends) changes (at) WHERE at > now()`,
  );
  return ms ?? Infinity;
}

/** What has passed is remembered under the rules' revision, as an offer is. */
export function createCurrencyCheck(): CheckCurrency {
  const passed = new LRUCache<string, { revision: number; until: number }>({ max: 5_000 });
  return async (db, { projectId, rulesRevision: revision }, instance) => {
    const { org_id, project_id, app_slug, operating_mode, sku, total_gpus } = instance;
    const key = JSON.stringify([projectId, project_id, app_slug, operating_mode, sku, total_gpus > 0]);
    const [known, now] = [passed.get(key), performance.now()];
    if (known?.revision === revision && now < known.until) return;
    const limits = await limitsOn(db, { org_id, project_id: projectId });
    const until = limits.length > 0 ? now + (await msUntilRatesChange(db)) : Infinity;
    if (limits.length > 0) checkAgainst(limits, app_slug, await currenciesOf(db, instance));
    passed.set(key, { revision, until });
  };
}
