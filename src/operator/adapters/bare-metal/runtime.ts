// A manifest's `runtime` for bare metal. One that passes can be written and started as it is.
import type { Manifest } from "appyard/sdk";
import { z } from "zod";

export const LOG_FILE = "output.log";
/** No manifest can name a file so. */
export const GATES_FILE = "@gates.json";
export const NEEDS_FOLDER = "@needs";
export const ARTIFACTS_FOLDER = "@artifacts";
/** A link to the one of those that the process runs. */
export const ARTIFACT_LINK = "@artifact";
export const OLD_LOG_FILE = `${LOG_FILE}.1`;

/** zod's message for a bad key does not say what is wrong with it. */
function textByName(problemWith: (name: string) => string | undefined) {
  return z.record(z.string(), z.string()).superRefine((record, context) => {
    for (const name of Object.keys(record)) {
      const message = problemWith(name);
      if (message) context.addIssue({ code: "custom", path: [name], message });
    }
  });
}

const env = textByName((name) => {
  if (!/^[A-Za-z_]\w*$/.test(name)) return "must be letters, digits and _, not starting with a digit";
  return /^(PORT$|HOST$|APPYARD_)/.test(name) ? "is set by the operator" : undefined;
});

const files = textByName((name) => {
  if (!/^(?!\.\.?$)[\w.-]{1,255}$/.test(name)) return "must be a plain file name of letters, digits and ._-";
  return [LOG_FILE, OLD_LOG_FILE].includes(name.toLowerCase()) ? "is the name of the log" : undefined;
});

export const runtimeSchema = z
  .strictObject({
    command: z
      .array(z.string(), 'must be a list, such as ["node", "server.mjs"]')
      .refine(([program = ""]) => /^[^-]/.test(program), "must start with a program"),
    env: env.default({}),
    files: files.default({}),
    credentials: z
      .array(z.string().regex(/^[A-Za-z][\w.-]{0,62}$/, "must be a name of letters, digits and ._-"))
      .max(32)
      .default([]),
    listens: z.boolean().default(true),
    health_path: z
      .string()
      .regex(/^\/[!-~]*$/, "must start with / and be printable ASCII without spaces")
      .optional(),
    start_timeout_seconds: z.number().positive().max(86_400).default(60),
    stop_timeout_seconds: z.number().min(0).max(3_600).default(10),
  })
  .refine((runtime) => runtime.listens || runtime.health_path === undefined, {
    path: ["health_path"],
    error: "needs a port, but listens is false",
  });

export type Runtime = z.output<typeof runtimeSchema>;

export function runtimeOf(manifest: Manifest): { runtime: Runtime } | { problem: string } {
  const counts = manifest.components?.map((each) => each.default_replicas ?? each.min_replicas ?? 1) ?? [1];
  const members = counts.reduce((sum, count) => sum + count, 0);
  if (members !== 1) {
    return { problem: `The bare_metal operator runs one member, but the manifest's components come to ${members}.` };
  }
  const result = runtimeSchema.safeParse(manifest.runtime ?? {});
  if (result.success) return { runtime: result.data };
  const issues = result.error.issues.map(({ path, message }) => `${["runtime", ...path].join(".")}: ${message}`);
  return { problem: `The manifest cannot run on bare metal. ${issues.join("; ")}.` };
}
