import { randomBytes } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writePrivateFile } from "../process/private-file.js";
import type { ServerConfig } from "./config.js";

/** Adds the data folder's own encryption key after any that are set, and makes it if none is. The caller holds the folder. */
export function withFolderKey(config: ServerConfig): ServerConfig {
  const path = join(config.dataDir, "encryption-key");
  if (!existsSync(path)) {
    if (config.encryptionKeys.length > 0) return config;
    writePrivateFile(path, `${randomBytes(32).toString("hex")}\n`);
  }
  return { ...config, encryptionKeys: [...config.encryptionKeys, readFileSync(path, "utf8").trim()] };
}
