// YAML 1.2, with anchors and merge keys.
import { Composer, type CST, isAlias, isMap, isScalar, Lexer, type ParsedNode, Parser, type Scalar } from "yaml";
import { MAX_DEPTH } from "../formats/json-problem.js";
import { DocumentError } from "./problem.js";
import { isObject } from "../formats/json.js";
import type { Locate } from "./parse-json.js";
import { explainRefusal } from "./pasted.js";
import { leaf, list, mapping, tooDeep, type Tree } from "./tree.js";

/** Fed by hand, so that depth is refused before the composer, which recurses, meets it. */
function* tokensOf(text: string, at: Locate): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // Its stack also holds the document, and the scalar being read.
    if (parser.stack.length > MAX_DEPTH + 2) throw tooDeep(at(parser.offset));
  }
  yield* parser.end();
}

function scalarOf({ value, source = "" }: Scalar, place: ReturnType<Locate>): Tree {
  if (typeof value !== "number") return leaf(place, value);
  // A zero at either end matters in a version, a file mode or a postcode, and a number would lose it.
  if (!/^[-+]?(0|[1-9]\d*)?(\.(0|\d*[1-9])?)?(e[-+]?\d+)?$/i.test(source)) {
    const message = `${source} would be read as ${value}. Put it in quotes, or write ${value}.`;
    return { ...leaf(place, value), source, misread: { ...place, message } };
  }
  const asJson = source
    .replace(/^\+/, "")
    .replace(/^(-?)\./, "$10.")
    .replace(/\.(?!\d)/, "");
  return leaf(place, value, asJson);
}

function treeOf(root: ParsedNode, at: Locate): Tree {
  const anchors = new Map<string, Tree>();
  const refuse = (node: ParsedNode, message: string) => new DocumentError({ ...at(node.range[0]), message });

  function build(node: ParsedNode): Tree {
    const place = at(node.range[0]);
    if (isAlias(node)) {
      const target = anchors.get(node.source);
      if (target) return target;
      throw refuse(
        node,
        `*${node.source} names no anchor that ends before it in this document. If it is text, quote it.`,
      );
    }
    if (isScalar(node)) return scalarOf(node, place);
    if (!isMap(node)) return list(place, node.items.map(read));
    const [own, inherited]: [[string, Tree][], [string, Tree][]] = [[], []];
    for (const { key, value } of node.items) {
      if (!isScalar(key)) throw refuse(key, "A key must be text. If this is a template's {{ … }}, fill it in first.");
      const { line } = at(key.range[0]);
      const child = value ? read(value) : leaf(place, null);
      if (key.source !== "<<" || key.type !== "PLAIN") own.push([key.source, { ...child, line }]);
      else
        for (const parent of Array.isArray(child.value) ? (child.children?.values() ?? []) : [child]) {
          if (!isObject(parent.value)) throw refuse(key, "<< takes a mapping, or a list of them.");
          for (const entry of parent.children ?? []) inherited.push(entry);
        }
    }
    return mapping(place, own, inherited);
  }

  function read(node: ParsedNode): Tree {
    const tree = build(node);
    if (node.anchor) anchors.set(node.anchor, tree);
    return tree;
  }
  return read(root);
}

export function parseYaml(text: string, at: Locate): Tree[] {
  // Repeated keys are found later, by name and in linear time.
  const composer = new Composer({ schema: "core", resolveKnownTags: false, uniqueKeys: false, merge: false });
  return [...composer.compose(tokensOf(text, at))].flatMap(({ errors, warnings, contents }) => {
    const problem = errors[0] ?? warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
    if (problem) {
      const { file, line } = at(problem.pos[0]);
      throw explainRefusal(text, file, line, problem.message);
    }
    const isEmpty = !contents || (isScalar(contents) && contents.source === "" && contents.value === null);
    return isEmpty ? [] : treeOf(contents, at);
  });
}
