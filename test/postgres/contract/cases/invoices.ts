import { shared } from "../../../support/server.js";
import { leased } from "./work.js";

const { billing, credits, invoices } = shared.admin.admin;
const role = "platform_ops";
const reason = { reason: "A mistake" };
const grant = { kind: "prepaid", amount: "0.01", currency: "CHF" };

async function used(world) {
  const { work, slug, params } = await leased(world);
  await billing.createRate({ unit: "calls", app_slug: slug, price: "100", currency: "NOK" });
  const items = [{ id: "1", app_instance_id: params.app_instance_id, unit: "calls", quantity: "1" }];
  await work.reportUsage({ items });
}

/** Prepares a request about an open invoice. */
export async function invoiced(world) {
  await used(world);
  const { items } = await invoices.issue(world.orgId);
  return { params: { invoice_id: items.find(({ currency }) => currency === "NOK").id } };
}

async function paid(world) {
  const { params } = await invoiced(world);
  const { payments } = await invoices.recordPayment(params.invoice_id, {});
  return { params: { ...params, payment_id: payments[0].id } };
}

const credited = async (world) => ({ params: { credit_id: (await credits.grant(world.orgId, grant)).id } });

export const cases = {
  getSeller: { role },
  putSeller: { role, body: { name: "Seller" } },
  getBillingAccount: { role: "tenant_admin" },
  getBillingTerms: { role },
  putBillingAccount: { role: "tenant_admin", body: { name: "Customer" } },
  updateBillingTerms: { role, body: { tax_percent: "19" } },
  listCredits: { role: "tenant_admin" },
  listGrantedCredits: { role },
  grantCredit: { role, body: grant },
  revokeCredit: { role, body: reason, prepare: credited },
  issueInvoices: { role, prepare: used },
  voidInvoice: { role, body: reason, prepare: invoiced },
  writeOffInvoice: { role, body: reason, prepare: invoiced },
  recordPayment: { role, body: { amount: "1" }, prepare: invoiced },
  reversePayment: { role, body: reason, prepare: paid },
  getRevenue: { role },
};
for (const [level, reader] of Object.entries({ Org: "tenant_admin", Platform: role }))
  Object.assign(cases, {
    [`list${level}Invoices`]: { role: reader },
    [`get${level}Invoice`]: { role: reader, prepare: invoiced },
    [`list${level}InvoiceLines`]: { role: reader, prepare: invoiced },
  });
