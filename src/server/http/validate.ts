// Reads a request's parameters and body, and checks them against its operation in the contract.
import type { Request, RequestHandler, Response } from "express";
import { error as validatorErrors, middleware } from "express-openapi-validator";
import { isStorable } from "../../text.js";
import { type ApiError, invalidField } from "../contract/api-error.js";
import { type OperationId, operations, type Schemas } from "../contract/index.js";
import { fieldName, schemaError } from "../contract/schema-error.js";
import { UNSTORABLE } from "./parse-json.js";
import { readJsonBody } from "./read-body.js";

type Node = Schemas["JsonObject"];
type ApiSpec = Parameters<typeof middleware>[0]["apiSpec"];

const at = (contract: Node, steps: string[]): Node => steps.reduce((node, step) => node[step] as Node, contract);

function inlineRefs(contract: Node, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => inlineRefs(contract, item));
  if (typeof value !== "object" || value === null) return value;
  const { $ref, ...own } = value as Node;
  if (typeof $ref === "string") return inlineRefs(contract, { ...at(contract, $ref.split("/").slice(1)), ...own });
  return unknownFieldsFirst(
    Object.fromEntries(Object.entries(own).map(([key, child]) => [key, inlineRefs(contract, child)])),
  );
}

/** A misspelt field is both unknown and missing, and the first is the more useful to hear. `allOf` is checked first. */
function unknownFieldsFirst(schema: Node): Node {
  if (schema.additionalProperties !== false || !Array.isArray(schema.required)) return schema;
  const properties = Object.fromEntries(Object.keys(schema.properties as Node).map((name) => [name, {}]));
  return { ...schema, allOf: [{ type: schema.type, properties, additionalProperties: false }] };
}

/** The validator compiles and tries every path of its document on each request, so each one gets a single operation. */
function buildValidator(contract: Node, path: string, method: string, operation: Node): RequestHandler[] {
  const parameters = (inlineRefs(contract, operation.parameters) as Node[])
    .filter((parameter) => parameter.in !== "header")
    // Otherwise it refuses characters such as ( and * that clients rightly leave unescaped.
    .map((parameter) => ({ ...parameter, allowReserved: true }));
  const request = { parameters, requestBody: inlineRefs(contract, operation.requestBody), responses: {} };
  const item = { [method]: request, ...(method === "get" && { head: request }) };
  const apiSpec = {
    openapi: contract.openapi,
    info: contract.info,
    components: {},
    paths: { [path]: item },
  } as ApiSpec;
  const validateRequests = { allowUnknownQueryParameters: operation["x-page"] === true };
  return middleware({
    apiSpec,
    validateRequests,
    validateApiSpec: false,
    validateSecurity: false,
    fileUploader: false,
  });
}

/** The validator says only that a pattern does not match. The contract's own words for it are of more use. */
function describePatterns(contract: Node): Map<string, string> {
  const schemas = Object.values(at(contract, ["components", "schemas"])) as {
    pattern?: string;
    description?: string;
  }[];
  const described = schemas.filter(({ pattern, description }) => pattern && description);
  return new Map(
    described.map(({ pattern, description = "" }) => [
      `must match pattern "${pattern}"`,
      `has the wrong form. ${description.replace(/\.$/, "")}`,
    ]),
  );
}

function validationError(
  error: InstanceType<typeof validatorErrors.BadRequest>,
  patterns: Map<string, string>,
): ApiError {
  const { path = "", message = error.message, errorCode = "" } = error.errors[0] ?? {};
  const steps = path.split("/").slice(2);
  if (message.startsWith("Unknown query parameter"))
    return invalidField(fieldName(steps), "is not a known query parameter");
  if (message.startsWith("Empty value"))
    return invalidField(fieldName(steps), "is empty. Give it a value, or leave it out");
  if (steps.at(-1) === "labels" && message.startsWith("must match pattern"))
    return invalidField(
      fieldName(steps),
      "has a key that is not 1 to 63 letters, digits or ._/-, starting with a letter or digit",
    );
  return schemaError(steps, errorCode.replace(".openapi.validation", ""), patterns.get(message) ?? message);
}

export type Validate = (req: Request, res: Response) => Promise<void>;

/** Afterwards `req.params`, `req.query` and `req.body` have the contract's types and defaults. */
export function createValidator(contract: Node, id: OperationId): Validate {
  const { method, path, cleanedText } = operations[id];
  const operation = at(contract, ["paths", path, method]);
  let steps: RequestHandler[] | undefined;

  return async (req, res) => {
    for (const [name, value] of [...Object.entries(req.params), ...Object.entries(req.query)]) {
      const texts = [value].flat().filter((text) => typeof text === "string");
      if (!texts.every(isStorable)) throw invalidField(fieldName([name]), UNSTORABLE);
    }
    if (operation.requestBody) req.body = await readJsonBody(req, res, cleanedText);
    // The validator keeps a compiled copy for every spelling of this header that it meets.
    req.headers["content-type"] = "application/json";
    steps ??= buildValidator(contract, path, method, operation);
    for (const step of steps) {
      const error = await new Promise<unknown>((next) => void step(req, res, next));
      if (error instanceof validatorErrors.BadRequest) throw validationError(error, describePatterns(contract));
      if (error) throw new Error(`The validator of ${id} failed.`, { cause: error });
    }
    // The validator takes "Infinity" for a whole number, and skips its bounds.
    for (const [name, value] of Object.entries<unknown>(req.query))
      if (typeof value === "number" && !Number.isFinite(value)) throw invalidField(name, "must be a finite number");
  };
}
