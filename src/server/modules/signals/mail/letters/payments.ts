import type { Schemas } from "../../../../contract/index.js";
import { letter, moment, money, plain, type Writer } from "../letter.js";

type Payment = Schemas["PaymentEvent"]["payload"];

/** Such as "12.00 EUR for INV-7, INV-8". */
const described = ({ amount, currency, invoices }: Payment): string =>
  `${money(amount, currency)} for ${invoices.map(({ reference }) => reference).join(", ") || "prepaid credit"}`;

const warning = ({ suspends_at }: Payment): string | null =>
  suspends_at &&
  `Unless what it owes is paid by ${moment(suspends_at)}, the org is suspended: its instances stop, and their data is kept.`;

export const paymentReceived: Writer<Payment> = (payment, { org }) =>
  letter(
    `Payment received from ${org.name}`,
    `${org.name} has paid ${described(payment)}. Thank you.`,
    `See its billing:\n${org.url}/billing`,
  );

export const paymentRefunded: Writer<Payment> = ({ amount, currency }, { org }) =>
  letter(
    `A refund to ${org.name}`,
    `${money(amount, currency)} is being paid back to ${org.name}, by the way that it was paid. It may take some days to arrive.`,
    `See its billing:\n${org.url}/billing`,
  );

export const paymentFailed: Writer<Payment> = async (payment, { db, org }) => {
  const { invoices, failure, next_attempt_at, attempt_id } = payment;
  const where = { id: { in: invoices.map(({ invoice_id }) => invoice_id) }, status: { in: ["paid", "void"] } };
  if (invoices.length > 0 && (await db.prisma.invoice.count({ where })) === invoices.length)
    return { skip: "Nothing was left to pay." };
  return letter(
    attempt_id ? `A payment by ${org.name} failed` : `A payment by ${org.name} is due`,
    `${org.name} has not paid ${described(payment)}. ${plain(failure?.message ?? "")}`.trim(),
    next_attempt_at && `It is tried again on ${moment(next_attempt_at)}.`,
    warning(payment),
    `Pay now, or save a payment method:\n${org.url}/billing`,
  );
};

export const paymentDisputed: Writer<Payment> = (payment, { org }) =>
  letter(
    `A payment by ${org.name} is disputed`,
    `The bank has taken back ${money(payment.amount, payment.currency)} that ${org.name} paid, so what it paid for is owed again.`,
    warning(payment),
    `See what is owed, and pay:\n${org.url}/billing`,
  );

export const refundFailed: Writer<Payment> = ({ amount, currency }, { org }) =>
  letter(
    `A refund to ${org.name} failed`,
    `A refund of ${money(amount, currency)} to ${org.name} did not go through, so that money has not been paid back. Ask the platform's team for another way.`,
    `See its billing:\n${org.url}/billing`,
  );

export const disputeEnded: Writer<Payment> = ({ amount, currency }, { org }) =>
  letter(
    `A dispute of a payment by ${org.name} has ended`,
    `The bank has returned ${money(amount, currency)} that was disputed, so it counts as paid by ${org.name} again.`,
    `See its billing:\n${org.url}/billing`,
  );
