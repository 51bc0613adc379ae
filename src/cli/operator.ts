// `appyard operator`: runs bare-metal instances on this machine until it is signalled. They outlive it.
import { isIP } from "node:net";
import { OperatorError } from "appyard/sdk";
import { z } from "zod";
import { startOperator } from "../operator/index.js";
import { createLogger, logLevelSetting } from "../process/logger.js";
import { type Flags, httpUrl, readSettings, wholeNumber } from "../process/settings.js";
import { stopSignal } from "../process/signals.js";
import { StartupError } from "../process/startup-error.js";

const serverUrl = httpUrl.refine((url) => !/[?@]/.test(url), "must have no query, user name or password");
const address = z.string().refine(isIP, "must be an IP address");
const host = z.string().refine((text) => isIP(text) || /^[\w.-]+$/.test(text), "must be a host name or an IP address");
const list = z
  .string()
  .transform((text) => text.split(",").map((item) => item.trim()))
  .refine((items) => !items.includes(""), "must be names with commas between them");

const settings = {
  url: { env: "APPYARD_URL", flag: "--url", schema: serverUrl },
  token: { env: "APPYARD_TOKEN", secret: true, schema: z.string().regex(/^[!-~]+$/, "must be one word of ASCII") },
  stateDir: { env: "APPYARD_OPERATOR_STATE_DIR", flag: "--state-dir", schema: z.string().min(1, "must be a folder") },
  bindHost: { env: "APPYARD_OPERATOR_BIND_HOST", flag: "--bind-host", schema: address.optional() },
  advertisedHost: { env: "APPYARD_OPERATOR_ADVERTISED_HOST", flag: "--advertised-host", schema: host.optional() },
  agentFile: {
    env: "APPYARD_OPERATOR_AGENT_FILE",
    flag: "--agent-file",
    schema: z.string().min(1, "must be a path").optional(),
  },
  concurrency: { env: "APPYARD_OPERATOR_CONCURRENCY", flag: "--concurrency", schema: wholeNumber(1, 1000).optional() },
  artifactMaxMib: { env: "APPYARD_OPERATOR_ARTIFACT_MAX_MIB", schema: wholeNumber(1, 1_000_000).optional() },
  leaseSeconds: { env: "APPYARD_OPERATOR_LEASE_SECONDS", schema: wholeNumber(1, 3600).optional() },
  healthSeconds: { env: "APPYARD_OPERATOR_HEALTH_INTERVAL_SECONDS", schema: wholeNumber(1, 60).optional() },
  regions: { env: "APPYARD_OPERATOR_REGIONS", schema: list.optional() },
  skus: { env: "APPYARD_OPERATOR_SKUS", schema: list.optional() },
  apps: { env: "APPYARD_OPERATOR_APPS", schema: list.optional() },
  logLevel: logLevelSetting,
};

export async function runOperatorCommand(flags: Flags): Promise<void> {
  if (process.platform === "win32") throw new StartupError("The bare-metal operator needs Linux or macOS.");
  const { logLevel, healthSeconds, artifactMaxMib, regions, skus, apps, ...options } = readSettings(settings, flags);
  const { finished } = startOperator({
    ...options,
    healthIntervalMs: healthSeconds && healthSeconds * 1000,
    artifactMaxBytes: artifactMaxMib && artifactMaxMib * 1024 ** 2,
    filters: { regions, skus, app_slugs: apps },
    logger: createLogger(logLevel),
    signal: stopSignal(),
  });
  try {
    await finished;
  } catch (error) {
    throw error instanceof OperatorError ? new StartupError(error.message, { cause: error }) : error;
  }
}
