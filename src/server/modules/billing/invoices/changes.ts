// What can happen to an invoice once it is issued.
import { formatAmount } from "../../../../formats/money.js";
import { ApiError, found, invalidField } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { minorUnitsOf } from "../../../contract/money.js";
import { timeOf } from "../../../contract/time.js";
import { bigintOf, type Client, clockNow, type Rows, secondsAfter, type Session } from "../../../db/index.js";
import type { Origin, Scope } from "../../identity/access/index.js";
import { changeRemaining, lockAccount, takeBackCredit } from "../accounts/index.js";
import { requestCollection, requestSpendingCheck } from "../holds/index.js";
import { announce, type Change } from "./announce.js";
import { freeCharges } from "./charges.js";
import { findInvoice, invoiceView } from "./read.js";
import { remainingOf } from "./views.js";

type Invoice = Schemas["Invoice"];

/** An invoice is read with all of its payments. */
const MOST_PAYMENTS = 1_000;

const refusal = ({ reference, status }: Rows.Invoice, problem: string): ApiError =>
  new ApiError("invalid_state", `${reference} ${problem}.`, { status });

/** Money may be on its way through Stripe, so nothing else may settle the invoice. */
export async function checkNoLiveAttempt(db: Client, { id, reference }: Rows.Invoice): Promise<void> {
  if (await db.attemptInvoice.findFirst({ where: { invoice_id: id, is_live: true } }))
    throw new ApiError(
      "payment_in_progress",
      `A payment of ${reference} through Stripe has not ended. Wait for its outcome.`,
    );
}

/** Runs `change` under the lock of the invoice's account, with the invoice as it is then. */
function changeInvoice(
  scope: Scope,
  id: string,
  change: (tx: Session, invoice: Rows.Invoice) => Promise<Rows.Invoice>,
): Promise<Invoice> {
  return scope.db.transaction(async (tx) => {
    await lockAccount(tx.prisma, (await findInvoice(tx.prisma, scope, id)).org_id);
    return invoiceView(tx.prisma, await change(tx, await findInvoice(tx.prisma, scope, id)));
  });
}

async function save(
  tx: Session,
  origin: Origin,
  id: string,
  { data, ...change }: Omit<Change, "invoice"> & { data: Rows.Prisma.InvoiceUpdateInput },
): Promise<Rows.Invoice> {
  const invoice = await tx.prisma.invoice.update({ where: { id }, data });
  await announce(tx, origin, [{ invoice, ...change }]);
  await requestSpendingCheck(tx, invoice.org_id);
  await requestCollection(tx, [invoice.org_id]);
  return invoice;
}

type Money = Pick<Schemas["Payment"], "method" | "reference"> & {
  minorUnits: bigint;
  received_at: Date;
  attempt_id?: string;
};

/** Money has come for an invoice, by whatever method. Call it under the account's lock. */
export async function receivePayment(
  tx: Session,
  origin: Origin,
  invoice: Rows.Invoice,
  money: Money,
): Promise<Rows.Invoice> {
  const { id: invoice_id, currency } = invoice;
  const { minorUnits, ...fields } = money;
  const remaining = remainingOf(invoice);
  if (remaining === 0n) throw refusal(invoice, `is ${invoice.status}, so nothing remains to pay`);
  if (minorUnits <= 0n || minorUnits > remaining)
    throw invalidField(
      "amount",
      `must be more than 0, and at most the ${formatAmount(remaining, currency)} ${currency} that remain`,
    );
  const isPaid = minorUnits === remaining;
  if (!isPaid && (await tx.prisma.payment.count({ where: { invoice_id } })) >= MOST_PAYMENTS)
    throw invalidField("amount", `must be all that remains, since the invoice has had ${MOST_PAYMENTS} payments`);
  const payment = await tx.prisma.payment.create({ data: { ...fields, invoice_id, amount: String(minorUnits) } });
  return save(tx, origin, invoice_id, {
    data: {
      amount_paid: { increment: String(minorUnits) },
      ...(isPaid && { status: "paid", paid_at: money.received_at }),
    },
    events: isPaid ? ["apps.invoice.payment_recorded", "apps.invoice.paid"] : ["apps.invoice.payment_recorded"],
    details: { payment_id: payment.id, method: money.method, amount: formatAmount(minorUnits, currency) },
  });
}

export const recordPayment = (scope: Scope, id: string, request: Schemas["PaymentCreate"]): Promise<Invoice> =>
  changeInvoice(scope, id, async (tx, invoice) => {
    const { amount, currency = invoice.currency, reference = null } = request;
    if (currency !== invoice.currency) throw invalidField("currency", `must be the invoice's, ${invoice.currency}`);
    const now = await clockNow(tx.prisma);
    const received_at = request.received_at === undefined ? now : timeOf("received_at", request.received_at);
    // The caller's clock may be a little ahead of the database's.
    if (received_at > secondsAfter(now, 300)) throw invalidField("received_at", "must not be in the future");
    const minorUnits = amount === undefined ? remainingOf(invoice) : minorUnitsOf("amount", amount, currency);
    const paid = await receivePayment(tx, scope, invoice, { method: "manual", minorUnits, reference, received_at });
    await checkNoLiveAttempt(tx.prisma, invoice);
    return paid;
  });

/** Call it under the account's lock. */
export async function takeBackPayment(
  tx: Session,
  origin: Origin,
  invoice: Rows.Invoice,
  { id, amount }: Rows.Payment,
  reason: string,
): Promise<Rows.Invoice> {
  await tx.prisma.payment.update({ where: { id }, data: { reversed_at: await clockNow(tx.prisma) } });
  const status = invoice.status === "paid" ? "open" : invoice.status;
  return save(tx, origin, invoice.id, {
    data: { amount_paid: { decrement: amount }, status, paid_at: null },
    events: ["apps.invoice.payment_reversed"],
    details: { payment_id: id, amount: formatAmount(bigintOf(amount), invoice.currency), reason },
  });
}

export const reversePayment = (scope: Scope, id: string, paymentId: string, reason: string): Promise<Invoice> =>
  changeInvoice(scope, id, async (tx, invoice) => {
    const where = { id: paymentId, invoice_id: id };
    const payment = found(await tx.prisma.payment.findUnique({ where }), `payment ${paymentId} on this invoice`);
    if (payment.reversed_at)
      throw new ApiError("invalid_state", "The payment has been reversed already.", { status: "reversed" });
    if (payment.attempt_id)
      throw new ApiError("invalid_state", "The payment came through Stripe, so it cannot be reversed. Refund it.");
    return takeBackPayment(tx, scope, invoice, payment, reason);
  });

/** Call it under the account's lock. */
export async function writeOff(
  tx: Session,
  origin: Origin,
  invoice: Rows.Invoice,
  reason: string,
): Promise<Rows.Invoice> {
  if (invoice.status !== "open") throw refusal(invoice, `is ${invoice.status}, and only an open one is written off`);
  await checkNoLiveAttempt(tx.prisma, invoice);
  const data = { status: "uncollectible" };
  return save(tx, origin, invoice.id, { data, events: ["apps.invoice.written_off"], details: { reason } });
}

export const writeOffInvoice = (scope: Scope, id: string, reason: string): Promise<Invoice> =>
  changeInvoice(scope, id, (tx, invoice) => writeOff(tx, scope, invoice, reason));

export const voidInvoice = (scope: Scope, id: string, reason: string): Promise<Invoice> =>
  changeInvoice(scope, id, async (tx, invoice) => {
    if (invoice.status === "void") throw refusal(invoice, "is void already");
    if (!invoice.amount_paid.isZero()) throw refusal(invoice, "has payments. Reverse them first");
    await checkNoLiveAttempt(tx.prisma, invoice);
    const given = await tx.prisma.credit.findMany({ where: { credit_note_id: id } });
    // Credit is revoked when it is paid out, and the freed charges would give it a second time.
    if (given.some(({ revoked_at }) => revoked_at))
      throw refusal(invoice, "gave credit that has been revoked, and may have been refunded");
    if (given.some(({ remaining, amount }) => remaining.lt(amount)))
      throw refusal(invoice, "gave credit that later invoices have used. Void those first");
    const voided = await save(tx, scope, id, {
      data: { status: "void", paid_at: null, voided_at: await clockNow(tx.prisma) },
      events: ["apps.invoice.voided"],
      details: { reason },
    });
    await freeCharges(tx.prisma, invoice);
    const returned = (invoice.credits as Invoice["credits"]).map(({ credit_id, amount }) => ({
      id: credit_id,
      by: minorUnitsOf("amount", amount, invoice.currency),
    }));
    await changeRemaining(tx.prisma, returned);
    for (const credit of given) await takeBackCredit(tx, scope, credit.id, reason);
    return voided;
  });
