import type { Database } from "../../../db/index.js";
import { created, type Handlers, ok } from "../../../handler.js";
import { recordPayment, reversePayment, voidInvoice, writeOffInvoice } from "./changes.js";
import { issueNow } from "./issue.js";
import { getInvoice, listInvoices, listLines } from "./read.js";
import { getRevenue } from "./revenue.js";
import type { InvoicingConfig } from "./settings.js";

export const invoiceHandlers = (db: Database, config: InvoicingConfig) =>
  ({
    "list<Level>Invoices": async ({ scope, query }) => ok(await listInvoices(scope, query)),
    "get<Level>Invoice": async ({ scope, path }) => ok(await getInvoice(scope, path.invoice_id)),
    "list<Level>InvoiceLines": async ({ scope, path, query }) => ok(await listLines(scope, path.invoice_id, query)),

    issueInvoices: async ({ scope }) => created({ items: await issueNow(db, config, scope) }),
    voidInvoice: async ({ scope, path, body }) => ok(await voidInvoice(scope, path.invoice_id, body.reason)),
    writeOffInvoice: async ({ scope, path, body }) => ok(await writeOffInvoice(scope, path.invoice_id, body.reason)),
    recordPayment: async ({ scope, path, body }) => created(await recordPayment(scope, path.invoice_id, body)),
    reversePayment: async ({ scope, path, body }) =>
      ok(await reversePayment(scope, path.invoice_id, path.payment_id, body.reason)),

    getRevenue: async ({ scope, query }) => ok(await getRevenue(scope, config, query.months)),
  }) satisfies Partial<Handlers>;
