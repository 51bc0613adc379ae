// What banks, customers and people at Stripe's dashboard do, for a test or a person to do at will.
import type { Account } from "./account.js";
import { invalid } from "./errors.js";
import type { Dispute, Kind, Objects, Refund } from "./objects.js";
import { deleteCustomer } from "./resources/customers.js";
import { closeDispute, type DisputeOptions, openDispute } from "./resources/disputes.js";
import { behaviourOf, renewCard } from "./resources/methods.js";
import { authenticate, settlePayment } from "./resources/payments.js";
import { createRefund, failRefund, paidCharge, settleRefund } from "./resources/refunds.js";
import { catchUp } from "./resources/time.js";
import type { Behaviour } from "./test-methods.js";

/** In Stripe's units of the currency. */
export interface Total {
  customer: string | null;
  currency: string;
  received: number;
  /** By refunds that have not failed. */
  refunded: number;
  /** Withdrawn for disputes, and not given back. */
  disputed: number;
  /** What is left: received, less refunded and disputed. */
  held: number;
}

export interface Controls {
  /** The objects of a kind, of both modes, oldest first. They are the stand-in's own, not copies. */
  all: <K extends Kind>(kind: K) => Objects[K][];
  behaviourOf: (method: string) => Behaviour;
  /** Sets what later payments do with one payment method, or with each that a customer has now. */
  setBehaviour: (customerOrMethod: string, behaviour: Behaviour) => void;
  /** Ends a payment that is `processing`, or a refund that is `pending`. */
  settle: (intentOrRefund: string, outcome?: "succeeded" | "failed") => void;
  /** Ends a payment that is `requires_action`, as its customer would. */
  authenticate: (intent: string, passes?: boolean) => void;
  openDispute: (intent: string, options?: DisputeOptions) => Dispute;
  closeDispute: (dispute: string, outcome: "won" | "lost") => void;
  /** As from Stripe's dashboard, so with no metadata. All that is left by default. */
  refund: (intent: string, amount?: number) => Refund;
  failRefund: (refund: string) => void;
  /** As from Stripe's dashboard. Its payment methods are detached. */
  deleteCustomer: (customer: string) => void;
  /** Gives a card a later expiry, as its bank would. */
  renewCard: (method: string) => void;
  /** As Stripe does after a day. */
  forgetKeys: () => void;
  /** Stripe's minimum follows the account's own currency and an exchange rate, so no table of it is sure. */
  setMinimum: (currency: string, amount: number) => void;
  totals: () => Total[];
}

function totalsOf(account: Account): Total[] {
  const totals = new Map<string, Total>();
  const disputes = account.all("dispute");
  for (const { id, customer, currency, amount_captured, amount_refunded } of account.all("charge")) {
    if (amount_captured === 0) continue;
    const key = `${customer} ${currency}`;
    const total = totals.get(key) ?? { customer, currency, received: 0, refunded: 0, disputed: 0, held: 0 };
    total.received += amount_captured;
    total.refunded += amount_refunded;
    for (const dispute of disputes.filter(({ charge }) => charge === id))
      for (const { amount } of dispute.balance_transactions) total.disputed -= amount;
    total.held = total.received - total.refunded - total.disputed;
    totals.set(key, total);
  }
  return [...totals.values()];
}

export const controlsOf = (account: Account): Controls => ({
  all(kind) {
    catchUp(account);
    return account.all(kind);
  },
  behaviourOf: (id) => behaviourOf(account, id),
  setBehaviour(id, behaviour) {
    const methods = account.all("payment_method").filter((method) => method.id === id || method.customer === id);
    if (methods.length === 0) throw invalid(`${id} is neither a payment method nor a customer that has one.`);
    for (const method of methods) account.books.methods[method.id] = behaviour;
    account.changed();
  },
  settle(id, outcome = "succeeded") {
    if (!id.startsWith("re_")) settlePayment(account, account.get("payment_intent", id), outcome === "succeeded");
    else (outcome === "succeeded" ? settleRefund : failRefund)(account, account.get("refund", id));
  },
  authenticate: (id, passes = true) => authenticate(account, account.get("payment_intent", id), passes),
  openDispute: (payment_intent, options) => openDispute(account, paidCharge(account, { payment_intent }), options),
  closeDispute: (id, outcome) => closeDispute(account, account.get("dispute", id), outcome),
  refund: (payment_intent, amount) => createRefund(account, { payment_intent, amount }),
  failRefund: (id) => failRefund(account, account.get("refund", id)),
  deleteCustomer: (id) => deleteCustomer(account, account.get("customer", id)),
  renewCard: (id) => renewCard(account, account.get("payment_method", id)),
  forgetKeys() {
    for (const key of Object.keys(account.books.answers)) delete account.books.answers[key];
    account.changed();
  },
  setMinimum(currency, amount) {
    account.books.minimums[currency] = amount;
    account.changed();
  },
  totals() {
    catchUp(account);
    return totalsOf(account);
  },
});
