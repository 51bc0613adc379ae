// What an org that signed up now would get: the terms, with what they leave open taken from the catalog.
import { formatAmount, minorUnitsIn } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import type { Client, Rows } from "../../../db/index.js";
import { allowedAfterSignUp, appsWithPlans, starterPolicy, upperLayers } from "../../catalog/policy/index.js";
import { getTerms, type StarterLimit } from "./terms.js";

/** In a currency's smallest unit, which keeps it of one order in euros and in yen. */
const LEAST_LIMIT = 10_000n;
/** While nothing has a price. An org with no limit would stay without one once something had. */
const FALLBACK_CURRENCY = "EUR";

export type Rate = Schemas["PublicRate"] & { app_slug: string | null };

export interface Offer {
  policy: Schemas["Policy"];
  spending_limits: StarterLimit[];
  max_orgs_per_person: number;
  /** The slugs that the policy allows. */
  apps: string[];
  /** Their active plans, the oldest first. */
  plans: Rows.Plan[];
  rates: Rate[];
}

/** Those for any org. Of each kind, it is the latest that has begun and not ended. */
const ratesInForce = (db: Client, apps: string[]): Promise<Rate[]> => db.$queryRaw`
  SELECT DISTINCT ON (unit, operating_mode, sku, app_slug) unit, price, per, currency, sku, operating_mode, app_slug FROM rates
  WHERE org_id IS NULL AND effective_from <= now() AND coalesce(app_slug = ANY (${apps}::text[]), true)
    AND NOT EXISTS (SELECT FROM rate_ends WHERE rate_id = rates.id AND effective_until <= now())
  ORDER BY unit, operating_mode, sku, app_slug, effective_from DESC, seq DESC`;

/** Each leaves room for the dearest plan's fee, and as much again of usage. */
function defaultLimits(plans: Rows.Plan[], rates: Rate[]): StarterLimit[] {
  const priced = plans.length > 0 ? plans : rates;
  const currencies = priced.length > 0 ? priced.map(({ currency }) => currency) : [FALLBACK_CURRENCY];
  return [...new Set(currencies)].map((currency) => {
    const limit = plans
      .filter((plan) => plan.currency === currency)
      .map(({ monthly_fee }) => 2n * minorUnitsIn(monthly_fee, currency))
      .reduce((most, each) => (each > most ? each : most), LEAST_LIMIT);
    return { currency, amount: formatAmount(limit, currency) };
  });
}

export async function readOffer(db: Client): Promise<Offer> {
  const terms = await getTerms(db);
  const { global } = await upperLayers(db, {});
  const policy = starterPolicy(global, terms.policy);
  const apps = allowedAfterSignUp({ global, tenant: policy }, await appsWithPlans(db));
  const plans = await db.plan.findMany({
    where: { app_slug: { in: apps }, status: "active", app: { status: "active" } },
    orderBy: [{ created_at: "asc" }, { key: "asc" }],
  });
  const skus = policy.allowed_skus ?? global.allowed_skus;
  const rates = (await ratesInForce(db, apps)).filter(
    ({ sku, operating_mode }) =>
      (sku === null || (skus?.includes(sku) ?? true)) &&
      (operating_mode === null || policy.allowed_operating_modes?.some((mode) => mode === operating_mode)),
  );
  const spending_limits = terms.spending_limits ?? defaultLimits(plans, rates);
  return { policy, spending_limits, max_orgs_per_person: terms.max_orgs_per_person, apps, plans, rates };
}
