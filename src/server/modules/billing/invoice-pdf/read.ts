import { formatAmount } from "../../../../formats/money.js";
import type { Scope } from "../../identity/access/index.js";
import { getInvoice } from "../invoices/index.js";
import { type AppSum, MAX_LINES, type Printable } from "./printable.js";

export async function readPrintable(scope: Pick<Scope, "db" | "orgId">, id: string): Promise<Printable> {
  const invoice = await getInvoice(scope, id);
  if (invoice.line_count <= MAX_LINES) return { invoice };
  const rows = await scope.db.prisma.$queryRaw<AppSum[]>`
    SELECT project_id, project_name, app_slug, app_name, lines, amount::text FROM (
      SELECT project_id, project_name, app_slug, app_name, count(*)::int AS lines, sum(amount) AS amount, min(position) AS first
      FROM invoice_lines WHERE invoice_id = ${invoice.id}::uuid
      GROUP BY 1, 2, 3, 4 ORDER BY abs(sum(amount)) DESC, first LIMIT ${MAX_LINES}) largest
    ORDER BY first`;
  const sums = rows.map((row) => ({ ...row, amount: formatAmount(BigInt(row.amount), invoice.currency) }));
  return { invoice: { ...invoice, lines: [] }, sums };
}
