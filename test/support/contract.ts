// Checks every response that a test receives against the contract, refusing fields that it does not declare.
import { readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import formats from "ajv-formats";

export const contract = JSON.parse(readFileSync("openapi/generated/openapi.json", "utf8"));

export const operations = Object.entries(contract.paths).flatMap(([path, item]) =>
  Object.entries(item).map(([method, operation]) => ({
    ...operation,
    method: method.toUpperCase(),
    path,
    matcher: new RegExp(`${path.replace(/\{\w+\}/g, "[^/]+")}$`),
  })),
);

export const resolve = (node) =>
  node.$ref
    ? resolve(
        node.$ref
          .split("/")
          .slice(1)
          .reduce((at, key) => at[key], contract),
      )
    : node;

function closed(reference) {
  const { allOf, oneOf, items, properties, ...schema } = resolve(reference);
  if (allOf) {
    const parts = allOf.map(resolve);
    const all = Object.assign({}, ...parts.map((part) => part.properties));
    return closed({ type: "object", required: parts.flatMap((part) => part.required), properties: all });
  }
  if (oneOf) schema.oneOf = oneOf.map(closed);
  for (const keyword of ["propertyNames", "additionalProperties"])
    if (typeof schema[keyword] === "object") schema[keyword] = closed(schema[keyword]);
  if (items) schema.items = closed(items);
  if (properties) {
    schema.properties = Object.fromEntries(Object.entries(properties).map(([name, child]) => [name, closed(child)]));
    schema.additionalProperties = false;
  }
  return schema;
}

const ajv = formats(new Ajv2020({ strict: false, validateSchema: false, code: { optimize: false } }));
const validators = new Map();

async function checkResponse(request, response) {
  const { pathname } = new URL(request.url);
  const operation = operations.find(({ method, matcher }) => method === request.method && matcher.test(pathname));
  const isError = response.status >= 400;
  const declared = isError ? contract.components.responses.Error : operation?.responses[response.status];
  const text = await response.clone().text();
  const fail = (why) => {
    throw new Error(`${request.method} ${pathname} gave ${response.status} ${text.slice(0, 500)}: ${why}`);
  };
  if (!declared || response.status === 500) fail("the contract has no such response");
  if (!response.headers.has("x-correlation-id")) fail("it has no correlation id");

  if (isError && operation?.["x-page"]) return text.startsWith("<!doctype html>") || fail("it must be a page");
  const { content, headers } = resolve(declared);
  if (headers?.ETag && !response.headers.has("etag")) fail("it has no ETag");
  if (content?.["application/pdf"] && !/^%PDF-.*%%EOF\n$/s.test(text)) fail("it is not a whole PDF");
  if (content && !content["application/json"])
    return response.headers.get("content-type").split(";")[0] in content || fail("it has another content type");
  const schema = content?.["application/json"].schema;
  if (!schema) return text === "" || fail("it must have no body");
  const key = JSON.stringify(schema);
  if (!validators.has(key)) validators.set(key, ajv.compile(closed(schema)));
  const body = JSON.parse(text);
  if (!validators.get(key)(body)) fail(ajv.errorsText(validators.get(key).errors));
  if (isError && pathname.startsWith("/api/projects/") && body.error !== body.code) fail("it lacks `error`");
  if (isError && contract.components.schemas.ErrorCode["x-codes"][body.code][0] !== response.status)
    fail("its code has another status");
}

const breaches = [];

/** Fails the test when it ends. */
export const noteBreach = (error) => void breaches.push(error);

/** The SDK takes an error from its `fetch` for a lost connection and may retry, so breaches are also kept until the test ends. */
export async function checkedFetch(input, init) {
  const response = await fetch(input, init);
  const request = typeof input === "string" ? { url: input, method: init?.method ?? "GET" } : input;
  await response.clone().arrayBuffer();
  await checkResponse(request, response).catch((error) => {
    breaches.push(error);
    throw error;
  });
  return response;
}

export function throwBreaches() {
  const [first] = breaches.splice(0);
  if (first) throw first;
}
