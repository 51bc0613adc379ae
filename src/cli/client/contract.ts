// Reads the contract that ships in the package, for the commands' flags, help and checks.
import { readFileSync } from "node:fs";
import type { OperationId } from "appyard/sdk";
import { packagePath } from "../../process/package-path.js";
import { stepsOfPointer, valueAt } from "../../formats/json.js";

export interface Schema {
  $ref?: string;
  description?: string;
  type?: string | string[];
  enum?: string[];
  format?: string;
  pattern?: string;
  default?: unknown;
  items?: Schema;
  required?: string[];
  properties?: Record<string, Schema>;
  additionalProperties?: boolean | Schema;
  allOf?: Schema[];
  oneOf?: Schema[];
}
export interface Parameter {
  $ref?: string;
  name: string;
  in: "path" | "query" | "header";
  required?: boolean;
  description?: string;
  schema: Schema;
}
interface Message {
  content?: Record<string, { schema: Schema }>;
}
interface Described {
  operationId: OperationId;
  summary: string;
  description?: string;
  parameters: Parameter[];
  requestBody?: Message;
  responses: Record<string, Message>;
  /** Empty if it takes no token. */
  security?: unknown[];
  "x-etag"?: object;
}
export interface Operation extends Described {
  method: string;
  path: string;
}
export interface Contract {
  paths: Record<string, Record<string, Described>>;
  components: { schemas: Record<string, Schema> };
}

let loaded: Contract | undefined;
let operations: Operation[] | undefined;

export const contract = (): Contract =>
  (loaded ??= JSON.parse(readFileSync(packagePath("openapi/generated/openapi.json"), "utf8")) as Contract);

/** Replaces the loaded contract. The generator's is newer than the file. */
export const useContract = (newer: Contract): void => void ([loaded, operations] = [newer, undefined]);

/** Follows a `$ref`. A keyword beside it, such as a description, wins over the target's. */
export function resolved<T extends { $ref?: string }>(node: T): T {
  const { $ref, ...own } = node;
  return $ref ? resolved({ ...(valueAt(contract(), stepsOfPointer($ref.slice(1))) as T), ...own }) : node;
}

export const allOperations = (): Operation[] =>
  (operations ??= Object.entries(contract().paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ ...operation, method, path })),
  ));

export function operationOf(id: OperationId): Operation {
  const operation = allOperations().find(({ operationId }) => operationId === id);
  if (!operation) throw new Error(`The contract has no operation ${id}.`);
  return { ...operation, parameters: operation.parameters.map(resolved) };
}

export const hasParameter = ({ parameters }: Operation, name: string): boolean =>
  parameters.some((parameter) => parameter.name === name);

const nameOfSchema = ({ $ref = "" }: Schema = {}): string => $ref.slice($ref.lastIndexOf("/") + 1);

/** Returns a schema's properties, with those of each branch of `allOf` and `oneOf`. */
export function propertiesOf(schema: Schema = {}): Record<string, Schema> {
  const { properties, allOf = [], oneOf = [] } = resolved(schema);
  return [...allOf, ...oneOf].map(propertiesOf).reduceRight((all, more) => ({ ...more, ...all }), { ...properties });
}

const jsonOf = (message?: Message): Schema | undefined => message?.content?.["application/json"]?.schema;

export const bodyOf = ({ requestBody }: Operation): Schema | undefined => jsonOf(requestBody);

export interface ResultShape {
  kind: "none" | "text" | "pdf" | "one" | "list";
  /** The schema's name, or its items'. */
  name: string;
  fields: string[];
  /** Whether a list comes with facts of its own, such as a total. */
  isReport: boolean;
}

export function resultOf({ responses }: Operation, isDryRun = false): ResultShape {
  // The highest status is the usual one: 202 for a create, whose 200 is a dry run.
  const successes = Object.entries(responses).filter(([status]) => status.startsWith("2"));
  const message = successes.at(isDryRun ? 0 : -1)?.[1];
  const whole = jsonOf(message);
  if (!whole) {
    const kind = !message?.content ? "none" : "application/pdf" in message.content ? "pdf" : "text";
    return { kind, name: "", fields: [], isReport: false };
  }
  // Installations come wrapped, as `{ success, data }`.
  const { success, data } = propertiesOf(whole);
  const schema = success && data ? data : whole;
  const { items, apps, next_cursor, has_more, ...facts } = propertiesOf(schema);
  const item = (items ?? apps)?.items;
  const name = nameOfSchema(item) || nameOfSchema(schema);
  const isReport = item !== undefined && Object.keys(facts).length > 0;
  return { kind: item ? "list" : "one", name, fields: Object.keys(propertiesOf(item ?? schema)), isReport };
}
