// Reads each operation's `x-sdk` mark, and works out the method's client, arguments and result from the contract.
import { follow, nameOfRef, type OpenApi, operationsOf, resolveParameter, type Schema } from "./openapi.js";

/** An operation belongs to the first client whose prefix its path has. `binds` is the id that the client fills in. */
export const CLIENTS = [
  { name: "admin", prefix: /^\/api\/v1\/admin\// },
  { name: "project", prefix: /^\/api(\/v1)?\/projects\/\{project_id\}/, binds: "project_id" },
  { name: "org", prefix: /^\/api\/v1\/orgs\/\{org_id\}/, binds: "org_id" },
  { name: "promises", prefix: /^\/api\/tenants\/\{org_slug\}\/promises/, binds: "org_slug" },
  { name: "appyard", prefix: /^\// },
];

export interface SdkMethod {
  client: string;
  /** Empty for a method of the client itself. */
  resource: string;
  name: string;
  summary: string;
  description?: string;
  arguments: { name: string; type: string; isOptional?: boolean; fallback?: string }[];
  result: string;
  /** The expression that makes the call. */
  call: string;
}

/** `Event` and `Error` are renamed, since they would shadow globals. */
export const sdkNameOf = (schema: string): string => ({ Event: "AppyardEvent", Error: "ErrorBody" })[schema] ?? schema;

export const camelCase = (name: string): string =>
  name.replace(/_(\w)/g, (_match, letter: string) => letter.toUpperCase());

function typeOf(schema: Schema, id: string): string {
  if (schema.$ref) return `Schemas.${sdkNameOf(nameOfRef(schema.$ref))}`;
  if (schema.type === "array") return `${typeOf(schema.items as Schema, id)}[]`;
  if (schema.format === "binary") return "Bytes";
  if (schema.type === "string") return "string";
  throw new Error(`${id}: give its body and its result a name under components/schemas, for the SDK to export.`);
}

/** The schema of a request's body or of a response, whatever its media type. */
function schemaOf(api: OpenApi, message: object): Schema | undefined {
  return Object.values(follow(api, follow(api, message), "content") as Record<string, { schema: Schema }>)[0]?.schema;
}

function methodOf(api: OpenApi, { path, operation }: ReturnType<typeof operationsOf>[number]): SdkMethod | undefined {
  const { operationId: id, summary = "", description, requestBody, "x-sdk": mark } = operation;
  if (mark === "none" || mark === "by-hand") return undefined;
  const { method = "", returns, optionalBody } = typeof mark === "object" ? mark : { method: mark };
  const [, resource = "", name] = /^(?:(\w+)\.)?(\w+)$/.exec(method) ?? [];
  const client = CLIENTS.find(({ prefix }) => prefix.test(path));
  if (!name || !client)
    throw new Error(`${id} has no method in the SDK. Give it an x-sdk, such as "instances.stop", "by-hand" or "none".`);

  const parameters = (operation.parameters ?? []).map((parameter) => resolveParameter(api, parameter));
  const args: SdkMethod["arguments"] = [];
  const input: string[] = [];

  const ids = [...path.matchAll(/\{(\w+)\}/g)].map(([, each = ""]) => each);
  for (const each of ids.filter((other) => other !== client.binds)) {
    const type = parameters.find((parameter) => parameter.name === each)?.["x-sdk-type"] ?? "string";
    args.push({ name: camelCase(each), type });
  }
  if (ids.length > 0) input.push(`path: { ${ids.map((each) => `${each}: ${camelCase(each)}`).join(", ")} }`);

  if (requestBody) {
    const type = typeOf(schemaOf(api, requestBody) ?? {}, id);
    args.push({ name: "body", type, ...(optionalBody && { isOptional: true, fallback: "{}" }) });
    input.push("body");
  }

  const query = parameters.filter((parameter) => parameter.in === "query");
  const sole = query.length === 1 && query[0]?.required ? query[0].name : undefined;
  if (sole) {
    args.push({ name: camelCase(sole), type: `OperationQuery<"${id}">["${sole}"]` });
    input.push(`query: { ${sole}: ${camelCase(sole)} }`);
  } else if (query.length > 0) {
    args.push({ name: "query", type: `OperationQuery<"${id}">`, isOptional: !query.some(({ required }) => required) });
    input.push("query");
  }
  args.push({ name: "options", type: "CallOptions", isOptional: true });

  const answers = Object.entries(operation.responses)
    .filter(([status]) => status !== "default")
    .map(([, response]) => schemaOf(api, response as object));
  const fieldsOf = (schema: Schema = {}) => follow(api, follow(api, schema), "properties") as Record<string, Schema>;
  const passed = `"${id}", { ${input.join(", ")} }, options`;
  const common = { client: client.name, resource, name, summary, description, arguments: args };

  const page = fieldsOf(answers[0]);
  if (Object.keys(page).join() === "items,next_cursor")
    return {
      ...common,
      result: `List<${typeOf(page.items?.items as Schema, id)}>`,
      call: `listOf(transport, ${passed})`,
    };

  const types = answers.map((answer) => {
    const schema = (returns?.split(".") ?? []).reduce((outer, field) => fieldsOf(outer)[field], answer);
    return schema ? typeOf(schema, id) : "void";
  });
  return {
    ...common,
    result: `Promise<${[...new Set(types)].join(" | ")}>`,
    call: `transport.call(${passed})${returns ? `.then((answer) => answer.${returns})` : ""}`,
  };
}

export function sdkMethodsOf(api: OpenApi): SdkMethod[] {
  const methods = operationsOf(api).flatMap((each) => methodOf(api, each) ?? []);
  const names = methods.map(({ client, resource, name }) => [client, resource, name].filter(Boolean).join("."));
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new Error(`Two operations have the SDK's method ${repeated}.`);
  return methods;
}
