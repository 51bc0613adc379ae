// Checks documents against the contract, with no server. Every problem is reported at once, each with its line.
import type { ErrorObject, ValidateFunction } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import type { AppPut, Manifest } from "appyard/sdk";
import { didYouMean } from "../../../authoring/did-you-mean.js";
import {
  ApiError,
  checkListing,
  checkManifest,
  checkPlan,
  checkSemver,
  reviewConfigSchema,
} from "../../../server/rules.js";
import { contract, type Schema } from "../contract.js";
import { type Document, positionIn } from "../documents/index.js";
import { nearest } from "../../../documents/tree.js";
import type { Problem } from "../../../documents/problem.js";
import { fieldOf, isObject, type JsonObject, type Path, pathOf, stepsOfPointer } from "../../../formats/json.js";
import { type Kind, KINDS, schemaOf } from "./kinds.js";

export interface Resource {
  kind: Kind;
  fields: JsonObject;
  document: Document;
}

const TYPES: Record<string, string> = {
  string: "text",
  integer: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a mapping",
};

const ajv = new Ajv2020({
  allErrors: true,
  verbose: true,
  strict: false,
  validateFormats: false,
  validateSchema: false,
  meta: false,
});
const validators = new Map<Kind, ValidateFunction>();

function validatorOf(kind: Kind): ValidateFunction {
  const validate = validators.get(kind) ?? ajv.compile({ ...schemaOf(kind), components: contract().components });
  validators.set(kind, validate);
  return validate;
}

function wordsOf(error: ErrorObject, document: Document, path: Path): [Path, string] {
  const { keyword, data, message = "is not valid", propertyName } = error;
  const params = error.params as Record<string, string> & { allowedValues: string[] };
  const schema = (error.parentSchema ?? {}) as Schema;
  if (keyword === "required") return [[...path, params.missingProperty ?? ""], "is required."];
  if (keyword === "additionalProperties") {
    const key = params.additionalProperty ?? "";
    return [[...path, key], `is not a known field.${didYouMean(key, Object.keys(schema.properties ?? {}))}`];
  }
  if (keyword === "enum") return [path, `must be one of ${params.allowedValues.join(", ")}.`];
  const at = propertyName === undefined ? path : [...path, propertyName];
  if (keyword === "pattern" && schema.description) return [at, `has the wrong form. ${schema.description}`];
  if (keyword !== "type") return [at, `${message.replace("must NOT", "must not")}.`];
  if (data === null) return [path, "is empty. Give it a value, or leave it out."];
  const [type = ""] = [params.type ?? []].flat();
  if (typeof data === "string" && { integer: /^-?\d+$/, boolean: /^(true|false)$/ }[type]?.test(data))
    return [path, `must be ${TYPES[type]}. Write ${data} without quotes.`];
  if (type !== "string" || typeof data === "object") return [path, `must be ${TYPES[type] ?? type}.`];
  return [path, `must be text. Put ${nearest(document.tree, path).source ?? JSON.stringify(data)} in quotes.`];
}

export const mistakesOf = ({ details, message }: ApiError): { field: string; message: string }[] =>
  details?.errors ?? [{ field: details?.field ?? "", message }];

function refusalOf(document: Document, check: () => void): Problem[] {
  try {
    check();
    return [];
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return mistakesOf(error).map(({ field, message }) => ({ ...positionIn(document, pathOf(field)), message }));
  }
}

function problemsOf({ kind, fields, document }: Resource): Problem[] {
  const validate = validatorOf(kind);
  const errors = validate(fields) ? [] : (validate.errors ?? []);
  const problems: Problem[] = errors
    .filter(({ keyword }) => !["propertyNames", "if"].includes(keyword))
    .map((error) => wordsOf(error, document, stepsOfPointer(error.instancePath)))
    .map(([path, words]) => ({ ...positionIn(document, path), message: `${fieldOf(path)} ${words}` }));
  if (kind === "App" && errors.length === 0) return refusalOf(document, () => checkListing(fields as AppPut));
  if (kind === "Plan" && errors.length === 0)
    return refusalOf(document, () => checkPlan(fields as Parameters<typeof checkPlan>[0]));
  if (kind !== "AppVersion") return problems;
  const { version, manifest } = fields;
  if (typeof version === "string") problems.push(...refusalOf(document, () => checkSemver("version", version)));
  const review = () => (checkManifest(manifest as Manifest), reviewConfigSchema((manifest as Manifest).config_schema));
  if (errors.length === 0) problems.push(...refusalOf(document, review));
  return problems;
}

/** A list at the top is several documents, which is how JSON has several. */
const flattened = ({ file, tree }: Document): Document[] =>
  Array.isArray(tree.value)
    ? [...(tree.children?.values() ?? [])].map((child) => ({ file, tree: child }))
    : [{ file, tree }];

export function checkDocuments(documents: Document[]): { resources: Resource[]; problems: Problem[] } {
  const resources: Resource[] = [];
  const problems = documents.flatMap(flattened).flatMap((document) => {
    const fields = document.tree.value;
    if (!isObject(fields)) return { ...positionIn(document), message: "A document must be a mapping with a kind." };
    const kind = KINDS.find((each) => each === fields.kind);
    if (!kind) {
      const hint = typeof fields.kind === "string" ? didYouMean(fields.kind, KINDS) : "";
      return { ...positionIn(document, ["kind"]), message: `kind must be one of ${KINDS.join(", ")}.${hint}` };
    }
    resources.push({ kind, fields, document });
    return problemsOf({ kind, fields, document }).sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  });
  return { resources, problems };
}
