// Who and what a life begins with. `world` holds the server, the dice, and the model's record of all that was done.
import { serveMockCentral } from "../../../src/mock-central/index.js";
import { afterFile } from "../../support/cleanup.js";
import { clockedServer } from "../../support/clocked-server.js";
import { newDice } from "../../support/dice.js";
import { clientFor } from "../../support/server.js";
import { newTenant, publishApp } from "../../support/tenant.js";
import { amountOf, DAY, decimalOf, PLACES } from "./model/numbers.js";

/** The month before the first invoiced one has charges too, and February has 29 days. */
export const [BEGINNING, INVOICING_FROM] = [Date.parse("2031-12-18T00:00:00Z"), "2032-01"];
export const CURRENCIES = Object.keys(PLACES);
export const GPUS_PER_MEMBER = 2;

/** `month` is about as much as a project uses in one. */
export const UNITS = {
  instance_seconds: { month: 2_000_000, pers: [3600, 86_400] },
  gpu_seconds: { month: 5_000_000, pers: [3600, 7777] },
  tokens: { month: 1_000_000, pers: [1000, 1_000_000] },
};

/** Up to 3,000 minor units for a month's use, with places to spare. */
export function randomPrice({ between }, unit, per, currency) {
  const scaled = Math.round((between(100, 3000) * per * 1e5) / UNITS[unit].month);
  return decimalOf(scaled, PLACES[currency] + 5);
}

function randomPlan(dice, key, currency) {
  const { between, pick, oneIn } = dice;
  const prices = Object.entries(UNITS)
    .filter(() => !oneIn(3))
    .map(([unit, { month, pers }]) => {
      const per = pick(pers);
      let bound = oneIn(3) ? 0 : between(1, month / 2);
      const included = String(bound);
      const tier = () => ({ price: randomPrice(dice, unit, per, currency) });
      const bounded = Array.from({ length: pick([0, 1, 1, 2]) }, () => ({
        up_to: `${(bound += between(1, month / 2))}.${between(0, 9)}`,
        ...tier(),
      }));
      return { unit, per, included, tiers: [...bounded, tier()] };
    });
  const monthly_fee = amountOf(oneIn(8) ? 0 : between(1, 9999), currency);
  return { key, display_name: key, currency, monthly_fee, trial_days: oneIn(3) ? 0 : between(1, 25), prices };
}

export async function addPlans({ server, dice }, app) {
  for (const [index, currency] of [...CURRENCIES, dice.pick(CURRENCIES)].entries()) {
    const { key, ...plan } = randomPlan(dice, `plan-${index}`, currency);
    await server.admin.admin.plans.put(app.slug, key, plan);
    app.plans.push({ key, ...plan });
  }
}

export async function newWorld(seed) {
  const central = await serveMockCentral();
  afterFile(() => central.stop());
  const server = await clockedServer(BEGINNING, { ...central.settings, APPYARD_INVOICING_FROM: INVOICING_FROM });
  const manifest = { components: [{ key: "main", default_gpus: GPUS_PER_MEMBER, max_replicas: 3 }] };
  const apps = {};
  for (const slug of ["sold", "sold-later", "rated", "centrals"]) {
    await publishApp(server, manifest, { slug, requires_activation: slug === "centrals" });
    apps[slug] = { slug, plans: [] };
  }

  // Central is asked with a user's own token, and not with an API key.
  const buyer = clientFor(server, await central.issueToken({ sub: "buyer", exp: (BEGINNING + 3650 * DAY) / 1000 }));
  const buyerId = (await buyer.me()).user.id;
  const [orgs, projects] = [[], []];
  for (const size of [2, 2, 1]) {
    const org = { suspensions: [], taxPercent: "0", triedApps: new Set() };
    orgs.push(org);
    for (let count = 0; count < size; count++) {
      const tenant = await newTenant(server, { orgId: org.id });
      org.id = tenant.orgId;
      await tenant.project.memberships.put(buyerId, { role: "project_admin" });
      for (const slug of Object.keys(apps)) await tenant.project.entitlements.put(slug, { enabled: true });
      const { work } = (await tenant.addServiceAccount()).project;
      projects.push({ id: tenant.projectId, org, work, client: buyer.project(tenant.projectId) });
    }
  }

  const reached = new Set();
  return {
    ...{ server, central, dice: newDice(seed), apps, orgs, projects, reached },
    ...{ instances: [], subscriptions: [], rates: [], adjustments: [], credits: [], invoices: [], closedPeriods: [] },
    reach: (what) => void reached.add(what),
  };
}
