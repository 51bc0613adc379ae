// A clocked server that collects through the stand-in, and customers of it.
import { afterFile } from "../../support/cleanup.js";
import { clockedServer } from "../../support/clocked-server.js";
import { newCustomer } from "../../support/invoicing.js";
import { checkOut, startStripe } from "../../support/stripe.js";

export const DAY = 86_400_000;

export async function collectingServer() {
  let now = Date.parse("2031-03-01T06:00:00Z");
  const stripe = await startStripe({ now: () => now });
  const server = await clockedServer(now, { ...stripe.settings, APPYARD_INVOICING_FROM: "2031-03" });
  afterFile(server.stop);

  /** No webhook is sent, so the server learns what happened at Stripe from its list of events. */
  async function pass(ms = 61_000) {
    await server.setTime((now += ms));
    await server.runTasks();
  }

  async function customer({ method, currency = "EUR" } = {}) {
    const made = await newCustomer(server, { currency });
    const { org, orgId } = made;
    async function finish(request, name) {
      const { id, url } = await org.checkouts.create(request);
      expect(await checkOut(url, name)).toEqual({ returnUrl: `${server.url}/orgs/${orgId}/billing?checkout=${id}` });
      return org.checkouts.get(id);
    }
    const save = (name) => finish({ purpose: "payment_method", currency }, name);
    if (method) await save(method);
    return {
      ...{ ...made, finish, save },
      topUp: async (amount, name) =>
        org.paymentAttempts.get((await finish({ purpose: "top_up", amount, currency }, name)).attempt_id),
      /** Issues an invoice, and lets the server act on it. */
      async billed(quantity) {
        const { id } = await made.invoiceOf(quantity);
        await pass(1_000);
        return org.invoices.get(id);
      },
      attempts: () => org.paymentAttempts.list().toArray(),
      credit: async () => (await org.credits.list().toArray()).map(({ remaining }) => remaining),
      behave: (behaviour) => stripe.setBehaviour(stripe.customerOf(orgId).id, behaviour),
      held: () => stripe.totals().find((total) => total.customer === stripe.customerOf(orgId).id)?.held ?? 0,
      async events(event_type) {
        return (await org.events.list({ event_type: [event_type] }).toArray()).map(({ payload }) => payload);
      },
    };
  }
  return {
    server,
    stripe,
    pass,
    customer,
    admin: server.admin.admin,
    inDays: (days) => new Date(now + days * DAY).toISOString(),
  };
}
