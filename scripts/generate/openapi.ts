// Joins the contract's area files into one OpenAPI document, and refuses an operation that nothing guards.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { addPages, parametersOfPath } from "./conventions.js";
import { addEtags, type Etags } from "./etags.js";
import { addIdempotencyKey } from "./idempotency.js";
import { expandLevels, type Level } from "./levels.js";

export interface Schema {
  format?: string;
  [keyword: string]: unknown;
  $ref?: string;
  enum?: string[];
  oneOf?: Schema[];
  default?: unknown;
}
export interface Parameter {
  $ref?: string;
  name?: string;
  in?: string;
  required?: boolean;
  schema?: Schema;
  "x-sdk-type"?: string;
}
export interface Operation {
  operationId: string;
  summary?: string;
  description?: string;
  tags?: string[];
  security?: unknown[];
  parameters?: Parameter[];
  requestBody?: { required?: boolean };
  responses: Record<string, unknown>;
  "x-sdk"?: string | { method: string; returns?: string; optionalBody?: boolean };
  "x-action"?: string;
  "x-repeatable"?: boolean;
  "x-idempotent"?: boolean;
  "x-raw-body"?: boolean;
  "x-batch"?: boolean;
  "x-page"?: boolean;
  "x-mutation-flag"?: boolean;
  "x-cleaned-text"?: string[];
  "x-etag"?: Record<string, { schema: string; isWrapped: boolean }>;
  "x-if-match"?: string;
  "x-unconditional"?: string;
  "x-at"?: Partial<Record<Level, Partial<Operation>>>;
  "x-handler"?: string;
}
const METHODS = ["get", "put", "post", "patch", "delete"] as const;
export type PathItem = { parameters?: Parameter[]; "x-levels"?: Level[] } & {
  [M in (typeof METHODS)[number]]?: Operation;
};
export interface OpenApi {
  tags: { name: string }[];
  paths: Record<string, PathItem>;
  components: { schemas: Record<string, Schema>; parameters: Record<string, Parameter> };
}

export function readYaml(path: string): unknown {
  // The round trip through JSON turns YAML's aliases into copies.
  return JSON.parse(JSON.stringify(parse(readFileSync(path, "utf8"))));
}

export function operationsOf({ paths }: Pick<OpenApi, "paths">) {
  return Object.entries(paths).flatMap(([path, item]) =>
    METHODS.flatMap((method) => (item[method] ? [{ method, path, operation: item[method] }] : [])),
  );
}

export const nameOfRef = (ref: string): string => ref.slice(ref.lastIndexOf("/") + 1);

export const resolveParameter = (api: OpenApi, parameter: Parameter): Parameter =>
  (parameter.$ref && api.components.parameters[nameOfRef(parameter.$ref)]) || parameter;

/** What is at that path, with a reference resolved. */
export function follow(api: OpenApi, from: object, ...path: string[]): Record<string, unknown> {
  const found = path.reduce((node, key) => (node as Record<string, object>)[key] ?? {}, from) as Record<
    string,
    unknown
  >;
  return typeof found.$ref === "string" ? follow(api, api, ...found.$ref.split("/").slice(1)) : found;
}

export const errorCodesOf = (api: OpenApi) =>
  api.components.schemas.ErrorCode?.["x-codes"] as Record<string, [status: number, meaning: string]>;

function addNew(target: object, source: object, file: string): void {
  for (const name of Object.keys(source)) if (name in target) throw new Error(`${file}: ${name} is defined twice.`);
  Object.assign(target, source);
}

function addPaths(api: OpenApi, area: OpenApi, file: string): void {
  api.tags.push(...area.tags);
  addNew(api.paths, area.paths, file);
  for (const { path, operation } of operationsOf(area)) {
    const isPublic = operation.security?.length === 0;
    if (isPublic === (operation["x-action"] !== undefined)) {
      throw new Error(`${file}: ${operation.operationId} needs either x-action or "security: []", and not both.`);
    }
    const headers = ["Correlation", "Traceparent", ...(path.includes("{project_id}") ? ["Project"] : [])];
    operation.tags = area.tags.map((tag) => tag.name);
    operation.parameters = [
      ...(area.paths[path]?.parameters ?? parametersOfPath(path, api)),
      ...(operation.parameters ?? []),
      ...headers.map((name) => ({ $ref: `#/components/parameters/${name}Header` })),
    ];
    operation.responses.default = { $ref: `#/components/responses/${operation["x-page"] ? "ErrorPage" : "Error"}` };
  }
  for (const item of Object.values(area.paths)) delete item.parameters;
}

export function bundleOpenApi(folder: string): OpenApi {
  const api = { ...(readYaml(join(folder, "_root.yaml")) as OpenApi), tags: [], paths: {} };
  const files = readdirSync(folder).filter((file) => !file.startsWith("_"));
  const areas = files.sort().map((file) => {
    const area = { tags: [], paths: {}, components: {}, ...(readYaml(join(folder, file)) as object) };
    return { file, area: expandLevels(area as unknown as OpenApi) };
  });
  const components: Record<string, object> = api.components;
  for (const { file, area } of areas)
    for (const [kind, named] of Object.entries(area.components)) addNew((components[kind] ??= {}), named, file);
  for (const { file, area } of areas) addPaths(api, area, file);
  addPages(api);
  operationsOf(api).forEach(addIdempotencyKey);
  addEtags(api, operationsOf(api), readYaml(join(folder, "_etags.yaml")) as Etags);
  const { schemas } = api.components;
  schemas.ErrorCode = { ...schemas.ErrorCode, enum: Object.keys(errorCodesOf(api)) };
  // As one list, a refusal can name every type.
  const types = schemas.EventType?.oneOf?.flatMap(({ $ref = "" }) => schemas[nameOfRef($ref)]?.enum ?? []);
  schemas.EventType = { type: "string", enum: types };
  return api;
}
