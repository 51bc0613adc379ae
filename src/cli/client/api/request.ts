// Reads a command line into a request. Nothing here needs the server, so a mistake is found before anything is sent.
import { type Command, Option } from "commander";
import { bodyOf, type Operation, operationOf } from "../contract.js";
import type { Document } from "../documents/index.js";
import { fileError, usageError } from "../failure.js";
import { isObject, type JsonObject } from "../../../formats/json.js";
import type { CommonFlags } from "../options.js";
import { type Level, operationsOf, type Verb } from "../table/types.js";
import { DEFAULTS } from "./defaults.js";
import { dataOf, type Typed, valueOf } from "./flag-values.js";
import { type Input, inputsOf, isFlag, PLACES, spellingOf } from "./inputs.js";

export interface Flags extends CommonFlags {
  file?: string[];
  limit?: string;
  idempotencyKey?: string;
  ifMatch?: string;
  ifAbsent?: boolean;
  createMissing?: boolean;
  wait?: boolean;
  timeout?: string;
  for?: string;
  follow?: boolean;
  timestamps?: boolean;
  cursorFile?: string;
  output?: string;
}

export interface Request {
  operation: Operation;
  /** Only for a verb that has levels. */
  level?: Level;
  inputs: Input[];
  path: JsonObject;
  query: JsonObject;
  body: JsonObject;
  /** The file of `-f`. */
  file?: Document;
  /** The fields that were given on the command line, each with its `@file` if it had one. */
  given: Map<string, Document | undefined>;
}

function choose({ calls, withNoArgument }: Verb, flags: Flags, args: string[]): Pick<Request, "operation" | "level"> {
  if (withNoArgument && args.length === 0) return { operation: operationOf(withNoArgument) };
  if (typeof calls === "string") return { operation: operationOf(calls) };
  const named = flags.platform
    ? "platform"
    : flags.org !== undefined && flags.project === undefined
      ? "org"
      : "project";
  const level = calls[named] ? named : (Object.keys(calls)[0] as Level);
  return { operation: operationOf(calls[level] as NonNullable<(typeof calls)[Level]>), level };
}

function typedFor(command: Command, { name, isArgument }: Input): Typed | undefined {
  const flagged = command.getOptionValue(new Option(`--${name}`).attributeName()) as Typed | undefined;
  if (!isArgument) return flagged;
  const argument = command.args[command.registeredArguments.findIndex((each) => each.name() === name)];
  if (argument !== undefined && flagged !== undefined) throw usageError(`Give <${name}> or --${name}, and not both.`);
  return argument ?? flagged;
}

/** A flag of another level's operation would be dropped without a word. */
function checkFlagsApply(command: Command, verb: Verb, { inputs, level }: Request): void {
  const all = operationsOf(verb).flatMap((id) => inputsOf(operationOf(id), verb).filter(isFlag));
  const stray = all.find(
    (input) => typedFor(command, input) !== undefined && !inputs.some(({ name }) => name === input.name),
  );
  if (stray) throw usageError(`--${stray.name} ${level === "platform" ? "does not go with" : "needs"} --platform.`);
  if (
    level === "platform" &&
    command.opts<Flags>().org !== undefined &&
    !inputs.some(({ field }) => field === "org_id")
  )
    throw usageError("--org does not go with --platform here. Give one of them.");
}

function checkComplete(request: Request): void {
  const { inputs, operation, body, file } = request;
  const missing = inputs.filter(
    ({ field, isRequired, in: where }) => isRequired && request[where][field] === undefined && !PLACES[field],
  );
  if (missing.length > 0) {
    const names = missing.map((input) => spellingOf(input) + (file ? ` (or ${input.field} in ${file.file})` : ""));
    throw usageError(`It needs ${new Intl.ListFormat("en").format(names)}.`);
  }
  if (operation.requestBody && operation.method !== "post" && !file && Object.keys(body).length === 0)
    throw usageError("It needs something to set. Add --help for the flags.");
}

export async function readRequest(command: Command, verb: Verb): Promise<Request> {
  const flags = command.opts<Flags>();
  const chosen = choose(verb, flags, command.args);
  const inputs = inputsOf(chosen.operation, verb);
  const paths = flags.file?.map((path) => `@${path}`);
  const file = paths && (await dataOf(paths, "--file", bodyOf(chosen.operation))).document;
  const fromFile = file ? file.tree.value : {};
  if (!isObject(fromFile)) throw fileError({ file: file?.file ?? "", message: "It must be a mapping of fields." });
  const body = { ...fromFile, ...verb.fixed };
  const request: Request = { ...chosen, inputs, path: {}, query: {}, body, file, given: new Map() };
  checkFlagsApply(command, verb, request);

  for (const input of inputs.filter((each) => each.isArgument || isFlag(each))) {
    const typed = typedFor(command, input) ?? (input.isRequired ? DEFAULTS[input.field]?.make() : undefined);
    if (typed === undefined) continue;
    // An unset variable in a script must not come to mean "the default" or "all".
    if (input.in !== "body" && ["", ".", ".."].includes(String(typed)))
      throw usageError(`${spellingOf(input)} cannot be "${String(typed)}".`);
    const { value, document } = await valueOf(input, typed);
    request[input.in][input.field] = value;
    request.given.set(input.field, document);
  }
  checkComplete(request);
  return request;
}
