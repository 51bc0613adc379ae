// A manifest's `runtime` for Ray.
import { z } from "zod";
import { jobRuntimeShape, memoryMib } from "../jobs/driver.js";
import { envSchema } from "../manifest-runtime.js";

export const runtimeSchema = z.strictObject({
  ...jobRuntimeShape,
  env: envSchema(/^(RAY_ADDRESS|RAY_JOB_CONFIG_JSON_ENV_VAR|CUDA_VISIBLE_DEVICES)$/),
  resources: z.strictObject({ cpus: z.number().min(0.001).max(100_000).optional(), memory_mib: memoryMib }).default({}),
  /** Ray's own, which it checks. */
  runtime_env: z.record(z.string(), z.unknown()).optional(),
});

export type Runtime = z.output<typeof runtimeSchema>;
