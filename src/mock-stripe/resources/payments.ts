// What happens to a PaymentIntent once a payment method is tried, whether through the API or on the checkout page.
import type { Account } from "../account.js";
import { invalid } from "../errors.js";
import type { Charge, Decline, PaymentIntent, PaymentMethod, Session } from "../objects.js";
import { AUTHENTICATION_FAILED, DEBIT_FAILED, declineOf } from "../test-methods.js";
import { openDispute } from "./disputes.js";
import { behaviourOf, detailsOf, saveMethod } from "./methods.js";

export const sessionOf = (account: Account, intent: PaymentIntent): Session | undefined =>
  account.all("checkout.session").find((session) => session.payment_intent === intent.id);

const methodOf = (account: Account, intent: PaymentIntent): PaymentMethod =>
  account.get("payment_method", String(intent.payment_method));

function newCharge(account: Account, intent: PaymentIntent): Charge {
  const { amount, currency, customer, description, livemode } = intent;
  const method = methodOf(account, intent);
  const charge = account.add<Charge>({
    ...account.stamp(method.type === "card" ? "ch" : "py", livemode),
    ...{ amount, currency, customer, description },
    object: "charge",
    status: "pending",
    amount_captured: 0,
    amount_refunded: 0,
    paid: false,
    captured: false,
    refunded: false,
    disputed: false,
    failure_code: null,
    failure_message: null,
    receipt_url: null,
    metadata: { ...intent.metadata },
    payment_intent: intent.id,
    payment_method: method.id,
    payment_method_details: detailsOf(method),
  });
  intent.latest_charge = charge.id;
  return charge;
}

function saveIfAsked(account: Account, intent: PaymentIntent, { payment_method_details }: Charge): void {
  if (intent.setup_future_usage)
    saveMethod(account, methodOf(account, intent), payment_method_details, intent.customer);
}

function succeed(account: Account, intent: PaymentIntent, charge: Charge): void {
  Object.assign(charge, { status: "succeeded", paid: true, captured: true, amount_captured: charge.amount });
  Object.assign(intent, { status: "succeeded", amount_received: intent.amount, next_action: null });
  account.emit("charge.succeeded", charge);
  account.emit("payment_intent.succeeded", intent);
  if (behaviourOf(account, charge.payment_method) === "disputed") openDispute(account, charge);
}

/** A failure takes the method off the intent, which can then be confirmed again with any method. */
function fail(account: Account, intent: PaymentIntent, charge: Charge, decline: Decline): void {
  Object.assign(charge, { status: "failed", failure_code: decline.code, failure_message: decline.message });
  const payment_method = structuredClone(methodOf(account, intent));
  intent.last_payment_error = { ...decline, charge: charge.id, payment_method };
  Object.assign(intent, { status: "requires_payment_method", payment_method: null, next_action: null });
  account.emit("charge.failed", charge);
  account.emit("payment_intent.payment_failed", intent);
}

export function tryPayment(account: Account, intent: PaymentIntent, methodId: string, canAuthenticate: boolean): void {
  Object.assign(intent, { payment_method: methodId, last_payment_error: null, next_action: null });
  const behaviour = behaviourOf(account, methodId);
  if (behaviour === "requires_action" || (behaviour === "needs_authentication" && canAuthenticate)) {
    intent.status = "requires_action";
    intent.next_action = { type: "use_stripe_sdk" };
    return account.emit("payment_intent.requires_action", intent);
  }
  const charge = newCharge(account, intent);
  const decline = declineOf(behaviour);
  if (decline) return fail(account, intent, charge, decline);
  saveIfAsked(account, intent, charge);
  if (behaviour !== "processing") return succeed(account, intent, charge);
  intent.status = "processing";
  account.emit("charge.pending", charge);
  account.emit("payment_intent.processing", intent);
}

function expectStatus(intent: PaymentIntent, status: PaymentIntent["status"]): void {
  if (intent.status !== status) throw invalid(`${intent.id} has the status ${intent.status}, not ${status}.`);
}

export function authenticate(account: Account, intent: PaymentIntent, passes: boolean): void {
  expectStatus(intent, "requires_action");
  const charge = newCharge(account, intent);
  if (!passes) return fail(account, intent, charge, AUTHENTICATION_FAILED);
  saveIfAsked(account, intent, charge);
  succeed(account, intent, charge);
}

export function settlePayment(account: Account, intent: PaymentIntent, succeeds: boolean): void {
  expectStatus(intent, "processing");
  const charge = account.get("charge", String(intent.latest_charge));
  if (succeeds) succeed(account, intent, charge);
  else fail(account, intent, charge, DEBIT_FAILED);
  const session = sessionOf(account, intent);
  if (!session) return;
  if (succeeds) session.payment_status = "paid";
  account.emit(`checkout.session.async_payment_${succeeds ? "succeeded" : "failed"}`, session);
}
