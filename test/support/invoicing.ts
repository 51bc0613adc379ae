// A tenant with one instance whose reported calls cost money.
import { randomUUID } from "node:crypto";
import { newTenant, runningInstance } from "./tenant.js";

/** The period `offset` months from the present one. */
export const monthAt = (offset) =>
  new Date(Date.UTC(new Date().getUTCFullYear(), new Date().getUTCMonth() + offset)).toISOString().slice(0, 7);

export async function newCustomer(server, { price = "1", currency = "EUR", ...options } = {}) {
  const tenant = await newTenant(server, options);
  const { billing, credits, invoices } = server.admin.admin;
  const [slug, operator] = [await tenant.addApp(), await tenant.addServiceAccount()];
  const effective_from = "2020-01-01T00:00:00Z";
  await billing.createRate({ unit: "calls", app_slug: slug, price, currency, effective_from });
  const { id: instanceId } = await runningInstance(tenant, operator, slug);

  async function use(quantity, more) {
    const items = [{ id: randomUUID(), app_instance_id: instanceId, unit: "calls", quantity, ...more }];
    expect((await operator.project.work.reportUsage({ items })).items).toMatchObject([{ outcome: "recorded" }]);
  }
  const issue = async () => (await invoices.issue(tenant.orgId)).items;
  return {
    ...tenant,
    ...{ slug, operator, instanceId, use, issue },
    org: server.admin.org(tenant.orgId),
    grant: (kind, amount, more) => credits.grant(tenant.orgId, { kind, amount, currency, ...more }),
    invoiceOf: async (quantity) => (await use(quantity).then(issue))[0],
    async adjust(amount, reason) {
      const [{ id }] = await tenant.project.usage.listLedgerEntries().toArray();
      await billing.putAdjustment(randomUUID(), { adjusts_entry_id: id, amount, reason });
    },
  };
}
