// Bounds what an invoice's names can cost to print: each different character adds its outline to the file.
import type { Printable } from "./printable.js";

/** About as many as a reader of Chinese knows. */
const MAX_DIFFERENT_CHARACTERS = 4_000;

const graphemes = new Intl.Segmenter("en", { granularity: "grapheme" });

/** Once the table has that many, a name ends in an ellipsis at its first new one. ASCII is always printed. */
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
    description: cut(line.description),
    instance_name: line.instance_name && cut(line.instance_name),
  }));
  const payments = invoice.payments.map((payment) => ({
    ...payment,
    reference: payment.reference && cut(payment.reference),
  }));
  return { invoice: { ...invoice, lines, payments }, sums: sums?.map((sum) => ({ ...sum, ...namesOf(sum) })) };
}
