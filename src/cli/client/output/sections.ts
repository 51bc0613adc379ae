// The layout of the results that have a view of their own.
import { visible } from "./visible.js";

/** Puts an empty line between those that have lines. */
export const sections = (...all: string[][]): string[] =>
  all.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));

/** Each label beside the first of its lines. One that has no lines is left out. */
export function labelled(rows: [label: string, lines: string[]][]): string[] {
  const width = Math.max(...rows.map(([label, lines]) => (lines.length > 0 ? label.length : 0)));
  return rows.flatMap(([label, lines]) =>
    lines.map((line, index) => `${(index === 0 ? label : "").padEnd(width)}  ${visible(line)}`),
  );
}
