// Refunds. One is stored before Stripe is asked, and is looked for there by its id before it is asked for again.
import type Stripe from "stripe";
import { formatAmount } from "../../../../formats/money.js";
import { ApiError, invalidField } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { minorUnitsOf } from "../../../contract/money.js";
import { bigintOf, type Rows, type Session, sql } from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { lockAccount } from "../accounts/index.js";
import { fromStripe, stepOf, toStripe } from "./amounts.js";
import { announcePayment, type Attempt, markAttempts, originOf, refundedOf } from "./attempts.js";
import type { ActiveCollector } from "./collector.js";
import { giveCredit, takeCredit } from "./funds.js";
import { Refusal } from "./gateway.js";
import { findAttempt, refundView } from "./views.js";

/** An attempt is read with all of its refunds. */
const MOST_REFUNDS = 100;

export interface RefundsAtStripe {
  /** Oldest first. */
  made: Stripe.Refund[];
  /** Stripe's reason, by the stored refund's id. */
  refused: Map<string, string>;
}

function refundableOf({ stripe }: ActiveCollector, attempt: Attempt): bigint {
  const { status, livemode, disputed, received, refunds } = attempt;
  const refuse = (message: string) => new ApiError("invalid_state", message, { status });
  if (status !== "succeeded") throw refuse(`The attempt is ${status}, so there is nothing to refund.`);
  if (livemode !== stripe.livemode) throw refuse("The payment was made in Stripe's test mode.");
  if (!disputed.isZero()) throw refuse("The payment is disputed, and the bank has taken it back already.");
  if (refunds.length >= MOST_REFUNDS)
    throw new ApiError("limit_reached", `A payment has at most ${MOST_REFUNDS} refunds.`);
  const left = bigintOf(received) - refundedOf(attempt);
  if (left <= 0n) throw refuse("The payment has been refunded in full.");
  return left;
}

/** The credit is lowered now, so that it cannot be spent while the money is on its way. */
export function requestRefund(
  collector: ActiveCollector,
  scope: Scope,
  attempt_id: string,
  request: Schemas["RefundCreate"],
): Promise<Schemas["Refund"]> {
  return scope.db.transaction(async (tx) => {
    await lockAccount(tx.prisma, (await findAttempt(tx.prisma, scope, attempt_id)).org_id);
    const attempt = await findAttempt(tx.prisma, scope, attempt_id);
    const { org_id, currency } = attempt;
    const money = (minorUnits: bigint) => `${formatAmount(minorUnits, currency)} ${currency}`;
    const left = refundableOf(collector, attempt);
    const minorUnits = request.amount === undefined ? left : minorUnitsOf("amount", request.amount, currency);
    if (minorUnits === 0n || minorUnits > left)
      throw invalidField("amount", `must be more than 0, and at most the ${money(left)} that are left`);
    if (minorUnits % stepOf(currency) !== 0n)
      throw invalidField("amount", `must be a multiple of ${money(stepOf(currency))}`);
    await markAttempts(tx, sql`id = ${attempt_id}::uuid`);
    const from_credit = String(await takeCredit(tx, attempt, minorUnits));
    const data = { attempt_id, status: "pending", amount: String(minorUnits), from_credit };
    const refund = refundView(await tx.prisma.refund.create({ data }), currency);
    const details = { refund_id: refund.id, currency, amount: refund.amount, reason: request.reason };
    await recordAudit(tx.prisma, { ...scope, orgId: org_id }, { type: "payment_attempt", id: attempt_id, details });
    return refund;
  });
}

/** Asks for the stored refunds that Stripe lacks, and returns all that it has. */
export async function sendRefunds(
  { stripe }: ActiveCollector,
  attempt: Attempt,
  payment_intent: string,
): Promise<RefundsAtStripe> {
  const listed = await stripe.call((api) =>
    api.refunds.list({ payment_intent, limit: 100 }).autoPagingToArray({ limit: 1_000 }),
  );
  const refunds: RefundsAtStripe = { made: listed.toReversed(), refused: new Map() };
  for (const { id, status, stripe_id, amount } of attempt.refunds) {
    if (stripe_id || status !== "pending" || listed.some(({ metadata }) => metadata?.appyard_refund_id === id))
      continue;
    const refund = {
      payment_intent,
      amount: toStripe(bigintOf(amount), attempt.currency),
      metadata: { appyard_refund_id: id },
    };
    // The key covers two servers that ask at once, and the list covers a key that Stripe has forgotten.
    const answer = await stripe.ask((api) => api.refunds.create(refund, { idempotencyKey: `appyard-refund-${id}` }));
    if (answer instanceof Refusal) refunds.refused.set(id, answer.error.message);
    else refunds.made.push(answer);
  }
  return refunds;
}

type Outcome = Pick<Rows.Refund, "status" | "stripe_id" | "failure_reason">;

function outcomeOf({ id, status, failure_reason }: Stripe.Refund): Outcome {
  const hasFailed = status === "failed" || status === "canceled";
  return {
    stripe_id: id,
    status: hasFailed ? "failed" : status === "succeeded" ? status : "pending",
    failure_reason: hasFailed ? (failure_reason ?? status) : null,
  };
}

async function follow(
  tx: Session,
  attempt: Attempt,
  stored: Rows.Refund | undefined,
  outcome: Outcome,
  minorUnits: bigint,
) {
  if (stored?.status === outcome.status && stored.stripe_id === outcome.stripe_id) return;
  const [stood, stands] = [stored !== undefined && stored.status !== "failed", outcome.status !== "failed"];
  let fromCredit = stored ? bigintOf(stored.from_credit) : 0n;
  if (stands && !stood) fromCredit = await takeCredit(tx, attempt, minorUnits);
  if (stood && !stands) await giveCredit(tx, attempt, fromCredit);
  const data = { ...outcome, from_credit: String(stands ? fromCredit : 0n) };
  if (stored) await tx.prisma.refund.update({ where: { id: stored.id }, data });
  else await tx.prisma.refund.create({ data: { ...data, attempt_id: attempt.id, amount: String(minorUnits) } });

  const [origin, payment] = [originOf(attempt.id), { ...attempt, minorUnits }];
  if (stands && !(stood && stored?.stripe_id)) await announcePayment(tx, origin, "apps.payment.refunded", payment);
  if (stood && !stands) {
    const failure = { code: "refund_failed", message: `The refund failed: ${outcome.failure_reason}` };
    await announcePayment(tx, origin, "apps.payment.refund_failed", payment, { failure });
  }
}

/** Makes the stored refunds Stripe's, with those made in its dashboard. Call it under the account's lock. */
export async function followRefunds(tx: Session, attempt: Attempt, { made, refused }: RefundsAtStripe): Promise<void> {
  const unmatched = new Set(attempt.refunds);
  for (const refund of made) {
    const stored =
      attempt.refunds.find(({ stripe_id }) => stripe_id === refund.id) ??
      [...unmatched].find(({ id, stripe_id }) => !stripe_id && id === refund.metadata?.appyard_refund_id);
    if (stored) unmatched.delete(stored);
    await follow(tx, attempt, stored, outcomeOf(refund), fromStripe(refund.amount, attempt.currency));
  }
  for (const stored of unmatched) {
    const failure_reason = refused.get(stored.id);
    if (failure_reason !== undefined)
      await follow(tx, attempt, stored, { status: "failed", stripe_id: null, failure_reason }, bigintOf(stored.amount));
  }
}
