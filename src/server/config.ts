// The server's settings. docs/settings.md describes each one.
import { z } from "zod";
import { logLevelSetting } from "../process/logger.js";
import {
  type Environment,
  type Flags,
  httpUrl,
  onOrOff,
  readSettings,
  type Setting,
  type Settings,
  wholeNumber,
} from "../process/settings.js";
import { StartupError } from "../process/startup-error.js";

const jwksEndpoints = z.string().transform((text, context) => {
  const pairs = text.split(",").filter((pair) => pair.trim() !== "");
  return new Map(
    pairs.map((pair) => {
      const [, issuer = "", url = ""] = /^\s*(.+?)\s*=\s*(https?:.*?)\s*$/.exec(pair) ?? [];
      if (!httpUrl.safeParse(url).success) context.addIssue("must be issuer=url pairs, separated by commas");
      return [issuer, url];
    }),
  );
});

export const databaseSettings = {
  databaseUrl: {
    env: "DATABASE_URL",
    secret: true,
    schema: z
      .string()
      .regex(/^postgres(ql)?:\/\//, "must be a postgres:// URL")
      .optional(),
  },
  databasePoolSize: { env: "APPYARD_DATABASE_POOL_SIZE", schema: wholeNumber(1, 1000).default(10) },
  migrate: { env: "APPYARD_MIGRATE", schema: onOrOff.default(true) },
  dataDir: {
    env: "APPYARD_DATA_DIR",
    flag: "--data-dir",
    schema: z.string().min(1, "must name a folder").default(".appyard/data"),
  },
} satisfies Record<string, Setting>;

export const serverSettings = {
  ...databaseSettings,
  host: { env: "APPYARD_HOST", flag: "--host", schema: z.string().min(1, "must be an address").default("127.0.0.1") },
  port: { env: "PORT", flag: "--port", schema: wholeNumber(0, 65535).default(4100) },
  mutations: { env: "APPYARD_MUTATIONS", schema: onOrOff.default(true) },
  jwksEndpoints: { env: "APPYARD_JWKS_ENDPOINTS", schema: jwksEndpoints.default(new Map()) },
  audience: { env: "APPYARD_AUDIENCE", schema: z.string().default("engine") },
  centralIssuer: { env: "APPYARD_CENTRAL_ISSUER", schema: z.string().optional() },
  idempotencyTtlSeconds: {
    env: "APPYARD_IDEMPOTENCY_TTL_SECONDS",
    schema: wholeNumber(1, 30 * 86_400).default(86_400),
  },
  logLevel: logLevelSetting,
} satisfies Record<string, Setting>;

export type ServerConfig = Settings<typeof serverSettings>;

export function readServerConfig(flags: Flags, env?: Environment): ServerConfig {
  const config = readSettings(serverSettings, flags, env);
  if (config.centralIssuer !== undefined && !config.jwksEndpoints.has(config.centralIssuer)) {
    throw new StartupError("APPYARD_CENTRAL_ISSUER must be one of the issuers in APPYARD_JWKS_ENDPOINTS.");
  }
  return config;
}
