// The apps that a new org could buy, and their prices. It tells nothing of versions, manifests or other tenants.
import { LRUCache } from "lru-cache";
import { scaledPrice } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import {
  type Client,
  decodeCursor,
  encodeCursor,
  type Page,
  type PageQuery,
  type Rows,
  toPage,
} from "../../../db/index.js";
import { defaultVersion } from "../../catalog/apps/index.js";
import { isFree } from "../ledger/index.js";
import { type Offer, type Rate, readOffer } from "./offer.js";

type PublicApp = Schemas["PublicApp"];

/** A rate begins or ends with no change of the rules' revision. */
const REMEMBER_MS = 10_000;

const planView = ({ id, app_slug, status, created_at, updated_at, ...plan }: Rows.Plan) =>
  plan as Schemas["PublicPlan"];

/** A limit refuses what is priced in another currency. */
const plansOf = ({ plans, spending_limits: limits }: Offer, slug: string): Schemas["PublicPlan"][] =>
  plans
    .filter((plan) => plan.app_slug === slug)
    .filter((plan) => limits.length === 0 || isFree(plan) || limits.some(({ currency }) => currency === plan.currency))
    .sort((a, b) => Number(scaledPrice(a.monthly_fee) - scaledPrice(b.monthly_fee)))
    .map(planView);

const covers = (rate: Rate, other: Rate): boolean =>
  rate.unit === other.unit &&
  (["sku", "operating_mode"] as const).every((key) => rate[key] === null || rate[key] === other[key]);

/** An app's own rate takes the place of those for any app. */
function ratesOf({ rates }: Offer, slug: string): Schemas["PublicRate"][] {
  const own = rates.filter(({ app_slug }) => app_slug === slug);
  const general = rates.filter((rate) => rate.app_slug === null && !own.some((each) => covers(each, rate)));
  return [...own, ...general].map(({ app_slug, ...rate }) => rate);
}

/** It has a release, and that needs no app which the org could not have. */
async function canRun(db: Client, offer: Offer, app: Rows.App): Promise<boolean> {
  const version = await defaultVersion(db, app);
  if (version === undefined) return false;
  const { manifest } = await db.appVersion.findUniqueOrThrow({
    where: { app_id_version: { app_id: app.id, version } },
  });
  return Object.values((manifest as Schemas["Manifest"]).uses ?? {}).every((use) => offer.apps.includes(use.app));
}

export async function readPublicApps(db: Client, offer: Offer): Promise<PublicApp[]> {
  const apps = await db.app.findMany({ where: { slug: { in: offer.apps }, status: "active" } });
  const shown: PublicApp[] = [];
  for (const app of apps.sort((a, b) => (a.slug < b.slug ? -1 : 1))) {
    const { slug, display_name, category, publisher, description, icon } = app;
    const plans = plansOf(offer, slug);
    if ((app.plans_since && plans.length === 0) || !(await canRun(db, offer, app))) continue;
    const links = app.links as PublicApp["links"];
    shown.push({
      slug,
      display_name,
      category,
      publisher,
      description,
      icon,
      links,
      plans,
      rates: ratesOf(offer, slug),
    });
  }
  return shown;
}

/** Anyone may ask, at any rate, so a request costs one small query, and those that come together share the rest. */
export function createPublicCatalog(db: Client): (query: PageQuery) => Promise<Page<PublicApp>> {
  const byRevision = new LRUCache<number, PublicApp[]>({
    max: 2,
    ttl: REMEMBER_MS,
    ignoreFetchAbort: true,
    fetchMethod: async () => readPublicApps(db, await readOffer(db)),
  });
  return async (query) => {
    const after = query.cursor === undefined ? "" : decodeCursor("app", /^[a-z0-9-]+$/, query.cursor);
    const apps = await byRevision.forceFetch((await db.rulesRevision.findFirstOrThrow()).revision);
    return toPage(
      apps.filter(({ slug }) => slug > after),
      query,
      ({ slug }) => encodeCursor("app", slug),
      (app) => app,
    );
  };
}
