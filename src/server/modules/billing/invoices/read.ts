import { found } from "../../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import {
  allOf,
  type Client,
  decodeCursor,
  encodeCursor,
  hasWordsIn,
  type Page,
  type PageQuery,
  type Rows,
  skip,
  sql,
  toPage,
} from "../../../db/index.js";
import type { Scope, Target } from "../../identity/access/index.js";
import { ownedBy } from "../usage/index.js";
import { lineView, paymentView, summaryView } from "./views.js";

type Invoice = Schemas["Invoice"];
type Line = Schemas["InvoiceLine"];

const LINES_AT_A_TIME = 1_000;

const counterOf = (kind: string, cursor: string): number => Number(decodeCursor(kind, /^\d{1,9}$/, cursor));

export const findInvoice = async (db: Client, { orgId }: Target, id: string): Promise<Rows.Invoice> =>
  found(await db.invoice.findUnique({ where: { id, org_id: orgId ?? skip } }), `invoice ${id}`);

/** Positions count from 1 with no gap, so a range of them bounds the work whatever the plan. */
const linesAfter = (db: Client, invoice_id: string, position: number, count: number): Promise<Rows.InvoiceLine[]> =>
  db.$queryRaw`SELECT * FROM invoice_lines WHERE invoice_id = ${invoice_id}::uuid
    AND position > ${position} AND position <= ${position + count} ORDER BY position`;

export async function invoiceView(db: Client, row: Rows.Invoice): Promise<Invoice> {
  const lines = await linesAfter(db, row.id, 0, LINES_AT_A_TIME);
  const payments = await db.payment.findMany({ where: { invoice_id: row.id }, orderBy: { seq: "asc" } });
  return {
    ...summaryView(row),
    seller: row.seller as Invoice["seller"],
    lines: lines.map((line) => lineView(line, row.currency)),
    credits: row.credits as Invoice["credits"],
    payments: payments.map((payment) => paymentView(payment, row.currency)),
  };
}

/** It has the first 1,000 lines. It takes no lock, so that it can be read while the database takes no writes. */
export async function getInvoice(scope: Pick<Scope, "db" | "orgId">, id: string): Promise<Invoice> {
  const { prisma } = scope.db;
  const row = await findInvoice(prisma, scope, id);
  const view = await invoiceView(prisma, row);
  // A payment that came meanwhile would be listed, but not counted.
  return row.amount_paid.equals((await findInvoice(prisma, scope, id)).amount_paid) ? view : getInvoice(scope, id);
}

export async function listLines(scope: Scope, id: string, query: PageQuery): Promise<Page<Line>> {
  const { prisma } = scope.db;
  const { currency } = await findInvoice(prisma, scope, id);
  const after = query.cursor === undefined ? 0 : counterOf("lines", query.cursor);
  return toPage(
    await linesAfter(prisma, id, after, query.limit + 1),
    query,
    ({ position }) => encodeCursor("lines", String(position)),
    (line) => lineView(line, currency),
  );
}

/** All of an invoice's lines, in order. It holds 1,000 at a time, and no connection in between. */
export async function* readLines(scope: Scope, id: string): AsyncGenerator<Line> {
  let cursor: string | undefined;
  do {
    const page = await listLines(scope, id, { limit: LINES_AT_A_TIME, cursor });
    yield* page.items;
    cursor = page.next_cursor ?? undefined;
  } while (cursor);
}

export async function listInvoices(
  scope: Scope,
  query: QueryOf<"listOrgInvoices">,
): Promise<Page<Schemas["InvoiceSummary"]>> {
  const { cursor, period, org_id, status, overdue, search, limit } = query;
  const where = allOf(
    ownedBy(scope, "i"),
    cursor !== undefined && sql`number < ${counterOf("invoices", cursor)}`,
    period && sql`period = ${period}`,
    org_id && sql`org_id = ${org_id}::uuid`,
    status && sql`status = ${status}`,
    overdue && sql`status = 'open' AND due_at <= now()`,
    hasWordsIn(search, [sql`reference`, sql`customer ->> 'name'`]),
  );
  const rows = await scope.db.prisma.$queryRaw<Rows.Invoice[]>`
    SELECT * FROM invoices i WHERE ${where} ORDER BY number DESC LIMIT ${limit + 1}`;
  return toPage(rows, query, ({ number }) => encodeCursor("invoices", String(number)), summaryView);
}
