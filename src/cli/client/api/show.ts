// Prints what an operation answered.
import { type Drain, explainQueue, type Invoice, type Queue, type Warning } from "appyard/sdk";
import { resultOf, type ResultShape } from "../contract.js";
import { Failure } from "../failure.js";
import { isObject, type JsonObject } from "../../../formats/json.js";
import { COLUMNS } from "../output/columns.js";
import { type Format, type Layout, printList, printOne, printText } from "../output/print.js";
import { note, writeLines } from "../output/streams.js";
import { VIEWS } from "../output/views.js";
import type { Page, Session } from "../session.js";
import { showInvoice } from "./invoices.js";
import type { Request } from "./request.js";
import { showDrain } from "./show-drain.js";

export const layoutOf = ({ name, fields }: ResultShape, columns?: string): Layout => ({
  columns: columns ?? COLUMNS[name] ?? fields.join(" "),
  fields,
});

/** An instance's warnings have a code too, and a price's are only text. */
const warningsOf = ({ warnings = [] }: JsonObject): string[] =>
  (warnings as (Warning | string)[]).map((each) => `Warning: ${typeof each === "string" ? each : each.message}`);

export async function showList(
  format: Format,
  shape: ResultShape,
  pages: AsyncIterable<Page> | Page[],
  columns?: string,
): Promise<void> {
  async function* batches() {
    const warnings = new Set<string>();
    for await (const { items } of pages) {
      yield items;
      if (shape.name === "Rate") for (const warning of items.flatMap(warningsOf)) warnings.add(warning);
    }
    for (const warning of warnings) note(format, warning);
  }
  if (!shape.isReport) return printList(format, batches(), layoutOf(shape, columns));

  const all: Page[] = [];
  for await (const page of pages) all.push(page);
  const { next_cursor, ...report }: JsonObject = { ...all[0] };
  const items = all.flatMap((page) => page.items);
  if (format.json) return printOne(format, { ...report, items });
  const total = isObject(report.total) && !format.csv && !format.field ? [{ key: "total", ...report.total }] : [];
  await printList(format, [[...items, ...total]], layoutOf(shape));
  if (report.truncated) note(format, "There is more than is shown. `audit list` and `events` have all of it.");
}

export async function showResult(session: Session, request: Request, result: unknown): Promise<void> {
  const { operation, query } = request;
  const { flags, url } = session;
  const shape = resultOf(operation, query.dry_run === true);
  const isForPeople = !flags.json && !flags.csv && flags.field === undefined;
  if (typeof result === "string") return flags.json ? printOne(flags, { csv: result }) : printText(result);
  if (!isObject(result)) return flags.json ? printOne(flags, {}) : note(flags, "Done.");
  if (shape.name === "DrainItem") return showDrain(session, result as Drain, layoutOf(shape));
  if (operation.operationId === "issueInvoices" && isForPeople && (result.items as []).length === 0)
    return note(flags, "The org has no charges to invoice, so nothing was issued.");
  if (shape.kind === "list") return showList(flags, shape, [{ ...result, items: (result.items ?? result.apps) as [] }]);

  const link = shape.name === "IssuedInvitation" && { link: `${url}/invitation#${String(result.token)}` };
  const isBrief = operation.method !== "get" && !query.dry_run;
  const view = VIEWS[shape.name];
  if (isForPeople && view) writeLines(view(result as never));
  else if (isForPeople && shape.name === "Invoice" && !isBrief) await showInvoice(session, request, result as Invoice);
  else printOne(flags, link ? { ...result, ...link } : result, isBrief ? COLUMNS[shape.name] : undefined);
  for (const warning of warningsOf(result)) note(flags, warning);
  // An instance that waits says so in the reason of its operation.
  if (result.queue && !result.operation) note(flags, explainQueue(result.queue as NonNullable<Queue>));
  if ((result.token ?? result.secret) && isForPeople)
    note(flags, `The ${result.token ? "token" : "secret"} is shown only now.`);
  if (shape.name === "Invitation" && result.state === "accepted") {
    const remedy = `\`membership delete ${String(result.accepted_by_user_id)}\` in the same place takes the role away`;
    note(flags, `Warning: It was not revoked, since it has been accepted. ${remedy}.`);
  }
  if (shape.name === "Mail" && result.state === "failed") throw new Failure("outcome_failed", "The mail was not sent.");
  if (shape.name === "DeliveryAttempt" && !result.succeeded)
    throw new Failure("outcome_failed", "The endpoint did not take the test event.");
}
