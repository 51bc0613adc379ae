import { keyedLimit } from "../../../db/index.js";
import { BinaryBody, type Handlers } from "../../../handler.js";
import { threadsOf } from "../../../threads.js";
import type { Printable } from "./printable.js";
import { readPrintable } from "./read.js";

const onThread = threadsOf<Printable>("billing/invoice-pdf/worker.js", 1);

/** A tenant's requests queue before they read, so those that wait hold no lines in memory. */
const inQueue = keyedLimit(1);

export const invoicePdfHandlers = {
  "get<Level>InvoicePdf": ({ scope, path }) => {
    const tenant = scope.orgId ?? "platform";
    return inQueue(tenant, async () => {
      const printable = await readPrintable(scope, path.invoice_id);
      const pdf = Buffer.from(await onThread<string>(tenant, printable), "base64");
      // The contract allows only letters, digits, `.`, `_` and `-` in a reference.
      const headers = { "Content-Disposition": `attachment; filename="${printable.invoice.reference}.pdf"` };
      return { status: 200 as const, headers, body: new BinaryBody("application/pdf", pdf) };
    });
  },
} satisfies Partial<Handlers>;
