// An invoice as a person reads it: who, when, what for, and what is left to pay.
import type { Invoice, InvoiceCustomer, InvoiceLine, Seller } from "appyard/sdk";
import stringWidth from "string-width";
import { isZero, negated } from "../../../formats/money.js";
import { INVOICE_LINE } from "./columns.js";
import { inCurrency } from "./money.js";
import { labelled, sections } from "./sections.js";
import { tableOf } from "./table.js";
import { visible } from "./visible.js";

const dayOf = (timestamp: string): string => timestamp.slice(0, 10);

const linesOf = (text: string | null): string[] => text?.split(/\r?\n/).filter((line) => line.trim()) ?? [];

function partyOf({ name, address, tax_id, email }: Seller | InvoiceCustomer): string[] {
  return [
    name ?? "The seller's details were not set.",
    ...linesOf(address),
    ...(tax_id ? [`Tax id ${tax_id}`] : []),
    ...linesOf(email),
  ];
}

function stateOf({ kind, status, due_at, paid_at, voided_at }: Invoice): string {
  if (voided_at) return `void since ${dayOf(voided_at)}`;
  if (kind === "credit_note") return "given as credit";
  if (status === "open") return `${Date.parse(due_at) < Date.now() ? "overdue since" : "open, due"} ${dayOf(due_at)}`;
  return paid_at && status === "paid" ? `paid on ${dayOf(paid_at)}` : status;
}

function totalsOf(invoice: Invoice, tableWidth: number): string[] {
  const { currency, kind, payments } = invoice;
  const deduction = (label: string, amount: string) => (isZero(amount) ? [] : [[label, negated(amount)] as const]);
  const rows = [
    ["Subtotal", invoice.subtotal] as const,
    ...deduction("Promotional credit", invoice.promotional_credit),
    [`Tax at ${invoice.tax_percent}%`, invoice.tax] as const,
    ...deduction("Prepaid credit", invoice.prepaid_credit),
    [`${kind === "credit_note" ? "Total" : "Amount due"} (${currency})`, invoice.amount_due] as const,
    ...deduction("Paid", invoice.amount_paid),
    ...(payments.length > 0 || invoice.voided_at
      ? [[`Left to pay (${currency})`, invoice.amount_remaining] as const]
      : []),
  ];
  const width = Math.max(...rows.map(([, amount]) => amount.length));
  const room = Math.max(tableWidth - width - 2, ...rows.map(([label]) => label.length));
  return rows.map(([label, amount]) => visible(`${label.padStart(room)}  ${amount.padStart(width)}`));
}

/** `lines` are all of them, where the invoice itself has only the first. */
export function invoiceView(invoice: Invoice, lines: InvoiceLine[]): string[] {
  const { kind, reference, seller, status, payments } = invoice;
  const table = tableOf(INVOICE_LINE)(lines);
  const isPayable = status === "open" || status === "uncollectible";
  const toPay = `${inCurrency(invoice.amount_remaining, invoice.currency)}, quoting ${reference}`;
  return sections(
    labelled([
      [kind === "credit_note" ? "Credit note" : "Invoice", [`${reference}, ${stateOf(invoice)}`]],
      ["Issued", [`${dayOf(invoice.issued_at)}, for ${invoice.period}`]],
      ["From", partyOf(seller)],
      ["To", partyOf(invoice.customer)],
    ]),
    table,
    totalsOf(invoice, stringWidth(table[0] ?? "")),
    tableOf("payment=id received_at amount reference reversed_at")(payments),
    isPayable ? labelled([["Pay", [toPay, ...linesOf(seller.payment_instructions)]]]) : [],
  );
}
