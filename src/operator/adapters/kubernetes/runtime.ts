// A manifest's `runtime` for Kubernetes.
import { type DeployContext, type Outcome, runtimeOf } from "appyard/sdk";
import { z } from "zod";
import { checkRuntime, commandSchema, envSchema } from "../manifest-runtime.js";

/** Where the adapter mounts its own files. */
export const OWN_FOLDER = "/etc/appyard";

const QUANTITY = 'must be a quantity, such as "500m" or "2Gi"';
const quantity = z
  .union([z.string(), z.number()], QUANTITY)
  .transform(String)
  .refine((text) => /^\d+(\.\d+)?(m|[kMGTPE]|[KMGTPE]i)?$/.test(text), QUANTITY);

// GPUs are not among these, since the control plane counts them.
const amounts = z.strictObject({ cpu: quantity, memory: quantity, "ephemeral-storage": quantity }).partial();

const port = z.strictObject({
  name: z
    .string()
    .regex(/^(?=.{1,15}$)[a-z](-?[a-z0-9])*$/, "must be up to 15 lower-case letters, digits and inner hyphens"),
  port: z.int().min(1).max(65_535),
  scheme: z
    .string()
    .regex(/^(?!(javascript|data|vbscript)$)[a-z][a-z0-9+.-]{0,31}$/, "must be a URL scheme")
    .default("http"),
});

const isDistinct = (values: unknown[]) => new Set(values).size === values.length;

const volume = z.strictObject({
  path: z
    .string()
    .regex(/^(\/[\w-][\w.-]*)+$/, "must be an absolute path")
    .refine((path) => !`${path}/`.startsWith(`${OWN_FOLDER}/`), "is used by the operator"),
  size: quantity,
  storage_class: z.string().min(1).optional(),
});

const runtimeSchema = z
  .strictObject({
    image: z.string().regex(/^\S+$/, "must be an image's name").optional(),
    command: commandSchema.optional(),
    args: z.array(z.string()).optional(),
    env: envSchema(/^NVIDIA_VISIBLE_DEVICES$/),
    ports: z
      .array(port)
      .refine(
        (ports) => isDistinct(ports.map(({ name }) => name)) && isDistinct(ports.map(({ port }) => port)),
        "must differ in name and in number",
      )
      .default([]),
    health_path: z
      .string()
      .regex(/^\/[!-~]*$/, "must start with / and be printable ASCII without spaces")
      .optional(),
    resources: z.strictObject({ requests: amounts, limits: amounts }).partial().default({}),
    volume: volume.optional(),
    node_selector: z.record(z.string(), z.string()).optional(),
    runtime_class: z.string().min(1).optional(),
    user: z.int32().min(1).optional(),
    start_timeout_seconds: z.number().positive().max(86_400).default(600),
    stop_timeout_seconds: z.int().min(0).max(3_600).default(30),
  })
  .refine(({ ports, health_path }) => ports.length > 0 || health_path === undefined, {
    path: ["health_path"],
    error: "needs a port",
  });

const withImage = runtimeSchema.refine(({ image }) => image !== undefined, {
  path: ["image"],
  error: "is required, since the instance has no artifact",
});

export type Runtime = z.output<typeof runtimeSchema>;

export function checkManifest({ instance: { artifact }, manifest }: DeployContext): Outcome | undefined {
  if (artifact && artifact.artifact_kind !== "oci")
    return { outcome: "give_up", reason: "Kubernetes runs container images, and the instance's artifact is a blob." };
  return checkRuntime(artifact ? runtimeSchema : withImage, manifest, "Kubernetes");
}

/** For a manifest that `checkManifest` has passed. An artifact takes the place of `image`. */
export function runtimeFor({ instance: { artifact }, manifest }: DeployContext, component: string): Runtime {
  const runtime = runtimeSchema.parse(runtimeOf(manifest, component));
  return artifact ? { ...runtime, image: `${artifact.uri}@${artifact.digest}` } : runtime;
}
