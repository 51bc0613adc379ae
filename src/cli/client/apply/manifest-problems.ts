// Mistakes in a manifest that the contract's schema cannot express. The server stays the judge, and knows more: these
// are the plain ones, found early so that they do not stop an apply halfway.
import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import type { Manifest } from "appyard/sdk";
import { type JsonObject, type Path, pathOfPointer } from "../json.js";

type Found = [Path, string];

const BOUNDS = [
  ["min_replicas", "default_replicas"],
  ["default_replicas", "max_replicas"],
  ["min_replicas", "max_replicas"],
  ["min_gpus", "default_gpus"],
] as const;

/** Each compiles its metaschema when it is first used. */
const dialects = { "07": new Ajv({ validateFormats: false }), "2020": new Ajv2020({ validateFormats: false }) };

function schemaProblems({ $schema, ...schema }: JsonObject = {}): Found[] {
  const ajv = dialects[String($schema).includes("draft-07") ? "07" : "2020"];
  if (Object.keys(schema).length === 0 || ajv.validateSchema(schema)) return [];
  const { instancePath = "", message } = ajv.errors?.[0] ?? {};
  return [[["config_schema", ...pathOfPointer(instancePath)], `is not valid JSON Schema: it ${message}.`]];
}

const repeatsOf = (list: string, key: string, names: string[]): Found[] =>
  names.flatMap((name, index): Found[] =>
    names.indexOf(name) < index ? [[[list, `${index}`, key], `repeats ${name}.`]] : [],
  );

export function manifestProblems({ components = [], gates = [], config_schema }: Manifest): Found[] {
  const crossed = components.flatMap((component, index) =>
    BOUNDS.filter(([low, high]) => (component[low] ?? 0) > (component[high] ?? Infinity)).map(([low, high]): Found => [
      ["components", `${index}`, high],
      `is below ${low}.`,
    ]),
  );
  return [
    ...crossed,
    ...repeatsOf(
      "components",
      "key",
      components.map(({ key }) => key),
    ),
    ...repeatsOf(
      "gates",
      "name",
      gates.map(({ name }) => name),
    ),
    ...schemaProblems(config_schema),
  ].map(([path, words]) => [["manifest", ...path], words]);
}
