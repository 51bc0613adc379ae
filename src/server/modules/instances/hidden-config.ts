// Takes the write-only parts out of a config, and puts them back into one that was edited without them.
import type { Schemas } from "../../contract/index.js";
import { stepsOfPointer } from "../../contract/schema-error.js";

type JsonObject = Schemas["JsonObject"];

const copyOf = (config: JsonObject) => JSON.parse(JSON.stringify(config)) as JsonObject;
const isContainer = (node: unknown): node is JsonObject => typeof node === "object" && node !== null;

const valueAt = (config: JsonObject, steps: string[]): unknown =>
  steps.reduce<unknown>(
    (node, step) => (isContainer(node) && Object.hasOwn(node, step) ? node[step] : undefined),
    config,
  );

/** An item of a list becomes null, so that the others keep their places. */
export function without(config: JsonObject, pointers: string[]): JsonObject {
  const copy = copyOf(config);
  for (const steps of pointers.map(stepsOfPointer)) {
    const last = steps.pop();
    if (last === undefined) return {};
    const parent = valueAt(copy, steps);
    if (Array.isArray(parent)) (parent as unknown as JsonObject)[last] = null;
    else if (isContainer(parent)) delete parent[last];
  }
  return copy;
}

/** Undoes `without` wherever `edited` still has the gap that it left. `kept` points to the parts that were put back. */
export function withKept(
  edited: JsonObject,
  whole: JsonObject,
  pointers: string[],
): { config: JsonObject; kept: string[] } {
  if (pointers.includes(""))
    return Object.keys(edited).length === 0 ? { config: whole, kept: pointers } : { config: edited, kept: [] };
  const config = copyOf(edited);
  const kept = pointers.filter((pointer) => {
    const steps = stepsOfPointer(pointer);
    const [parent, last = ""] = [valueAt(config, steps.slice(0, -1)), steps.at(-1)];
    if (!isContainer(parent)) return false;
    const given = valueAt(config, steps);
    const isGap = given === (Array.isArray(parent) ? null : undefined);
    // Assigning would take a key named __proto__ for the prototype.
    const property = { value: valueAt(whole, steps), enumerable: true, writable: true, configurable: true };
    if (isGap) Object.defineProperty(parent, last, property);
    else if (given === null) delete parent[last];
    return isGap;
  });
  return { config, kept };
}
