// Makes the books follow from how an attempt stands at Stripe.
import { leastOf, sumOf } from "../../../../formats/money.js";
import { ApiError } from "../../../contract/api-error.js";
import { bigintOf, clockNow, secondsAfter, type Session, skip, sql } from "../../../db/index.js";
import { lockAccount } from "../accounts/index.js";
import { requestCollection } from "../holds/index.js";
import { fromStripe } from "./amounts.js";
import { announcePayment, type Attempt, callOff, LIVE, originOf, readAttempt } from "./attempts.js";
import type { ActiveCollector } from "./collector.js";
import { announceFailure, dun } from "./dunning.js";
import { DISPUTED, type Failure, TOO_SMALL } from "./failures.js";
import { payIn, takeOut } from "./funds.js";
import { AGAIN, isWithdrawn, type Observation, observe, type Success } from "./observe.js";
import { saveMethod } from "./payment-methods.js";
import { followRefunds } from "./refunds.js";
import { findCustomer } from "./standing.js";

/** A decline takes four: making the intent, confirming it, cancelling it, and seeing that. Events may discard some more. */
const MOST_STEPS = 10;

const CHECKOUT_STATUSES = {
  pending: "open",
  processing: "processing",
  succeeded: "succeeded",
  failed: "failed",
  canceled: "expired",
};
const CLOSED_DISPUTES = ["won", "lost", "prevented", "warning_closed"];

/** In case no event comes for what has yet to end. */
function secondsToNextRead(seen: Observation): number | undefined {
  if (seen.status !== "succeeded")
    return { pending: 600, processing: 3_600, failed: undefined, canceled: undefined }[seen.status];
  if (seen.refunds.made.some(({ status }) => status === "pending" || status === "requires_action")) return 3_600;
  return seen.disputes.every(({ status }) => CLOSED_DISPUTES.includes(status)) ? undefined : 86_400;
}

async function followDisputes(
  collector: ActiveCollector,
  tx: Session,
  attempt: Attempt,
  { intent, disputes }: Success,
) {
  const { id, currency } = attempt;
  const withdrawn = sumOf(disputes.filter(isWithdrawn).map(({ amount }) => fromStripe(amount, currency)));
  // With exchange rates, or with two disputes of one payment, more can be taken back than was paid.
  const disputed = leastOf(withdrawn, fromStripe(intent.amount_received, currency));
  const rise = disputed - bigintOf(attempt.disputed);
  const data = { disputed: String(disputed), dispute_status: disputes[0]?.status ?? null };
  if (rise < 0n) await payIn(tx, attempt, -rise);
  const { shortfall: owed } = await tx.prisma.paymentAttempt.update({ where: { id }, data });
  if (rise < 0n) await announcePayment(tx, originOf(id), "apps.payment.dispute_won", { ...attempt, minorUnits: -rise });
  if (rise <= 0n) return;
  const { reopened, shortfall } = await takeOut(tx, attempt, rise);
  if (shortfall > 0n) {
    const shortfall_since = owed.isZero() ? await clockNow(tx.prisma) : skip;
    await tx.prisma.paymentAttempt.update({
      where: { id },
      data: { shortfall: { increment: String(shortfall) }, shortfall_since },
    });
  }
  const payment = { ...attempt, invoices: reopened, minorUnits: rise };
  await dun(collector, tx, payment, DISPUTED);
  await announceFailure(collector, tx, originOf(id), payment, DISPUTED);
}

async function followSuccess(collector: ActiveCollector, tx: Session, attempt: Attempt, seen: Success): Promise<void> {
  const { id, org_id, currency } = attempt;
  const minorUnits = fromStripe(seen.intent.amount_received, currency) - bigintOf(attempt.received);
  if (minorUnits > 0n) {
    await tx.prisma
      .$executeRaw`UPDATE payment_attempts SET received = received + ${String(minorUnits)}::numeric, failure = NULL
      WHERE id = ${id}::uuid`;
    await payIn(tx, attempt, minorUnits);
    await announcePayment(tx, originOf(id), "apps.payment.succeeded", { ...attempt, minorUnits });
  }
  await followRefunds(tx, attempt, seen.refunds);
  await followDisputes(collector, tx, attempt, seen);
  // A dispute that is won may have paid an invoice for which a checkout is open.
  await callOff(
    tx,
    sql`org_id = ${org_id}::uuid AND id IN (SELECT attempt_id FROM attempt_invoices JOIN invoices i ON i.id = invoice_id
      WHERE is_live AND i.org_id = ${org_id}::uuid AND i.status = 'paid')`,
  );
  if (!seen.method) return;
  const checkout = await tx.prisma.checkout.findUnique({ where: { id } });
  await saveMethod(tx, originOf(id), seen.method, { isWanted: !checkout?.is_called_off });
}

async function followFailure(
  collector: ActiveCollector,
  tx: Session,
  attempt: Attempt,
  failure: Failure,
): Promise<void> {
  const { id, org_id, kind, method_id } = attempt;
  // A payment by hand that fails says nothing of the saved method, and an amount that is too small waits for more.
  if (kind === "saved_method" && failure.code !== TOO_SMALL) {
    const saved = (await findCustomer(collector, tx.prisma, org_id))?.method_id;
    await dun(collector, tx, attempt, failure, { retriesNow: Boolean(saved && method_id && saved !== method_id) });
  }
  if (failure.decline === "none")
    return collector.log.warn({ attempt_id: id, org_id, failure }, "Stripe refused a payment");
  const payment = { ...attempt, minorUnits: bigintOf(attempt.amount) };
  await announceFailure(collector, tx, originOf(id), payment, failure);
}

/** Returns false, and changes nothing, if the attempt has changed or been marked since it was read. */
async function settle(collector: ActiveCollector, tx: Session, read: Attempt, seen: Observation): Promise<boolean> {
  const { id, org_id, revision } = read;
  await lockAccount(tx.prisma, org_id);
  const { status, intent } = seen;
  const failure = seen.status === "succeeded" ? undefined : seen.failure;
  const [now, seconds] = [await clockNow(tx.prisma), secondsToNextRead(seen)];
  const ends = status !== read.status && !LIVE.includes(status);
  const { count } = await tx.prisma.paymentAttempt.updateMany({
    where: { id, revision },
    data: {
      ...{ status, intent_id: intent?.id ?? skip, failure: failure ?? skip, ended_at: ends ? now : skip },
      ...{ revision: revision + 1, tries: 0, check_at: seconds ? secondsAfter(now, seconds) : null },
    },
  });
  if (count === 0) return false;
  if (ends) await tx.prisma.attemptInvoice.updateMany({ where: { attempt_id: id }, data: { is_live: false } });
  if (status !== read.status && read.session_id) {
    await tx.prisma.checkout.update({ where: { id }, data: { status: CHECKOUT_STATUSES[status], url: null } });
    tx.signal(`checkout:${id}`);
  }
  const attempt = await readAttempt(tx.prisma, id);
  if (seen.status === "succeeded") await followSuccess(collector, tx, attempt, seen);
  else if (ends && failure) await followFailure(collector, tx, attempt, failure);
  if (status !== read.status || status === "succeeded") await requestCollection(tx, [org_id]);
  return true;
}

/** Takes an attempt as far as it can go now. Any number of servers may do so at once, and may die at any point. */
export async function followAttempt(collector: ActiveCollector, id: string): Promise<void> {
  const { db, stripe } = collector;
  for (let step = 0; step < MOST_STEPS; step++) {
    const attempt = await readAttempt(db.prisma, id);
    if (attempt.livemode !== stripe.livemode) return;
    // What has ended without money can never bring any.
    if (attempt.status === "failed" || attempt.status === "canceled")
      return void (await db.prisma.paymentAttempt.update({ where: { id }, data: { check_at: null } }));
    const seen = await observe(collector, attempt);
    if (seen !== AGAIN && (await db.transaction((tx) => settle(collector, tx, attempt, seen)))) return;
  }
  throw new ApiError("stripe_failed", "The payment keeps changing at Stripe. Try again.");
}
