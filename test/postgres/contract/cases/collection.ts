import { randomUUID } from "node:crypto";
import { eventually } from "../../../support/processes.js";
import { checkOut } from "../../../support/stripe.js";
import { runningInstance } from "../../../support/tenant.js";
import { SIGNERS } from "../../../support/webhooks.js";
import { secondServer as server } from "../second-server.js";

/** Not in the currency of the invoices, which its credit would pay. */
const topUp = { purpose: "top_up", amount: "5", currency: "CHF" };
const orgOf = (world) => world.server.admin.org(world.orgId);

async function completed(world, request, method) {
  const { id, url } = await orgOf(world).checkouts.create(request);
  await checkOut(url, method);
  return orgOf(world).checkouts.get(id);
}

const paid = async (world) => ({ params: { attempt_id: (await completed(world, topUp)).attempt_id } });

/** An invoice that its card has declined, and that is not due to be tried again. */
async function declined(world) {
  const { billing, invoices } = world.server.admin.admin;
  const [app_slug, operator] = [await world.addApp(), await world.addServiceAccount()];
  await billing.createRate({ unit: "calls", app_slug, price: "5", currency: "EUR" });
  const { id: app_instance_id } = await runningInstance(world, operator, app_slug);
  await operator.project.work.reportUsage({ items: [{ id: "1", app_instance_id, unit: "calls", quantity: "1" }] });
  await completed(world, { purpose: "payment_method" }, "declines_later");
  const [{ id: invoice_id }] = (await invoices.issue(world.orgId)).items;
  await eventually(
    async () => (await orgOf(world).paymentAttempts.list({ invoice_id, status: "failed" }).toArray()).length > 0,
  );
  return { params: { invoice_id } };
}

function delivered() {
  const body = JSON.stringify({ id: `evt_${randomUUID().slice(0, 8)}`, type: "ping" });
  const refusals = {
    "no signature": { status: 401, headers: {} },
    "another body's signature": { status: 401, headers: SIGNERS.stripe("{}") },
  };
  return { body, headers: SIGNERS.stripe(body), refusals };
}

export const cases = {
  getCollection: { role: "tenant_admin" },
  getCustomerCollection: { role: "platform_ops" },
  removePaymentMethod: { role: "tenant_admin" },
  createCheckout: { role: "tenant_admin", server, body: topUp },
  getCheckout: {
    ...{ role: "tenant_admin", server },
    prepare: async (world) => ({ params: { checkout_id: (await orgOf(world).checkouts.create(topUp)).id } }),
  },
  createRefund: { role: "platform_ops", server, body: { amount: "1", reason: "Asked for" }, prepare: paid },
  getStripeStatus: { role: "platform_ops" },
  receiveStripeEvent: {
    ...{ guardedBy: "Stripe's signature", server, prepare: delivered },
    unaudited: "It only says what to read again from Stripe.",
  },
};
for (const [level, role] of Object.entries({ Org: "tenant_admin", Platform: "platform_ops" }))
  Object.assign(cases, {
    [`list${level}PaymentAttempts`]: { role },
    [`get${level}PaymentAttempt`]: { role, server, prepare: paid },
    [`charge${level}Invoice`]: { role, server, prepare: declined },
  });
