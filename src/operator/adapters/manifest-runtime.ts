// Reading a manifest's `runtime`, which the server does not check.
import { type Manifest, type Outcome, runtimeOf } from "appyard/sdk";
import { z } from "zod";

/** zod's message for a bad key does not say what is wrong with it. */
export function textByName(problemWith: (name: string) => string | undefined) {
  return z.record(z.string(), z.string()).superRefine((record, context) => {
    for (const name of Object.keys(record)) {
      const message = problemWith(name);
      if (message) context.addIssue({ code: "custom", path: [name], message });
    }
  });
}

/** `reserved` matches the names that the adapter sets, beside `APPYARD_*`. */
export const envSchema = (reserved?: RegExp) =>
  textByName((name) => {
    if (!/^[A-Za-z_]\w*$/.test(name)) return "must be letters, digits and _, not starting with a digit";
    return name.startsWith("APPYARD_") || reserved?.test(name) ? "is set by the operator" : undefined;
  }).default({});

export const commandSchema = z
  .array(z.string(), 'must be a list, such as ["node", "server.mjs"]')
  .refine(([program = ""]) => /^[^-]/.test(program), "must start with a program");

const overrides = z.record(z.string(), z.looseObject({})).optional();

/** Why the manifest cannot run, if any of its components cannot. Once it passes, `schema.parse(runtimeOf(…))` works. */
export function checkRuntime(schema: z.ZodType, manifest: Manifest, backend: string): Outcome | undefined {
  const keys = manifest.components?.map(({ key }) => key) ?? ["main"];
  const given = overrides.safeParse(manifest.runtime?.components);
  const problems = given.success
    ? Object.keys(given.data ?? {})
        .filter((key) => !keys.includes(key))
        .map((key) => `runtime.components.${key}: is not a component`)
    : ["runtime.components: must be an object of objects"];
  for (const key of given.success ? keys : [])
    for (const { path, message } of schema.safeParse(runtimeOf(manifest, key)).error?.issues ?? [])
      problems.push(`${["runtime", ...path].join(".")}: ${message}${keys.length > 1 ? ` (for ${key})` : ""}`);
  if (problems.length === 0) return undefined;
  return { outcome: "give_up", reason: `The manifest cannot run on ${backend}. ${problems.join("; ")}.` };
}
