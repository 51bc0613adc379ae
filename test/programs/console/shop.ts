// A server that strangers can sign up to and pay, with a real identity provider and the stand-in for Stripe.
import { randomUUID } from "node:crypto";
import { TEST_METHODS } from "../../../src/mock-stripe/index.js";
import { button } from "../../support/browser.js";
import { ownServer } from "../../support/own-server.js";
import { clientFor, newUser, trustCentral, uniqueSlug } from "../../support/server.js";
import { startStripe } from "../../support/stripe.js";
import { newFleetOperator, publishApp } from "../../support/tenant.js";
import { newIdentityProvider } from "./identity-provider.js";

/** It keeps what is put to it in a file, and answers with that. */
const DIARY = `
  import { appendFileSync, readFileSync } from "node:fs";
  import { createServer } from "node:http";
  import { text } from "node:stream/consumers";
  createServer(async (request, response) => {
    appendFileSync("entries", await text(request));
    response.end(readFileSync("entries"));
  }).listen(process.env.PORT, process.env.HOST);`;

const PLANS = {
  free: { display_name: "Free", currency: "EUR", monthly_fee: "0" },
  pro: {
    ...{ display_name: "Pro", currency: "EUR", monthly_fee: "49.00", trial_days: 14 },
    prices: [{ unit: "tokens", per: 1000, tiers: [{ price: "0.40" }] }],
  },
};

export async function newShop(settings = {}) {
  const [idp, stripe] = await Promise.all([newIdentityProvider(), startStripe()]);
  const server = await ownServer({
    ...idp.settings,
    APPYARD_JWKS_ENDPOINTS: `${idp.settings.APPYARD_JWKS_ENDPOINTS},${trustCentral.APPYARD_JWKS_ENDPOINTS}`,
    ...stripe.settings,
    APPYARD_SIGN_UP: "open",
    APPYARD_INVOICING_FROM: "2020-01",
    ...settings,
  });
  idp.start(server.url);
  stripe.sendWebhooksTo(server);
  const { admin } = server.admin;
  const runtime = { command: ["node", "server.mjs"], files: { "server.mjs": DIARY }, health_path: "/" };
  await publishApp(server, { runtime }, { slug: "diary", display_name: "Diary", description: "It **remembers**." });
  for (const [key, plan] of Object.entries(PLANS)) await admin.plans.put("diary", key, plan);
  await admin.billing.putSeller({ name: "Yard GmbH" });
  const fleet = await newFleetOperator(server, {});

  return {
    ...{ server, idp, stripe, fleet },

    /** A person with an org of their own, which has installed the app. */
    async newCustomer(display_name = "Org", claims = {}) {
      const user = await newUser(server, claims);
      const { id, slug, project } = await user.client.orgs.create({ slug: uniqueSlug("org"), display_name });
      const [org, own] = [user.client.org(id), user.client.project(project.id)];
      await own.installations.install("diary");
      const root = `${server.url}/projects/${project.id}`;
      return { user, orgId: id, slug, org, project: own, root, orgRoot: `${server.url}/orgs/${id}` };
    },

    /** Stands in for a month that closes, in which the instance used 40.00 EUR of tokens. */
    async invoice({ id, org_id, project_id }) {
      const { token } = await fleet.client.fleet.createProjectKey({ project_id });
      const items = [{ id: randomUUID(), app_instance_id: id, unit: "tokens", quantity: "100000" }];
      await clientFor(server, token).project(project_id).work.reportUsage({ items });
      return (await admin.invoices.issue(org_id)).items[0];
    },
  };
}

export const planCard = (page, name) => page.getByRole("listitem", { name, exact: true });

/** On the stand-in's page. */
export async function submitCheckout(page, method) {
  await page.getByRole("combobox", { name: "Payment method" }).selectOption(TEST_METHODS[method].number);
  await button(page, /^(Pay|Save)$/).click();
}
