// Reads a request's form, and checks it against the schema made from Stripe's types.
import { Ajv, type ErrorObject } from "ajv";
import { Breach, notModelled } from "../errors.js";
import { SCHEMAS } from "../generated/schemas.js";
import type { RouteName } from "./routes.js";
import type { Schema } from "./schema.js";

interface Tree {
  [key: string]: string | Tree;
}

const MAX_DEPTH = 10;
const ajv = new Ajv({ strict: false, validateSchema: false, code: { optimize: false } });
const newTree = (): Tree => Object.create(null) as Tree;

/** `a[b][0]=c`, and `a[]=c` for the next item. */
function treeOf(form: URLSearchParams): Tree {
  const root = newTree();
  for (const [name, value] of form) {
    const keys = name.replaceAll("]", "").split("[", MAX_DEPTH);
    let at = root;
    for (const [depth, given] of keys.entries()) {
      const key = given || String(Object.keys(at).length);
      if (depth === keys.length - 1) at[key] = value;
      else at = typeof at[key] === "object" ? at[key] : (at[key] = newTree());
    }
  }
  return root;
}

/** A form holds only text, so the schema says what is a number, a boolean or a list. What does not fit stays as it is. */
function typed(value: string | Tree, schema: Schema | false | undefined): unknown {
  const options = schema ? (schema.anyOf ?? [schema]) : [];
  const as = (type: Schema["type"]): Schema | undefined => options.find((option) => option.type === type);
  if (typeof value === "string") {
    if (as("integer") && !as("string") && /^-?\d{1,15}$/.test(value)) return Number(value);
    return as("boolean") && /^(true|false)$/.test(value) ? value === "true" : value;
  }
  const entries = Object.entries(value);
  const [list, object] = [as("array"), as("object")];
  if (list && entries.every(([key], at) => key === String(at)))
    return entries.map(([, item]) => typed(item, list.items));
  return Object.fromEntries(
    entries.map(([key, item]) => [key, typed(item, object?.properties?.[key] ?? object?.additionalProperties)]),
  );
}

function breachOf(errors: ErrorObject[]): Breach {
  // Each option of a union has its error. The deepest is of the option that was meant.
  const depthOf = (error: ErrorObject): number => error.instancePath.length + Number(/^(req|add)/.test(error.keyword));
  const { keyword, instancePath, params, message } = errors.reduce((a, b) => (depthOf(b) > depthOf(a) ? b : a));
  const field = (params.additionalProperty ?? params.missingProperty) as string | undefined;
  const [first, ...rest] = [...instancePath.split("/").slice(1), ...(field === undefined ? [] : [field])];
  const param = first + rest.map((key) => `[${key}]`).join("");
  switch (keyword) {
    case "false schema":
      return notModelled(param);
    case "additionalProperties":
      return new Breach(400, `Received unknown parameter: ${param}`, { code: "parameter_unknown", param });
    case "required":
      return new Breach(400, `Missing required param: ${param}.`, { code: "parameter_missing", param });
    case "minLength":
      return new Breach(400, `${param} is empty, and cannot be unset.`, { code: "parameter_invalid_empty", param });
    case "enum":
      return new Breach(400, `Invalid ${param}: must be one of ${(params.allowedValues as string[]).join(", ")}`, {
        param,
      });
    default:
      return new Breach(400, `Invalid ${param}: ${message}`, {
        param,
        ...(params.type === "integer" && { code: "parameter_invalid_integer" }),
      });
  }
}

export function readParams(name: RouteName, form: URLSearchParams): Record<string, unknown> {
  const params = typed(treeOf(form), SCHEMAS[name]) as Record<string, unknown>;
  const validate = ajv.compile(SCHEMAS[name]);
  if (!validate(params)) throw breachOf(validate.errors ?? []);
  return params;
}
