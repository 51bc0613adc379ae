import type Stripe from "stripe";
import { type Account, newId } from "../account.js";
import { invalid } from "../errors.js";
import type { Charge, Refund } from "../objects.js";
import { checkStep, metadataOf } from "./limits.js";
import { behaviourOf } from "./methods.js";

export const refundsOf = (account: Account, charge: Charge): Refund[] =>
  account.all("refund").filter((refund) => refund.charge === charge.id);

function addRefunded(charge: Charge, amount: number): void {
  charge.amount_refunded += amount;
  charge.refunded = charge.amount_refunded === charge.amount;
}

/** The charge that holds a payment's money. */
export function paidCharge(
  account: Account,
  params: { payment_intent?: string; charge?: string },
  livemode?: boolean,
): Charge {
  if (!params.charge && !params.payment_intent) throw invalid("One of charge or payment_intent must be provided.");
  const id =
    params.charge ??
    account.get("payment_intent", String(params.payment_intent), livemode, "payment_intent").latest_charge;
  const charge = id ? account.get("charge", id, livemode, "charge") : undefined;
  if (charge?.status !== "succeeded")
    throw invalid(`${params.charge ?? params.payment_intent} does not have a successful charge.`);
  return charge;
}

export function createRefund(account: Account, params: Stripe.RefundCreateParams, livemode?: boolean): Refund {
  const charge = paidCharge(account, params, livemode);
  const { id, currency, customer, payment_intent } = charge;
  const left = charge.amount - charge.amount_refunded;
  const { amount = left } = params;
  if (left === 0) throw invalid(`Charge ${id} has already been refunded.`, { code: "charge_already_refunded" });
  if (account.all("dispute").some((dispute) => dispute.charge === id && !dispute.is_charge_refundable))
    throw invalid(`Charge ${id} has been charged back; cannot issue a refund.`, { code: "charge_disputed" });
  checkStep(amount, currency);
  if (amount > left)
    throw invalid(`Refund amount (${amount}) is greater than unrefunded amount on charge (${left}).`, {
      param: "amount",
    });
  const refund = account.add<Refund>({
    ...{ amount, currency, customer, payment_intent },
    id: newId("re"),
    object: "refund",
    created: account.now(),
    charge: id,
    status: charge.payment_method_details.type === "card" ? "succeeded" : "pending",
    reason: params.reason ?? null,
    metadata: metadataOf(params.metadata),
  });
  addRefunded(charge, amount);
  if (behaviourOf(account, charge.payment_method) === "refund_fails") account.books.failingRefunds.push(refund.id);
  account.emit("refund.created", refund);
  account.emit("charge.refunded", charge);
  return refund;
}

function emitUpdate(account: Account, refund: Refund): void {
  account.emit("refund.updated", refund);
  account.emit("charge.refund.updated", refund);
}

export function settleRefund(account: Account, refund: Refund): void {
  if (refund.status !== "pending") throw invalid(`${refund.id} has the status ${refund.status}, not pending.`);
  refund.status = "succeeded";
  emitUpdate(account, refund);
}

/** Even one that has succeeded can fail, and its money then comes back. */
export function failRefund(account: Account, refund: Refund, reason = "expired_or_canceled_card"): void {
  if (refund.status === "failed") throw invalid(`${refund.id} has already failed.`);
  Object.assign(refund, { status: "failed", failure_reason: reason });
  addRefunded(account.get("charge", refund.charge), -refund.amount);
  emitUpdate(account, refund);
  account.emit("refund.failed", refund);
}
