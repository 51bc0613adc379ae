// A manifest's `runtime` for bare metal. One that passes can be written and started as it is.
import { z } from "zod";
import { commandSchema, envSchema, textByName } from "../manifest-runtime.js";

export const LOG_FILE = "output.log";
/** No manifest can name a file so. */
export const GATES_FILE = "@gates.json";
export const NEEDS_FOLDER = "@needs";
export const ARTIFACTS_FOLDER = "@artifacts";
/** A link to the one of those that the process runs. */
export const ARTIFACT_LINK = "@artifact";
export const OLD_LOG_FILE = `${LOG_FILE}.1`;

const files = textByName((name) => {
  if (!/^(?!\.\.?$)[\w.-]{1,255}$/.test(name)) return "must be a plain file name of letters, digits and ._-";
  return [LOG_FILE, OLD_LOG_FILE].includes(name.toLowerCase()) ? "is the name of the log" : undefined;
});

export const runtimeSchema = z
  .strictObject({
    command: commandSchema,
    env: envSchema(/^(PORT|HOST)$/),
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
