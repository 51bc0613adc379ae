// Attempts as they are stored, and the metadata by which their intents are known at Stripe.
import { NIL } from "uuid";
import { formatAmount } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import { bigintOf, type Client, raw, type Rows, type Session, type Sql, sql } from "../../../db/index.js";
import { bySystem, type Origin } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";

export type Covered = Pick<Rows.AttemptInvoice, "invoice_id" | "number" | "reference">;

export const WHOLE = {
  invoices: { orderBy: { number: "asc" } },
  refunds: { orderBy: { seq: "asc" } },
} satisfies Rows.Prisma.PaymentAttemptInclude;

export type Attempt = Rows.Prisma.PaymentAttemptGetPayload<{ include: typeof WHOLE }>;

export const LIVE = ["pending", "processing"];

/** Their numbers must fit the 500 characters of a value of Stripe's metadata. */
export const MOST_INVOICES = 50;

/** A stored time is rounded to the millisecond, and one that was rounded up would not be due yet. */
export const AT_ONCE = raw("date_trunc('milliseconds', now())");

/** An attempt's id is also the correlation id of all that follows from it. */
export const originOf = (id: string): Origin => bySystem("collectPayment", id);

export const readAttempt = (db: Client, id: string): Promise<Attempt> =>
  db.paymentAttempt.findUniqueOrThrow({ where: { id }, include: WHOLE });

/** Whether money may still come from the org. An open checkout for a payment counts. */
export const hasLiveAttempt = async (db: Client, org_id: string): Promise<boolean> =>
  (await db.paymentAttempt.findFirst({ where: { org_id, status: { in: LIVE } }, select: { id: true } })) !== null;

/** Has attempts read again from Stripe, and discards any read that is under way. `change` sets other columns too. */
export async function markAttempts(tx: Session, where: Sql, change: Sql = sql`tries = 0`): Promise<void> {
  const marked = await tx.prisma.$executeRaw`UPDATE payment_attempts
    SET check_at = ${AT_ONCE}, revision = revision + 1, ${change} WHERE ${where}`;
  if (marked > 0) tx.signal("collection:due");
}

/** Each is cancelled at Stripe, or its checkout expired, unless it is too late for that. */
export const callOff = (tx: Session, where: Sql): Promise<void> =>
  markAttempts(tx, sql`status = 'pending' AND NOT is_called_off AND ${where}`, sql`is_called_off = true`);

export const metadataOf = (attempt: Pick<Attempt, "id" | "org_id" | "kind">, invoices: Covered[]) => ({
  appyard_org_id: attempt.org_id,
  appyard_attempt_id: attempt.id,
  appyard_kind: attempt.kind,
  ...(invoices.length > 0 && { appyard_invoices: invoices.map(({ number }) => number).join() }),
});

export const referencesOf = (invoices: Covered[]): string => invoices.map(({ reference }) => reference).join(", ");

export const invoicesView = (invoices: Covered[]): Schemas["PaymentInvoice"][] =>
  invoices.map(({ invoice_id, reference }) => ({ invoice_id, reference }));

export type NewAttempt = Pick<Attempt, "id" | "org_id" | "livemode" | "kind" | "currency" | "customer_id"> &
  Partial<Pick<Attempt, "method_id" | "session_id" | "intent_id">> & { amount: bigint; check_at: Date };

/** Call it under the account's lock. The database refuses it if one of the invoices has a live attempt. */
export async function storeAttempt(
  tx: Session,
  origin: Origin,
  attempt: NewAttempt,
  invoices: (Covered & { is_live?: boolean })[],
): Promise<Attempt> {
  const { id, org_id, kind, currency, amount } = attempt;
  const data = invoices.map(({ invoice_id, number, reference, is_live = true }) => ({
    ...{ invoice_id, number, reference, is_live },
  }));
  const stored = await tx.prisma.paymentAttempt.create({
    data: { ...attempt, amount: String(amount), invoices: { createMany: { data } } },
    include: WHOLE,
  });
  const details = { kind, currency, amount: formatAmount(amount, currency), invoices: referencesOf(invoices) };
  await recordAudit(tx.prisma, { ...origin, orgId: org_id }, { type: "payment_attempt", id, details });
  tx.signal("collection:due");
  return stored;
}

type Payload = Schemas["PaymentEvent"]["payload"];

export type Payment = Pick<Attempt, "org_id" | "currency"> & { id: string | null; invoices: Covered[] };
type Outlook = Partial<Pick<Payload, "failure" | "next_attempt_at" | "suspends_at">>;

/** Writes a payment's event and its audit entry. */
export async function announcePayment(
  tx: Session,
  origin: Origin,
  event_type: Schemas["PaymentEventType"],
  { id, org_id, currency, invoices, minorUnits }: Payment & { minorUnits: bigint },
  outlook: Outlook = {},
): Promise<void> {
  const amount = formatAmount(minorUnits, currency);
  const payload: Payload = {
    ...{ org_id, project_id: NIL, attempt_id: id, currency, amount, invoices: invoicesView(invoices) },
    ...{ failure: null, next_attempt_at: null, suspends_at: null, ...outlook },
  };
  await recordEvent(tx, origin, { event_type, payload });
  const target = id ? { type: "payment_attempt", id } : { type: "billing_account", id: org_id };
  const details = { payment: event_type.split(".").at(-1), currency, amount, code: outlook.failure?.code };
  await recordAudit(tx.prisma, { ...origin, orgId: org_id }, { ...target, details });
}

export const refundedOf = ({ refunds }: Attempt): bigint =>
  refunds.reduce((sum, { status, amount }) => (status === "failed" ? sum : sum + bigintOf(amount)), 0n);
