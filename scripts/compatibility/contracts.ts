// The promises of the four contracts, without their prose.
import { nameOfRef, type OpenApi, operationsOf } from "../generate/openapi.js";
import { objectOf, type Shape, type Surface } from "./shape.js";

interface JsonSchema {
  [keyword: string]: unknown;
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  oneOf?: JsonSchema[];
  anyOf?: JsonSchema[];
  allOf?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema | boolean;
  propertyNames?: JsonSchema;
  items?: JsonSchema;
}
interface Message {
  required?: boolean;
  headers?: Record<string, unknown>;
  content?: Record<string, { schema?: JsonSchema }>;
}
export interface Contracts {
  controlPlane: OpenApi;
  central: OpenApi;
  agent: OpenApi;
  events: { channels: Record<string, { address: string; messages: Record<string, { payload: JsonSchema }> }> };
}
type Part = "accepts" | "gives";

const LIMIT =
  /^(m(in|ax)(imum|Length|Items|Properties)|exclusiveM..imum|pattern|format|default|uniqueItems|multipleOf)$/;

function resolved<T>(api: OpenApi, node: T): T {
  const { $ref } = node as { $ref?: string };
  const steps = $ref?.split("/").slice(1);
  return steps
    ? resolved(api, steps.reduce<unknown>((at, step) => (at as Record<string, unknown>)[step], api) as T)
    : node;
}

/** As one object, moving a field from one part to another is no change. */
function merged(api: OpenApi, { allOf = [], ...own }: JsonSchema): JsonSchema {
  return allOf
    .map((part) => merged(api, resolved(api, part)))
    .reduce(
      (all, part) => ({
        ...all,
        ...part,
        properties: { ...all.properties, ...part.properties },
        required: [...(all.required ?? []), ...(part.required ?? [])],
      }),
      own,
    );
}

function shapeOf(api: OpenApi, prefix: string, given: JsonSchema): Shape {
  const convert = (schema: JsonSchema) => shapeOf(api, prefix, schema);
  const { $ref, ...beside } = given;
  if ($ref && !Object.keys(beside).some((keyword) => LIMIT.test(keyword)))
    return { ref: `${prefix} ${nameOfRef($ref)}` };
  const schema = merged(api, { ...resolved(api, given), ...beside });
  const { type, properties, required = [], additionalProperties: others, propertyNames, items } = schema;
  const choices =
    schema.oneOf ?? schema.anyOf ?? (Array.isArray(type) && type.map((one) => ({ ...schema, type: one })));
  if (choices) return { oneOf: choices.map(convert) };
  if (type === "null") return { type };
  const values = "const" in schema ? [schema.const] : schema.enum;
  const limits = Object.entries(schema).filter(([keyword]) => LIMIT.test(keyword));
  return {
    type: (type as string | undefined) ?? (values && typeof values[0]),
    enum: values,
    ...(properties &&
      objectOf(Object.entries(properties).map(([name, field]) => [name, required.includes(name), convert(field)]))),
    others: others === undefined || others === true ? undefined : others && convert(others),
    keys: propertyNames && convert({ type: "string", ...propertyNames }),
    of: items && [convert(items)],
    limits: limits.length > 0 ? Object.fromEntries(limits) : undefined,
  };
}

/** `requestsOf` says what Appyard does with a route's requests. It does the opposite with its responses. */
function addApi(surface: Surface, prefix: string, api: OpenApi, requestsOf: (path: string) => Part[]): void {
  const convert = (schema: JsonSchema = {}) => shapeOf(api, prefix, schema);
  const bodiesOf = ({ content = {} }: Message, isRequired: boolean) =>
    Object.entries(content).map(([media, { schema }]): [string, boolean, Shape] => [
      media === "application/json" ? "body" : media,
      isRequired,
      convert(schema),
    ]);
  for (const [name, schema] of Object.entries(api.components.schemas))
    surface.shapes[`${prefix} ${name}`] = convert(schema);

  for (const { method, path, operation } of operationsOf(api)) {
    const parameters = (operation.parameters ?? []).map((given): [string, boolean, Shape] => {
      const { in: place, name, required = false, schema } = resolved(api, given);
      const shared = given.$ref && `${prefix} parameter ${nameOfRef(given.$ref)}`;
      if (shared) surface.shapes[shared] = convert(schema);
      return [`${place} ${name}`, required, shared ? { ref: shared } : convert(schema)];
    });
    const body = resolved(api, (operation as { requestBody?: Message }).requestBody ?? {});
    const request = objectOf([...parameters, ...bodiesOf(body, body.required ?? false)]);
    const responses = Object.entries(operation.responses).map(([status, given]): [string, boolean, Shape] => {
      const response = resolved(api, given as Message);
      const headers = Object.keys(response.headers ?? {}).map((name): [string, boolean, Shape] => [
        `header ${name}`,
        false,
        {},
      ]);
      return [status, false, objectOf([...bodiesOf(response, true), ...headers])];
    });
    const at = `${prefix} ${operation.operationId}`;
    for (const part of requestsOf(path)) {
      surface[part][`${at} request`] = request;
      surface[part === "accepts" ? "gives" : "accepts"][`${at} response`] = objectOf(responses);
    }
    const isOpen = (operation.security ?? (api as { security?: unknown[] }).security ?? []).length === 0;
    surface.names[at] = [`${method.toUpperCase()} ${path}`, ...(isOpen ? [] : ["requires a credential"])];
  }
}

export function addContracts(surface: Surface, { controlPlane, central, agent, events }: Contracts): void {
  addApi(surface, "api", controlPlane, () => ["accepts"]);
  addApi(surface, "central", central, () => ["gives"]);
  // Agents of different releases call each other, so each is both the client and the server of an older one.
  addApi(surface, "agent", agent, (path) => (path.startsWith("/local/") ? ["accepts"] : ["accepts", "gives"]));

  // Central signs these, and no operation refers to them.
  for (const name of Object.keys(central.components.schemas).filter((each) => each.endsWith("Claims")))
    surface.accepts[`central ${name}`] = { ref: `central ${name}` };

  const codes = controlPlane.components.schemas.ErrorCode?.["x-codes"] as Record<string, [number]>;
  surface.names["error codes"] = Object.entries(codes).map(([code, [status]]) => `${code} with status ${status}`);
  for (const { address, messages } of Object.values(events.channels)) {
    surface.names[`events at ${address}`] = Object.keys(messages);
    for (const [type, { payload }] of Object.entries(messages))
      surface.gives[`event ${type}`] = shapeOf(controlPlane, "api", payload.allOf?.[0] ?? payload);
  }
}
