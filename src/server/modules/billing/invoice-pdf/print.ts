// The whole document. The same invoice always gives the same bytes.
import { markOf, putHeading, titleOf } from "./heading.js";
import type { Printable } from "./printable.js";
import { rationed } from "./ration.js";
import { type Cell, Sheet } from "./sheet.js";
import { AMOUNTS, NOTE } from "./styles.js";
import { putTable } from "./table.js";
import type { HanForms } from "./text/fonts.js";
import { putTotals } from "./totals.js";

/** A name that has only Han characters does not say which country's it is, so the currency is the best guess. */
const HAN_FORMS: Record<string, HanForms> = { JPY: "jp", KRW: "kr", TWD: "tc", HKD: "tc", MOP: "tc" };

export async function print(printable: Printable): Promise<Buffer> {
  const { invoice, sums } = rationed(printable);
  const title = `${titleOf(invoice)} ${invoice.reference}`;
  const info = { Title: title, Creator: "Appyard", CreationDate: new Date(invoice.issued_at) };
  const sheet = new Sheet(info, HAN_FORMS[invoice.currency] ?? "sc");
  await putHeading(sheet, invoice);
  await putTable(sheet, { invoice, sums });
  await putTotals(sheet, invoice);

  const mark = markOf(invoice);
  const footer = [title, mark?.word, "Dates are in UTC. Each line is rounded to the currency's smallest unit."]
    .filter(Boolean)
    .join(" · ");
  const footerOf = (page: number, pages: number): Cell[] => [
    [{ from: 0, to: AMOUNTS.from }, [footer, NOTE]],
    [AMOUNTS, [`Page ${page} of ${pages}`, NOTE]],
  ];
  return sheet.finish(footerOf, invoice.status === "void" ? mark?.word : undefined);
}
