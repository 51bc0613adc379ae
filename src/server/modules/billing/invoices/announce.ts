import { NIL } from "uuid";
import type { Schemas } from "../../../contract/index.js";
import { jsonb, type Session, sql } from "../../../db/index.js";
import type { Origin } from "../../identity/access/index.js";
import { auditRows, doneBy } from "../../signals/audit/index.js";
import { eventRows } from "../../signals/events/index.js";
import { type SummaryRow, summaryView } from "./views.js";

export interface Change {
  /** As it is afterwards. */
  invoice: SummaryRow;
  events: Schemas["InvoiceEventType"][];
  /** For the audit entry. */
  details?: object;
}

/** Writes the events and the audit entries of changes to any number of invoices, in one statement. */
export async function announce(tx: Session, origin: Origin, changes: Change[]): Promise<void> {
  const rows = changes.map(({ invoice, events, details }) => {
    const { id, org_id, number, reference, kind, status, currency, amount_due, amount_remaining } =
      summaryView(invoice);
    const payload: Schemas["InvoiceEvent"]["payload"] = {
      ...{ org_id, project_id: NIL, invoice_id: id, number, kind, status },
      ...{ currency, amount_due, amount_remaining },
    };
    return { id, org_id, number, events, payload, details: { reference, currency, amount_due, ...details } };
  });
  const { correlationId, traceparent } = origin;
  await tx.prisma.$executeRaw`
    WITH change AS (
      SELECT * FROM jsonb_to_recordset(${jsonb(rows)}) c (id text, org_id uuid, number int, events text[], payload jsonb, details jsonb)),
    audited AS (${auditRows(sql`SELECT ${doneBy(origin)}, 'succeeded', org_id, NULL, 'invoice', id,
      ${correlationId}, ${traceparent}, details FROM change ORDER BY number`)})
    ${eventRows(sql`SELECT event.type, org_id, ${NIL}::uuid, NULL, ${correlationId}, ${traceparent}, payload
      FROM change, unnest(events) WITH ORDINALITY event (type, place) ORDER BY number, event.place`)}`;
  tx.signal(`events:${NIL}`);
}
