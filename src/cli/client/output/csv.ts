import { plainText, visible } from "./visible.js";

const NUMBER = /^-?\d+(\.\d+)?$/;

/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe before it. */
function cellOf(value: unknown): string {
  const text = visible(plainText(value));
  const safe = /^\s*[=+\-@]/.test(text) && !NUMBER.test(text) ? `'${text}` : text;
  return /[",]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export const csvLine = (values: unknown[]): string => `${values.map(cellOf).join(",")}\r\n`;
