// What has really happened, as only Stripe knows it. Amounts are in ISO's minor units, and times in milliseconds.
import { fromStripe, sum } from "./money.js";

export const isCustomerOf = ({ books }, org, customer) =>
  Object.values(books.objects[customer]?.metadata ?? {}).includes(org.id);

/** Each of Stripe's PaymentIntents, with what became of its money. */
export function paymentsAtStripe(world) {
  const { stripe } = world;
  const [refunds, disputes] = [stripe.all("refund"), stripe.all("dispute")];
  return stripe.all("payment_intent").map(({ id, status, customer, currency, amount_received, created }) => {
    const own = (objects) => objects.filter(({ payment_intent }) => payment_intent === id);
    const units = (amount) => fromStripe(amount, currency);
    const moves = own(disputes).flatMap(({ balance_transactions }) => balance_transactions);
    const withdrawals = moves.filter(({ amount }) => amount < 0);
    const standing = own(refunds).filter((refund) => refund.status !== "failed");
    return {
      ...{ id, status, currency: currency.toUpperCase(), createdAt: created * 1000, refunds: own(refunds) },
      isOf: (org) => isCustomerOf(world, org, customer),
      received: units(amount_received),
      refunded: units(sum(standing, ({ amount }) => amount)),
      disputed: units(0 - sum(moves, ({ amount }) => amount)),
      /** With what came back when a dispute was won. */
      everDisputed: units(Math.min(amount_received, 0 - sum(withdrawals, ({ amount }) => amount))),
      disputedAt: withdrawals[0]?.created * 1000,
    };
  });
}
