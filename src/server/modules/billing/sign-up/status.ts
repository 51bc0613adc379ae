// What a platform role needs to know before strangers come.
import type { Schemas } from "../../../contract/index.js";
import type { Client } from "../../../db/index.js";
import { appsTakingArtifacts } from "../../catalog/artifacts/index.js";
import { upperLayers } from "../../catalog/policy/index.js";
import type { SignUpSetting } from "../../identity/sign-in/index.js";
import type { InvoicingConfig } from "../invoices/index.js";
import { isFree } from "../ledger/index.js";
import { type Offer, readOffer } from "./offer.js";
import { readPublicApps } from "./public-catalog.js";

export interface SignUpConfig extends InvoicingConfig {
  signUp: SignUpSetting;
  oidcIssuer: string | undefined;
  stripeSecretKey: string | undefined;
}

async function hasOperatorForAnyOrg(db: Client): Promise<boolean> {
  const serving = await db.$queryRaw<unknown[]>`
    SELECT id FROM fleet_operators WHERE revoked_at IS NULL AND routing -> 'org_ids' IS NULL LIMIT 1`;
  return serving.length > 0;
}

/** What a stranger could take with no payment method, or have an operator fetch. */
async function exposures(db: Client, { policy, plans, apps }: Offer): Promise<(string | false)[]> {
  const rules = { ...(await upperLayers(db, {})).global, ...policy };
  const hasGpus = rules.max_gpus_per_org !== 0 && rules.max_gpus_per_instance !== 0;
  const unlimited = plans
    .filter((plan) => isFree(plan) && (plan.limits as Schemas["PolicyOverrides"]).max_gpus_per_instance === undefined)
    .map(({ app_slug, key }) => `${app_slug}/${key}`);
  const fetching = rules.artifact_source_allowlist ? [] : await appsTakingArtifacts(db, apps);
  return [
    hasGpus &&
      unlimited.length > 0 &&
      `These plans are free and set no max_gpus_per_instance, so a stranger gets GPUs with no payment method: ${unlimited.join(", ")}.`,
    fetching.length > 0 &&
      `No artifact_source_allowlist is set, so a stranger can have an operator fetch from any host, private ones too, for: ${fetching.join(", ")}.`,
  ];
}

export async function getStatus(db: Client, config: SignUpConfig): Promise<Schemas["SignUpStatus"]> {
  const offer = await readOffer(db);
  const { policy, spending_limits, max_orgs_per_person } = offer;
  const shown = new Set((await readPublicApps(db, offer)).map(({ slug }) => slug));
  const leftOut = [...new Set(offer.plans.map(({ app_slug }) => app_slug))].filter((slug) => !shown.has(slug));
  const warnings = [
    !config.oidcIssuer && "APPYARD_OIDC_ISSUER is not set, so a stranger has no way to sign in to the console.",
    shown.size === 0 &&
      "A new org could buy nothing. It needs an active app with a release, and an active plan in a starter limit's currency.",
    leftOut.length > 0 &&
      `These apps have plans, but no release, no plan in a starter limit's currency, or a link to an app that is not sold: ${leftOut.join(", ")}.`,
    !(await hasOperatorForAnyOrg(db)) &&
      "No fleet operator serves every org, so a new org's instances would wait for one.",
    !config.invoicingFrom && "APPYARD_INVOICING_FROM is not set, so nobody gets an invoice.",
    !config.stripeSecretKey && "APPYARD_STRIPE_SECRET_KEY is not set, so a stranger can run a paid plan and never pay.",
    spending_limits.length === 0 && "A new org gets no spending limit.",
    ...(await exposures(db, offer)),
  ].filter((warning) => warning !== false);
  return { ...config.signUp, policy, spending_limits, max_orgs_per_person, warnings };
}
