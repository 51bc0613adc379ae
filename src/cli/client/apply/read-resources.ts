// Reads files and makes every check that needs no server.
import { lineOf, type Problem } from "../../../documents/problem.js";
import { list } from "../../../documents/tree.js";
import { valueAt } from "../../../formats/json.js";
import { withDecimals } from "../documents/decimals.js";
import { type Document, readDocuments, type Revision } from "../documents/index.js";
import { Failure, fileError, NOTHING_CHANGED } from "../failure.js";
import { note } from "../output/streams.js";
import { failureOf } from "../report-failure.js";
import { checkDocuments, type Resource } from "./check.js";
import { findFiles } from "./find-files.js";
import { bodySchemaOf, KINDS } from "./kinds.js";
import { type Lint, LINTS, warningsOf } from "./warnings.js";

export interface CheckFlags {
  json?: boolean;
  strict?: boolean;
}

const withPlansDecimals: Revision = (tree, file) => {
  if (Array.isArray(tree.value)) {
    const documents = [...(tree.children?.values() ?? [])].map((each) => withPlansDecimals(each, file));
    return list({ file, line: tree.line }, documents);
  }
  const kind = KINDS.find((each) => each === valueAt(tree.value, ["kind"]));
  if (kind === "Plan") return withDecimals(tree, bodySchemaOf(kind), file);
  // One that says `kind: plan` is refused for that, and not for its 49.00.
  return kind ? tree : { ...tree, misread: undefined };
};

export async function readResources(paths: string[]): Promise<Resource[]> {
  const [documents, unread]: [Document[][], Problem[]] = [[], []];
  for (const path of findFiles(paths)) {
    try {
      documents.push(await readDocuments(path, withPlansDecimals));
    } catch (error) {
      const { problems } = failureOf(error).extras;
      if (!problems) throw error;
      unread.push(...problems);
    }
  }
  const { resources, problems } = checkDocuments(documents.flat());
  if (unread.length + problems.length > 0)
    throw new Failure("invalid_file", NOTHING_CHANGED, { problems: [...unread, ...problems] });
  // An empty pipe most often means that the step before it failed.
  if (resources.length === 0) throw fileError({ file: paths.join(", "), message: "There is no document to apply." });
  return resources;
}

export function printWarning(flags: CheckFlags, warning: Problem): void {
  if (!flags.json) note(flags, lineOf({ ...warning, message: `Warning: ${warning.message}` }));
}

/** Returns the warnings, and prints them unless they are to go into JSON. With `--strict` it fails with them. */
export function warnOf(resources: Resource[], flags: CheckFlags, ...more: Lint[]): Problem[] {
  const warnings = resources.flatMap((resource) => warningsOf(resource, [...LINTS, ...more]));
  if (flags.strict && warnings.length > 0)
    throw new Failure("invalid_file", `With --strict, a warning is an error. ${NOTHING_CHANGED}`, {
      problems: warnings,
    });
  for (const warning of warnings) printWarning(flags, warning);
  return warnings;
}
