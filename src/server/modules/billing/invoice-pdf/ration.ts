// Bounds what an invoice's names can cost to print: each different character adds its outline to the file.
import type { Printable } from "./printable.js";

const MAX_DIFFERENT_CHARACTERS = 2_000;

/** No name is longer. A description can be, with an adjustment's reason, but its three lines seldom hold as many. */
const MAX_LENGTH = 200;

const graphemes = new Intl.Segmenter("en", { granularity: "grapheme" });

function shortened(text: string): string {
  const characters = [...text];
  return characters.length > MAX_LENGTH ? `${characters.slice(0, MAX_LENGTH).join("")}…` : text;
}

/** Once the table has all its different characters, a name ends in an ellipsis at its first new one. ASCII is always printed. */
export function rationed({ invoice, sums }: Printable): Printable {
  const seen = new Set<string>();
  function cut(name: string): string {
    if (/^\p{ASCII}*$/u.test(name)) return name;
    for (const { segment, index } of graphemes.segment(name)) {
      if (seen.has(segment) || /^\p{ASCII}+$/u.test(segment)) continue;
      if (seen.size === MAX_DIFFERENT_CHARACTERS) return `${name.slice(0, index)}…`;
      seen.add(segment);
    }
    return name;
  }
  const namesOf = ({ project_name, app_name }: { project_name: string | null; app_name: string | null }) => ({
    project_name: project_name && cut(project_name),
    app_name: app_name && cut(app_name),
  });
  const lines = invoice.lines.map((line) => ({
    ...line,
    ...namesOf(line),
    description: cut(shortened(line.description)),
    instance_name: line.instance_name && cut(line.instance_name),
  }));
  const payments = invoice.payments.map((payment) => ({
    ...payment,
    reference: payment.reference && cut(payment.reference),
  }));
  return { invoice: { ...invoice, lines, payments }, sums: sums?.map((sum) => ({ ...sum, ...namesOf(sum) })) };
}
