import { randomUUID } from "node:crypto";
import { shared } from "../../../support/server.js";
import { leased } from "./work.js";

const { billing } = shared.admin.admin;
const period = new Date().toISOString().slice(0, 7);
const role = "platform_ops";
const scopes = ["usage:read"];
const ofPeriod = () => ({ query: { period } });

async function reporting(world) {
  const { params, ...rest } = await leased(world);
  return {
    ...rest,
    body: { items: [{ id: "1", app_instance_id: params.app_instance_id, unit: "calls", quantity: "1" }] },
  };
}

async function charged(world) {
  const { work, slug, body } = await reporting(world);
  await billing.createRate({ unit: "calls", app_slug: slug, price: "1", currency: "EUR" });
  await work.reportUsage(body);
  await billing.post(new Date().toISOString().slice(0, 7));
  const [{ id }] = await world.project.usage.listLedgerEntries().toArray();
  return { params: { entry_id: randomUUID() }, body: { adjusts_entry_id: id, amount: "-1", reason: "Goodwill" } };
}

async function servable(world) {
  const app_slug = await world.addApp();
  const { id } = await world.request(app_slug, { operating_mode: "platform_managed" });
  return { params: { app_slug }, body: { app_instance_id: id, split_by: "instance_seconds" } };
}

async function serving(world) {
  const { params, body } = await servable(world);
  await billing.putPlatformService(params.app_slug, body);
  return { params };
}

const rate = { unit: "unused", price: "1", currency: "EUR" };
const rated = async () => ({ params: { rate_id: (await billing.createRate(rate)).id } });

export const cases = {
  reportUsage: { scopes: ["operator"], prepare: reporting, unaudited: "The usage record is its own trace." },
  listRates: { role },
  listOrgRates: { role: "tenant_admin" },
  createRate: { role, body: rate },
  endRate: { role, body: {}, prepare: rated },
  getBillingPeriod: { role, prepare: () => ({ params: { period } }) },
  postBillingPeriod: { role, prepare: () => ({ params: { period } }) },
  putLedgerAdjustment: { role, prepare: charged },
  getPlatformService: { role, prepare: serving },
  putPlatformService: { role, prepare: servable },
  deletePlatformService: { role, prepare: serving },
};
const LEVELS = {
  Project: [
    { role: "project_viewer", scopes },
    { role: "project_admin", scopes },
  ],
  Org: [{ role: "tenant_admin" }, { role: "tenant_admin" }],
  Platform: [{ role }, { role }],
};
for (const [level, [usage, ledger]] of Object.entries(LEVELS))
  Object.assign(cases, {
    [`list${level}UsageRecords`]: usage,
    [`export${level}UsageRecords`]: { ...usage, prepare: ofPeriod },
    [`list${level}LedgerEntries`]: ledger,
    [`export${level}LedgerEntries`]: { ...ledger, prepare: ofPeriod },
    [`get${level}UsageSummary`]: { ...ledger, prepare: ofPeriod },
  });
