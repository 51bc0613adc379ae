import { formatAmount } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import { raw } from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import type { InvoicingConfig } from "./settings.js";

type Revenue = Schemas["Revenue"];

const MOST_DEBTORS = 20;

const DEBT = raw(`currency, count(*)::int AS invoices, sum(amount_due - amount_paid)::text AS amount,
  coalesce(sum(amount_due - amount_paid) FILTER (WHERE due_at <= now()), 0)::text AS overdue`);

/** Formats those of the row's fields that are sums of minor units. */
const withAmounts = <Row extends { currency: string }>(row: Row, ...fields: (keyof Row)[]): Row => ({
  ...row,
  ...Object.fromEntries(fields.map((field) => [field, formatAmount(BigInt(row[field] as string), row.currency)])),
});

export async function getRevenue({ db }: Scope, config: InvoicingConfig, months: number): Promise<Revenue> {
  // A credit note counts as a negative payment, since its credit counts as a payment when it is used.
  const periods = await db.prisma.$queryRaw<Revenue["periods"]>`
    SELECT period, currency, count(*)::int AS invoices, sum(subtotal - promotional_credit)::text AS revenue, sum(tax)::text AS tax,
      sum(amount_paid + prepaid_credit + least(amount_due, 0))::text AS paid,
      coalesce(sum(amount_due - amount_paid) FILTER (WHERE status = 'uncollectible'), 0)::text AS written_off
    FROM invoices WHERE status <> 'void' AND period > to_char(now() - make_interval(months => ${months}::int), 'YYYY-MM')
    GROUP BY 1, 2 ORDER BY 1 DESC, 2`;
  const owed = await db.prisma.$queryRaw<Revenue["owed"]>`
    SELECT ${DEBT} FROM invoices WHERE status = 'open' GROUP BY 1 ORDER BY 1`;
  const debtors = await db.prisma.$queryRaw<Revenue["debtors"]>`
    SELECT currency, invoices, amount, overdue, org_id, (SELECT display_name FROM organizations WHERE id = org_id) AS org_name
    FROM (SELECT ${DEBT}, org_id,
        row_number() OVER (PARTITION BY currency ORDER BY sum(amount_due - amount_paid) DESC, org_id) AS rank
      FROM invoices WHERE status = 'open' GROUP BY currency, org_id) debt
    WHERE rank <= ${MOST_DEBTORS} ORDER BY currency, rank`;
  return {
    invoicing_from: config.invoicingFrom ?? null,
    periods: periods.map((row) => withAmounts(row, "revenue", "tax", "paid", "written_off")),
    owed: owed.map((row) => withAmounts(row, "amount", "overdue")),
    debtors: debtors.map((row) => withAmounts(row, "amount", "overdue")),
  };
}
