// A manifest's `runtime` for Slurm.
import { z } from "zod";
import { jobRuntimeShape, memoryMib } from "../jobs/driver.js";
import { envSchema } from "../manifest-runtime.js";

export const runtimeSchema = z.strictObject({
  ...jobRuntimeShape,
  env: envSchema(/^(PORT|CUDA_VISIBLE_DEVICES)$/),
  // Slurm counts a task's CPUs in 16 bits, and gives the highest values meanings of their own.
  resources: z.strictObject({ cpus: z.int().positive().max(32_767).optional(), memory_mib: memoryMib }).default({}),
  time_limit_minutes: z.int().positive().max(10_000_000).optional(),
  port: z.int().min(1).max(65_535).optional(),
});

export type Runtime = z.output<typeof runtimeSchema>;
