// What follows a failed payment: the retries, the grace, and the suspension.
import { leastOf } from "../../../../formats/money.js";
import { clockNow, isoOrNull, type Session } from "../../../db/index.js";
import type { Origin } from "../../identity/access/index.js";
import { lockHolds } from "../../runtime/instances/index.js";
import { changeRemaining, lockAccount, spendableCredits } from "../accounts/index.js";
import { holdsInForce, liftHold, placeHold, requestSpendingCheck } from "../holds/index.js";
import {
  chargeTimeOf,
  daysAfter,
  earliestOf,
  graceEndOf,
  isBelowMinimum,
  isPastGrace,
  retryTimeOf,
  suspensionTimeOf,
} from "./agenda.js";
import { announcePayment, type Payment, referencesOf } from "./attempts.js";
import type { Collector } from "./collector.js";
import { DISPUTED, type Failure, failureView } from "./failures.js";
import { type OrgStanding, readStanding } from "./standing.js";

/** Call it under the account's lock. `retriesNow` is for a failure of a method that has since been replaced. */
export async function dun(
  { config }: Collector,
  tx: Session,
  { org_id, invoices }: Payment,
  failure: Failure,
  { retriesNow = false } = {},
): Promise<void> {
  const now = await clockNow(tx.prisma);
  for (const { invoice_id } of invoices) {
    const earlier = await tx.prisma.dunning.findUnique({ where: { invoice_id } });
    const since = earlier?.since ?? (failure.decline === "none" ? null : now);
    const retry_at = retriesNow
      ? now
      : { none: daysAfter(now, 1), soft: retryTimeOf(config.paymentRetryDays, since ?? now, now), hard: null }[
          failure.decline
        ];
    const dunning = { failure, since, retry_at, is_disputed: failure === DISPUTED || earlier?.is_disputed === true };
    await tx.prisma.dunning.upsert({
      where: { invoice_id },
      create: { invoice_id, org_id, ...dunning },
      update: dunning,
    });
  }
}

/** Call it after `dun`, since the event says when the next try and the suspension come. */
export async function announceFailure(
  collector: Collector,
  tx: Session,
  origin: Origin,
  payment: Payment & { minorUnits: bigint },
  failure: Failure,
): Promise<void> {
  const standing = await readStanding(collector, tx.prisma, payment.org_id);
  const own = standing.debts.filter((debt) =>
    payment.invoices.some(({ invoice_id }) => invoice_id === debt.invoice_id),
  );
  await announcePayment(tx, origin, failure === DISPUTED ? "apps.payment.disputed" : "apps.payment.failed", payment, {
    failure: failureView(failure),
    next_attempt_at: isoOrNull(earliestOf(own.map((debt) => chargeTimeOf(standing, debt)))),
    suspends_at: isoOrNull(suspensionTimeOf(standing)),
  });
}

/** Returns whether it repaid any. */
async function repayShortfalls(tx: Session, { org_id, shortfalls, now }: OrgStanding): Promise<boolean> {
  if (shortfalls.length === 0) return false;
  const credits = await spendableCredits(tx.prisma, [org_id]);
  let hasRepaid = false;
  for (const { id, currency, amount } of shortfalls) {
    let owed = amount;
    for (const credit of credits) {
      if (credit.kind !== "prepaid" || credit.currency !== currency || (credit.expires_at && credit.expires_at <= now))
        continue;
      const part = leastOf(owed, credit.remaining);
      if (part === 0n) continue;
      await changeRemaining(tx.prisma, [{ id: credit.id, by: -part }]);
      [owed, credit.remaining, hasRepaid] = [owed - part, credit.remaining - part, true];
    }
    if (owed < amount) await tx.prisma.paymentAttempt.update({ where: { id }, data: { shortfall: String(owed) } });
  }
  return hasRepaid;
}

/**
 * Takes the account's lock, ends the dunning of what is no longer owed, and lifts a suspension that has lost its cause.
 * It needs nothing of Stripe. Call it first in its transaction, since the holds' lock comes before the checks' rows.
 */
export async function reviewDebts(
  collector: Collector,
  tx: Session,
  origin: Origin,
  org_id: string,
): Promise<OrgStanding> {
  await lockAccount(tx.prisma, org_id);
  const read = () => readStanding(collector, tx.prisma, org_id);
  let standing = await read();
  const hasRepaid = await repayShortfalls(tx, standing);
  const spared = standing.debts.filter((debt) => {
    if (debt.status === "uncollectible") return !standing.isSuspended;
    return !debt.dunning?.is_disputed && (!standing.isAutomatic || isBelowMinimum(standing, debt));
  });
  const ended = await tx.prisma.$executeRaw`DELETE FROM dunnings d WHERE org_id = ${org_id}::uuid
    AND (invoice_id = ANY (${spared.map(({ invoice_id }) => invoice_id)}::uuid[])
      OR (SELECT status IN ('paid', 'void') FROM invoices WHERE id = d.invoice_id))`;
  if (hasRepaid || ended > 0) standing = await read();
  const lifts = standing.isSuspended && !isPastGrace(standing);
  if (lifts) {
    await lockHolds(tx.prisma, org_id);
    for (const hold of await holdsInForce(tx.prisma, org_id))
      if (hold.cause === "unpaid") await liftHold(tx, origin, hold);
  }
  if (lifts || hasRepaid) await requestSpendingCheck(tx, org_id);
  return lifts ? read() : standing;
}

/** Call it under the account's lock. */
export async function suspend(tx: Session, origin: Origin, standing: OrgStanding): Promise<void> {
  const { org_id, debts, now } = standing;
  const late = debts.filter(({ dunning }) => (graceEndOf(standing, dunning?.since) ?? Infinity) <= now);
  const named = `${referencesOf(late.slice(0, 3))}${late.length > 3 ? " and more" : ""}`;
  const reason =
    late.length === 0
      ? "Credit that was spent has been disputed, and has not been repaid."
      : `${named} ${late.length === 1 ? "has" : "have"} not been paid.`;
  await lockHolds(tx.prisma, org_id);
  await placeHold(tx, origin, { org_id, project_id: null, cause: "unpaid", reason });
  await requestSpendingCheck(tx, org_id);
}
