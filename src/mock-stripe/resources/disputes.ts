import { type Account, DAY, newId } from "../account.js";
import { invalid } from "../errors.js";
import type { Charge, Dispute } from "../objects.js";
import { checkStep } from "./limits.js";
import { failRefund, refundsOf } from "./refunds.js";

export interface DisputeOptions {
  /** The whole charge by default, even if some of it has been refunded. */
  amount?: number;
  /** An inquiry takes no money unless it is lost. */
  inquiry?: boolean;
}

export const isUndecided = ({ status }: Dispute): boolean => status.endsWith("needs_response");

function moveFunds(account: Account, dispute: Dispute, direction: "withdrawn" | "reinstated"): void {
  const amount = direction === "withdrawn" ? -dispute.amount : dispute.amount;
  dispute.is_charge_refundable = direction === "reinstated";
  dispute.balance_transactions.push({
    id: newId("txn"),
    object: "balance_transaction",
    created: account.now(),
    type: "adjustment",
    currency: dispute.currency,
    amount,
    fee: 0,
    net: amount,
  });
  account.emit(`charge.dispute.funds_${direction}`, dispute);
}

export function openDispute(account: Account, charge: Charge, options: DisputeOptions = {}): Dispute {
  const { amount = charge.amount, inquiry = false } = options;
  const { currency, payment_intent } = charge;
  checkStep(amount, currency);
  const held = account
    .all("dispute")
    .filter((other) => other.charge === charge.id && (isUndecided(other) || other.status === "lost"));
  if (held.reduce((sum, other) => sum + other.amount, amount) > charge.amount)
    throw invalid(`That would dispute more than the amount of ${charge.id}.`, { param: "amount" });
  const dispute = account.add<Dispute>({
    ...account.stamp("du", charge.livemode),
    ...{ amount, currency, payment_intent },
    object: "dispute",
    charge: charge.id,
    status: inquiry ? "warning_needs_response" : "needs_response",
    reason: "fraudulent",
    is_charge_refundable: inquiry,
    balance_transactions: [],
    evidence_details: { due_by: account.now() + 9 * DAY, has_evidence: false, past_due: false, submission_count: 0 },
    metadata: {},
  });
  charge.disputed = true;
  account.emit("charge.dispute.created", dispute);
  if (inquiry) return dispute;
  moveFunds(account, dispute, "withdrawn");
  for (const refund of refundsOf(account, charge))
    if (refund.status === "pending") failRefund(account, refund, "charge_for_pending_refund_disputed");
  return dispute;
}

export function closeDispute(account: Account, dispute: Dispute, outcome: "won" | "lost"): void {
  if (!isUndecided(dispute)) throw invalid(`${dispute.id} is already closed, as ${dispute.status}.`);
  const isInquiry = dispute.status === "warning_needs_response";
  dispute.status = isInquiry && outcome === "won" ? "warning_closed" : outcome;
  if (isInquiry && outcome === "lost") moveFunds(account, dispute, "withdrawn");
  if (dispute.status === "won") moveFunds(account, dispute, "reinstated");
  account.emit("charge.dispute.closed", dispute);
}
