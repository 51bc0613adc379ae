// What the thread is given to print.
import type { Schemas } from "../../../contract/index.js";

/** An invoice with more lines is printed as sums, of which there are at most as many. */
export const MAX_LINES = 1_000;

/** The latest are listed. "Paid" is the sum of them all. */
export const MAX_PAYMENTS = 100;

export type Line = Schemas["InvoiceLine"];

export interface AppSum extends Pick<Line, "project_id" | "project_name" | "app_slug" | "app_name" | "amount"> {
  lines: number;
}

export interface Printable {
  invoice: Schemas["Invoice"];
  /** In place of its lines, if it has too many. Those that are left out are the smallest. */
  sums?: AppSum[];
}
