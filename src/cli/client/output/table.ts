import stringWidth from "string-width";
import { isObject, type JsonObject, pathOf, valueAt } from "../../../formats/json.js";
import { FIGURES, WORKED_OUT } from "./columns.js";
import { plainText, visible } from "./visible.js";

const TIMESTAMP = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)\.\d+Z$/;

function cellOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(cellOf).join(", ");
  if (!isObject(value)) return visible(plainText(value)).replace(TIMESTAMP, "$1Z");
  return Object.entries(value)
    .filter(([, each]) => each !== null)
    .map(([key, each]) => `${visible(key)}=${cellOf(each)}`)
    .join(" ");
}

function readerOf(column: string): (item: JsonObject) => unknown {
  if (column.startsWith(":")) return (item) => WORKED_OUT[column.slice(1)]?.(item as never);
  const path = pathOf(column);
  return (item) => valueAt(item, path);
}

/**
 * `columns` is paths with spaces between, each with an optional `heading=` before it. The function that it returns
 * lays out one batch of rows after another, so a long list or a feed prints as it arrives.
 */
export function tableOf(columns: string): (items: JsonObject[]) => string[] {
  const parts = columns.split(" ").map((column) => column.split("="));
  const readers = parts.map((part) => readerOf(part.at(-1) ?? ""));
  const areFigures = parts.map((part) => FIGURES.has(pathOf(part.at(-1) ?? "").at(-1) ?? ""));
  let heading = [parts.map(([name = ""]) => name.replace(/_(at|slug)$/, "").toUpperCase())];
  const widths: number[] = [];
  return (items) => {
    if (items.length === 0) return [];
    const rows = [...heading, ...items.map((item) => readers.map((read) => cellOf(read(item)) || "-"))];
    heading = [];
    for (const row of rows)
      row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, stringWidth(cell))));
    const padded = (cell: string, index: number) => {
      const gap = " ".repeat((widths[index] ?? 0) - stringWidth(cell));
      return areFigures[index] ? gap + cell : cell + gap;
    };
    return rows.map((row) => row.map(padded).join("  ").trimEnd());
  };
}
