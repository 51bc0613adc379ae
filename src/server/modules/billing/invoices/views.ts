import { formatAmount, formatQuantity } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import { bigintOf, isoOrNull, type Rows } from "../../../db/index.js";

type Summary = Schemas["InvoiceSummary"];
export type SummaryRow = Omit<Rows.Invoice, "seller" | "credits">;

export const remainingOf = ({ status, amount_due, amount_paid }: SummaryRow): bigint =>
  status === "void" || status === "paid" ? 0n : bigintOf(amount_due) - bigintOf(amount_paid);

export function summaryView(row: SummaryRow): Summary {
  const { id, number, reference, org_id, period, currency, tax_percent, line_count } = row;
  const money = (amount: Rows.Prisma.Decimal) => formatAmount(bigintOf(amount), currency);
  return {
    ...{ id, number, reference, org_id, period, currency, tax_percent, line_count },
    kind: row.subtotal.isNegative() ? "credit_note" : "invoice",
    status: row.status as Summary["status"],
    customer: row.customer as Summary["customer"],
    subtotal: money(row.subtotal),
    promotional_credit: money(row.promotional_credit),
    tax: money(row.tax),
    prepaid_credit: money(row.prepaid_credit),
    credit_applied: formatAmount(bigintOf(row.promotional_credit) + bigintOf(row.prepaid_credit), currency),
    amount_due: money(row.amount_due),
    amount_paid: money(row.amount_paid),
    amount_remaining: formatAmount(remainingOf(row), currency),
    issued_at: row.issued_at.toISOString(),
    due_at: row.due_at.toISOString(),
    paid_at: isoOrNull(row.paid_at),
    voided_at: isoOrNull(row.voided_at),
  };
}

export const lineView = (
  { invoice_id, position, kind, quantity, amount, ...line }: Rows.InvoiceLine,
  currency: string,
): Schemas["InvoiceLine"] => ({
  kind: kind as Schemas["InvoiceLine"]["kind"],
  ...line,
  quantity: quantity && formatQuantity(bigintOf(quantity)),
  amount: formatAmount(bigintOf(amount), currency),
});

export const paymentView = (row: Rows.Payment, currency: string): Schemas["Payment"] => ({
  id: row.id,
  method: row.method as Schemas["Payment"]["method"],
  currency,
  amount: formatAmount(bigintOf(row.amount), currency),
  reference: row.reference,
  received_at: row.received_at.toISOString(),
  reversed_at: isoOrNull(row.reversed_at),
});
