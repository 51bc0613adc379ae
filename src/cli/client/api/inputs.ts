// Which arguments and flags an operation gets. Their names follow from the contract's by the rules here.
import { bodyOf, type Operation, resolved, type Schema } from "../contract.js";
import type { Verb } from "../table/types.js";

export type Kind = "text" | "integer" | "boolean" | "duration" | "list" | "labels" | "data" | "dataList" | "secret";

export interface Input {
  /** As the contract has it. */
  field: string;
  in: "path" | "query" | "body";
  /** The flag's or the argument's. */
  name: string;
  kind: Kind;
  isArgument: boolean;
  isRequired: boolean;
  isNullable: boolean;
  schema: Schema;
}

/** These come from `--project` and `--org`, and their defaults. */
export const PLACES: Record<string, "project" | "org" | undefined> = {
  project_id: "project",
  projectId: "project",
  org_id: "org",
  org_slug: "org",
};

/** Besides those of a path, the ids that a name can stand for. */
export const NAMED_IN_FLAGS = ["app_instance_id", "operator_id", "invoice_id"];

/** The command does the paging and the waiting itself. */
const INTERNAL = ["cursor", "limit", "wait", "after_revision"];

const RENAMED: Record<string, string> = {
  app_instance_id: "instance",
  app_slug: "app",
  component_key: "component",
  display_name: "name",
  entry_id: "id",
  event_type: "type",
  from_backup_id: "from-backup",
  idempotencyKey: "key",
  idempotencyKeyTtlSeconds: "key-ttl",
  identifier: "promise",
  invoice_id: "invoice",
  labels: "label",
  operator_id: "host",
  plan_key: "plan",
  // `--queue` would be one letter from `--queued`.
  queue_seconds: "queue-seconds",
  secret: "secret-file",
  // `--timeout` is always how long the command waits, and `--url` always the server.
  timeoutSeconds: "expires-in",
  token: "link",
  url: "endpoint",
};

function kindOf(field: string, { type, items }: Schema): Kind {
  const types = [type ?? []].flat();
  if (field === "secret") return "secret";
  if (field === "labels" || field === "label" || (field === "links" && !items)) return "labels";
  if (/(_s|S)econds$/.test(field)) return "duration";
  if (items) return resolved(items).type === "object" ? "dataList" : "list";
  if (types.includes("string")) return "text";
  return (["integer", "boolean"] as const).find((kind) => types.includes(kind)) ?? "data";
}

function nameOf(field: string, isArgument: boolean): string {
  const isBare = isArgument && field !== "correlation_id";
  const words = field.replace(/_seconds$/, "").replace(isBare ? /_id$/ : /$/, "");
  return RENAMED[field] ?? words.replace(/_|(?=[A-Z])/g, "-").toLowerCase();
}

export function inputsOf(operation: Operation, { args = [], fixed = {} }: Verb): Input[] {
  const body = resolved(bodyOf(operation) ?? {});
  const fields = [
    ...operation.parameters.flatMap(({ name, in: where, required = false, description, schema }) =>
      where === "header" || (where === "query" && INTERNAL.includes(name))
        ? []
        : { field: name, in: where, required, schema: { ...resolved(schema), ...(description && { description }) } },
    ),
    ...Object.entries(body.properties ?? {}).map(([field, schema]) => ({
      field,
      in: "body" as const,
      required: body.required?.includes(field) ?? false,
      schema: resolved(schema),
    })),
  ];
  return fields
    .filter(({ field }) => !(field in fixed))
    .map(({ required, ...input }) => {
      const { field, schema } = input;
      // An adjustment's id is the caller's to choose, so it is not something to name.
      const isArgument = args.includes(field) || (input.in === "path" && !PLACES[field] && field !== "entry_id");
      const isNullable = [schema.type].flat().includes("null");
      const kind = kindOf(field, schema);
      // A member knows its own component.
      const isRequired =
        args.includes(field) || (required && !(field === "component_key" && args.includes("member_id")));
      const name = field === "links" && kind === "labels" ? "link" : nameOf(field, isArgument);
      return { ...input, name, kind, isArgument, isRequired, isNullable };
    });
}

export const isFlag = ({ field, isArgument }: Input): boolean => !isArgument && !PLACES[field];

/** Returns an input's name as messages give it: `<name>` or `--flag`. */
export const spellingOf = (input: Input): string =>
  input.isArgument ? `<${input.name}>` : `--${PLACES[input.field] ?? input.name}`;
