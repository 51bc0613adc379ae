import { createHash, randomBytes } from "node:crypto";

const PREFIX = "ayk_";

export const isApiKey = (token: string): boolean => token.startsWith(PREFIX);

/** A key has 256 random bits, so a fast hash is enough to keep it from a reader of the database. */
export const hashApiKey = (token: string): string => createHash("sha256").update(token).digest("hex");

export function newApiKey(kind = PREFIX): { token: string; prefix: string; token_hash: string } {
  const token = kind + randomBytes(32).toString("hex");
  return { token, prefix: token.slice(0, kind.length + 8), token_hash: hashApiKey(token) };
}
