// Turns what was typed for a flag into the value of its field.
import { extname } from "node:path";
import { resolved, type Schema } from "../contract.js";
import type { Document, Revision } from "../documents/index.js";
import { nameOfFile, readBytes, readText } from "../documents/read-text.js";
import { secondsOf } from "../duration.js";
import { usageError } from "../failure.js";
import { type Input, spellingOf } from "./inputs.js";

export type Typed = string | string[] | boolean;

export interface Value {
  value: unknown;
  /** Where a part of it can be found again, for an error. */
  document?: Document;
}

export function integerOf(text: string, flag: string, min = Number.MIN_SAFE_INTEGER): number {
  const value = Number(text);
  if (/^-?\d+$/.test(text) && Number.isSafeInteger(value) && value >= min) return value;
  throw usageError(`${flag} must be a whole number${min >= 0 ? ` from ${min}` : ""} below 2^53, but is "${text}".`);
}

async function documentOf(text: string, flag: string, schema?: Schema): Promise<Document> {
  const { onlyDocument, parseDocuments, readDocuments } = await import("../documents/index.js");
  const { withDecimals } = await import("../documents/decimals.js");
  const revise: Revision = (tree, file) => withDecimals(tree, schema, file);
  if (!text.startsWith("@")) return onlyDocument(parseDocuments(text, flag, revise), flag);
  return onlyDocument(await readDocuments(text.slice(1), revise), nameOfFile(text.slice(1)));
}

/** Reads a repeated flag's values, each inline data or `@` and a file, and merges them in order. */
export async function dataOf(texts: string[], flag: string, schema?: Schema): Promise<Value> {
  const { merged } = await import("../documents/merge.js");
  const documents = [];
  for (const text of texts) documents.push(await documentOf(text, flag, schema));
  const document = merged(documents);
  return { value: document.tree.value, document: texts.some((text) => text.startsWith("@")) ? document : undefined };
}

function labelsOf(texts: string[], flag: string): Record<string, string> {
  const labels = new Map<string, string>();
  for (const text of texts.filter(Boolean)) {
    const [, key, value = ""] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (key === undefined) throw usageError(`${flag} must be key=value, but is "${text}".`);
    if (labels.has(key)) throw usageError(`${flag} gives ${key} twice.`);
    labels.set(key, value);
  }
  return Object.fromEntries(labels);
}

const IMAGE_TYPES: Record<string, string | undefined> = {
  ".svg": "svg+xml",
  ".png": "png",
  ".jpg": "jpeg",
  ".jpeg": "jpeg",
  ".webp": "webp",
};

async function imageUriOf(path: string): Promise<string> {
  const type = IMAGE_TYPES[extname(path).toLowerCase()];
  if (!type) throw usageError(`--icon takes a file that ends in one of ${Object.keys(IMAGE_TYPES).join(", ")}.`);
  return `data:image/${type};base64,${(await readBytes(path)).toString("base64")}`;
}

async function textOf({ field }: Input, text: string): Promise<string> {
  if (field === "icon" && text.startsWith("@")) return imageUriOf(text.slice(1));
  if (field === "identifier") return /^[0-9a-f-]{36}$/i.test(text) ? `id:${text}` : text;
  if (field !== "token") return text;
  return (text === "-" ? await readText(text) : text).trim().replace(/^.*#/, "");
}

export async function valueOf(input: Input, typed: Typed): Promise<Value> {
  if (typeof typed === "boolean") return { value: typed };
  const flag = spellingOf(input);
  const texts = [typed].flat();
  const text = texts.join(",");
  if (input.isNullable && text === "null") return { value: null };
  switch (input.kind) {
    case "integer":
      return { value: integerOf(text, flag) };
    case "duration":
      return { value: secondsOf(text, flag) };
    case "list": {
      const items = text.split(",").flatMap((item) => item.trim() || []);
      const areIntegers = resolved(input.schema.items ?? {}).type === "integer";
      return { value: areIntegers ? items.map((item) => integerOf(item, flag)) : items };
    }
    case "labels":
      return { value: input.in === "query" ? texts : labelsOf(texts, flag) };
    case "secret":
      return { value: (await readText(text)).trim() };
    case "data":
      return dataOf(texts, flag, input.schema);
    case "dataList":
      return {
        value: (await Promise.all(texts.map((each) => dataOf([each], flag, input.schema)))).flatMap(
          ({ value }) => value,
        ),
      };
    default:
      return { value: await textOf(input, text) };
  }
}
