// An org's Customer at Stripe, which is made for its first checkout.
import type Stripe from "stripe";
import type { Rows } from "../../../db/index.js";
import type { Origin } from "../../identity/access/index.js";
import { getAccount, lockAccount } from "../accounts/index.js";
import { requestCollection } from "../holds/index.js";
import type { ActiveCollector } from "./collector.js";
import { isMissing, Refusal } from "./gateway.js";
import { hasChanged, idOf, updateMethod } from "./payment-methods.js";
import { findCustomer } from "./standing.js";

type Customer = Rows.StripeCustomer;

function forgetCustomer({ db }: ActiveCollector, origin: Origin, customer: Customer): Promise<void> {
  return db.transaction(async (tx) => {
    await lockAccount(tx.prisma, customer.org_id);
    if (customer.method_id) await updateMethod(tx, origin, customer, null);
    await tx.prisma.stripeCustomer.deleteMany({ where: { customer_id: customer.customer_id } });
    await requestCollection(tx, [customer.org_id]);
  });
}

/** Returns its id, with the account's present name and mail address given to Stripe. */
export async function ensureCustomer(collector: ActiveCollector, origin: Origin, org_id: string): Promise<string> {
  const { db, stripe } = collector;
  const { name, email } = await getAccount(db.prisma, org_id);
  const { display_name } = await db.prisma.org.findUniqueOrThrow({ where: { id: org_id } });
  const details = { name: name ?? display_name, ...(email && { email }), metadata: { appyard_org_id: org_id } };
  const known = await findCustomer(collector, db.prisma, org_id);
  if (known) {
    const answer = await stripe.ask((api) => api.customers.update(known.customer_id, details));
    // Details that Stripe will not take must not keep the org from paying.
    if (!isMissing(answer)) return known.customer_id;
    await forgetCustomer(collector, origin, known);
  }
  const answer = await stripe.ask((api) => api.customers.create(details));
  const { id: customer_id } =
    answer instanceof Refusal
      ? await stripe.call((api) => api.customers.create({ metadata: details.metadata }))
      : answer;
  // Of two that are made at once, the second stays unused.
  const data = { org_id, livemode: stripe.livemode, customer_id };
  await db.prisma.stripeCustomer.createMany({ data, skipDuplicates: true });
  return (await findCustomer(collector, db.prisma, org_id))?.customer_id ?? customer_id;
}

/**
 * Forgets a customer that was deleted at Stripe, and returns whether it was. One that Stripe has never known means
 * the key of another account, which is a trouble and no reason to forget anything.
 */
export async function forgetIfDeleted(
  collector: ActiveCollector,
  origin: Origin,
  customer: Customer,
): Promise<boolean> {
  const { deleted } = await collector.stripe.call((api) => api.customers.retrieve(customer.customer_id));
  if (deleted === true) await forgetCustomer(collector, origin, customer);
  return deleted === true;
}

/** Detaches the methods that were retired, and follows what Stripe or the bank has done to the saved one. */
export async function refreshCustomer(collector: ActiveCollector, origin: Origin, customer: Customer): Promise<void> {
  const { db, stripe } = collector;
  const { org_id, customer_id, method_id } = customer;
  for (const id of customer.retired_method_ids) {
    // A refusal means that it is detached already.
    if (id !== method_id) await stripe.ask((api) => api.paymentMethods.detach(id));
    await db.prisma.$executeRaw`UPDATE stripe_customers SET retired_method_ids = array_remove(retired_method_ids, ${id})
      WHERE customer_id = ${customer_id}`;
  }
  if (!method_id) return;
  const answer = await stripe.ask((api) => api.paymentMethods.retrieve(method_id));
  if (answer instanceof Refusal && !isMissing(answer)) throw answer;
  const method: Stripe.PaymentMethod | null =
    answer instanceof Refusal || idOf(answer.customer) !== customer_id ? null : answer;
  if (method ? !hasChanged(customer, method) : await forgetIfDeleted(collector, origin, customer)) return;
  await db.transaction(async (tx) => {
    await lockAccount(tx.prisma, org_id);
    await updateMethod(tx, origin, customer, method);
  });
}
