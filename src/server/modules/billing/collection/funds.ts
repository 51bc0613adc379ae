// Where an attempt's money is: on its invoices, or in its one credit. Call all of these under the account's lock.
import { leastOf } from "../../../../formats/money.js";
import { bigintOf, clockNow, type Session } from "../../../db/index.js";
import { addCredit, resizeCredit } from "../accounts/index.js";
import { receivePayment, remainingOf, takeBackPayment } from "../invoices/index.js";
import { type Attempt, type Covered, originOf, referencesOf } from "./attempts.js";

const currentOf = (tx: Session, { id }: Attempt) => tx.prisma.paymentAttempt.findUniqueOrThrow({ where: { id } });

export async function giveCredit(tx: Session, attempt: Attempt, minorUnits: bigint): Promise<void> {
  if (minorUnits === 0n) return;
  const { id, org_id, currency, credit_id } = await currentOf(tx, attempt);
  if (credit_id) return resizeCredit(tx, org_id, credit_id, minorUnits);
  const description =
    attempt.invoices.length > 0 ? `Paid beyond ${referencesOf(attempt.invoices.slice(-1))}` : "Top-up";
  const credit = { org_id, kind: "prepaid", currency, description, expires_at: null, credit_note_id: null };
  const added = await addCredit(tx, originOf(id), credit, minorUnits);
  await tx.prisma.paymentAttempt.update({ where: { id }, data: { credit_id: added.id } });
}

/** Lowers the credit by up to that much, as far as it is unspent. Returns by how much. */
export async function takeCredit(tx: Session, attempt: Attempt, most: bigint): Promise<bigint> {
  const { org_id, credit_id } = await currentOf(tx, attempt);
  if (!credit_id) return 0n;
  const { remaining } = await tx.prisma.credit.findUniqueOrThrow({ where: { id: credit_id } });
  const taken = leastOf(most, bigintOf(remaining));
  if (taken > 0n) await resizeCredit(tx, org_id, credit_id, -taken);
  return taken;
}

/** Pays up to that much of what remains on the invoice. Returns how much. */
async function payInvoice(tx: Session, attempt: Attempt, invoiceId: string, most: bigint): Promise<bigint> {
  const invoice = await tx.prisma.invoice.findUniqueOrThrow({ where: { id: invoiceId } });
  const minorUnits = leastOf(most, remainingOf(invoice));
  if (minorUnits === 0n) return 0n;
  await receivePayment(tx, originOf(attempt.id), invoice, {
    ...{ method: "stripe", minorUnits, attempt_id: attempt.id, reference: attempt.intent_id },
    received_at: await clockNow(tx.prisma),
  });
  return minorUnits;
}

/** Money has come, or come back. It repays the attempt's shortfall, then pays its invoices, and the rest is credit. */
export async function payIn(tx: Session, attempt: Attempt, minorUnits: bigint): Promise<void> {
  const repaid = leastOf(minorUnits, bigintOf((await currentOf(tx, attempt)).shortfall));
  if (repaid > 0n)
    await tx.prisma.paymentAttempt.update({
      where: { id: attempt.id },
      data: { shortfall: { decrement: String(repaid) } },
    });
  let left = minorUnits - repaid;
  for (const { invoice_id } of attempt.invoices) left -= await payInvoice(tx, attempt, invoice_id, left);
  await giveCredit(tx, attempt, left);
}

/** Money has been taken back: from the credit, then from the invoices, newest first. Returns those, and the shortfall. */
export async function takeOut(
  tx: Session,
  attempt: Attempt,
  minorUnits: bigint,
): Promise<{ reopened: Covered[]; shortfall: bigint }> {
  let left = minorUnits - (await takeCredit(tx, attempt, minorUnits));
  const reopened: Covered[] = [];
  for (const covered of attempt.invoices.toReversed()) {
    const { invoice_id } = covered;
    const where = { invoice_id, attempt_id: attempt.id, reversed_at: null };
    for (const payment of await tx.prisma.payment.findMany({ where, orderBy: { seq: "desc" } })) {
      if (left === 0n) break;
      const invoice = await tx.prisma.invoice.findUniqueOrThrow({ where: { id: invoice_id } });
      await takeBackPayment(tx, originOf(attempt.id), invoice, payment, "Disputed");
      // A payment never changes, so the part that is not disputed is recorded anew.
      const taken = leastOf(left, bigintOf(payment.amount));
      await payInvoice(tx, attempt, invoice_id, bigintOf(payment.amount) - taken);
      left -= taken;
      if (!reopened.includes(covered)) reopened.unshift(covered);
    }
  }
  return { reopened, shortfall: left };
}
