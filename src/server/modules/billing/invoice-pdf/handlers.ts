import { keyedLimit } from "../../../db/index.js";
import { BinaryBody, type Handlers } from "../../../handler.js";
import { threadsOf } from "../../../threads.js";
import type { Scope } from "../../identity/access/index.js";
import type { Printable } from "./printable.js";
import { readPrintable } from "./read.js";

type Place = Pick<Scope, "db" | "orgId">;

const onThread = threadsOf<Printable>("billing/invoice-pdf/worker.js", 1);

/** A tenant's requests queue before they read, so those that wait hold no lines in memory. */
const inQueue = keyedLimit(1);

function print(place: Place, id: string): Promise<{ reference: string; pdf: Buffer }> {
  const tenant = place.orgId ?? "platform";
  return inQueue(tenant, async () => {
    const printable = await readPrintable(place, id);
    const pdf = Buffer.from(await onThread<string>(tenant, printable), "base64");
    return { reference: printable.invoice.reference, pdf };
  });
}

export const printInvoice = async (place: Place, id: string): Promise<Buffer> => (await print(place, id)).pdf;

export const invoicePdfHandlers = {
  "get<Level>InvoicePdf": async ({ scope, path }) => {
    const { reference, pdf } = await print(scope, path.invoice_id);
    // The contract allows only letters, digits, `.`, `_` and `-` in a reference.
    const headers = { "Content-Disposition": `attachment; filename="${reference}.pdf"` };
    return { status: 200 as const, headers, body: new BinaryBody("application/pdf", pdf) };
  },
} satisfies Partial<Handlers>;
