// The one place that YAML and JSON are read. A value comes out exactly as it was written, or is refused with its line.
import { LineCounter } from "yaml";
import { DocumentError, type Position } from "./problem.js";
import type { Path } from "../formats/json.js";
import { type Locate, parseJson } from "./parse-json.js";
import { parseYaml } from "./parse-yaml.js";
import { refuseFence, refuseUnseenSpace } from "./pasted.js";
import { nearest, type Tree } from "./tree.js";

export interface Document {
  file: string;
  tree: Tree;
}

export function positionIn({ file, tree }: Document, path: Path = []): Position {
  const part = nearest(tree, path);
  return { file: part.file ?? file, line: part.line };
}

function locatorOf(text: string, file: string): Locate {
  const lines = new LineCounter();
  lines.addNewLine(0);
  for (const { index } of text.matchAll(/\n/g)) lines.addNewLine(index + 1);
  return (offset) => ({ file, line: lines.linePos(offset).line });
}

function treesOf(text: string, file: string): Tree[] {
  const at = locatorOf(text, file);
  refuseFence(text, file);
  const isJsonFile = /\.jsonc?$/i.test(file);
  const asJson = isJsonFile || /^\s*([{[]|\/[/*])/.test(text) ? parseJson(text, at) : undefined;
  if (Array.isArray(asJson)) return asJson;
  if (asJson && isJsonFile) throw asJson;
  refuseUnseenSpace(text, file);
  return parseYaml(text, at);
}

/** Changes a document before its numbers are judged, so that one which is meant as text can become that text. */
export type Revision = (tree: Tree, file: string) => Tree;

export function parseDocuments(text: string, file: string, revise: Revision = (tree) => tree): Document[] {
  // Files that were joined by `cat` have their byte order marks in the middle.
  const clean = text.replace(/\r+\n?/g, "\n").replace(/^\uFEFF+/gm, "");
  return treesOf(clean, file).map((read) => {
    const tree = revise(read, file);
    if (tree.misread) throw new DocumentError(tree.misread);
    return { file, tree };
  });
}

export function onlyDocument([first, second]: Document[], file: string): Document {
  if (!first) throw new DocumentError({ file, message: "It is empty." });
  if (second)
    throw new DocumentError({ ...positionIn(second), message: "This is a second document, and only one is taken." });
  return first;
}
