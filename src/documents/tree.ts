// What YAML and JSON are both read into: values that know their lines. The limits and rules of both are here.
import { isExactNumber } from "../formats/exact-number.js";
import { MAX_DEPTH } from "../formats/json-problem.js";
import { isStorable } from "../formats/text.js";
import { DocumentError, type Position, type Problem } from "./problem.js";
import type { Path } from "../formats/json.js";

/** The most values that a document may have, with every alias written out. */
export const MAX_VALUES = 500_000;

export interface Tree {
  line: number;
  /** Only in a tree that is made of several files. */
  file?: string;
  value: unknown;
  /** A number as it was spelt. */
  source?: string;
  /** The first number in it whose value is not what was written. */
  misread?: Problem;
  children?: Map<string, Tree>;
  depth: number;
  size: number;
}

type At = Required<Position>;

export const tooDeep = (at: At): Error =>
  new DocumentError({ ...at, message: `It nests more than ${MAX_DEPTH} levels deep.` });

function checkText(at: At, text: string): void {
  if (!isStorable(text))
    throw new DocumentError({ ...at, message: "Text cannot hold \\u0000 or half of a surrogate pair." });
}

export function leaf(at: At, value: unknown, source?: string): Tree {
  if (typeof value === "string") checkText(at, value);
  const isMisread = typeof value === "number" && source !== undefined && !isExactNumber(source);
  const misread = isMisread ? { ...at, message: `${source} would be read as ${value}. Put it in quotes.` } : undefined;
  // JSON has no -0, so the server would give back something else.
  return { line: at.line, value: value === 0 ? 0 : value, source, misread, depth: 0, size: 1 };
}

function branch(at: At, value: unknown, children: Map<string, Tree>): Tree {
  let [depth, size] = [1, 1];
  for (const child of children.values()) [depth, size] = [Math.max(depth, child.depth + 1), size + child.size];
  if (depth > MAX_DEPTH) throw tooDeep(at);
  if (size > MAX_VALUES) throw new DocumentError({ ...at, message: `It comes to more than ${MAX_VALUES} values.` });
  const misread = [...children.values()].find((child) => child.misread)?.misread;
  return { line: at.line, value, misread, children, depth, size };
}

export const list = (at: At, items: Tree[]): Tree =>
  branch(
    at,
    items.map(({ value }) => value),
    new Map(items.map((item, index) => [String(index), item])),
  );

/** Builds a mapping. Each entry's line is its key's. `inherited` are the entries of a YAML merge, the earliest first. */
export function mapping(at: At, entries: [string, Tree][], inherited: [string, Tree][] = []): Tree {
  const children = new Map<string, Tree>();
  for (const [key, child] of entries) {
    const place = { file: at.file, line: child.line };
    checkText(place, key);
    const first = children.get(key);
    if (first)
      throw new DocumentError({ ...place, message: `The key ${key} is repeated. It is first on line ${first.line}.` });
    children.set(key, child);
  }
  for (const [key, child] of inherited) if (!children.has(key)) children.set(key, child);
  return branch(at, Object.fromEntries([...children].map(([key, { value }]) => [key, value])), children);
}

/** The part at `path`, or the nearest that there is above it. */
export function nearest(tree: Tree, [step, ...rest]: Path): Tree {
  const child = step === undefined ? undefined : tree.children?.get(step);
  return child ? nearest(child, rest) : tree;
}
