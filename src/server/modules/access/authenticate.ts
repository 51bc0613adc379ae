import { ApiError } from "../../contract/api-error.js";
import type { Client } from "../../db/index.js";
import { hashApiKey, isApiKey } from "./api-keys.js";
import type { VerifyJwt } from "./jwt.js";
import { findKeyStanding, findUserStanding, rememberUser, type Standing, type Target } from "./store.js";

export interface Caller extends Standing {
  /** The only project that the token is good for. */
  confinedTo: string | undefined;
  /** The token, if it is a JWT, and the address of central that it names. */
  jwt?: { token: string; papi: unknown };
}

export type Authenticate = (token: string, target: Target) => Promise<Caller>;

export function createAuthenticator(db: Client, verifyJwt: VerifyJwt): Authenticate {
  async function byApiKey(token: string, target: Target): Promise<Caller> {
    const standing = await findKeyStanding(db, { tokenHash: hashApiKey(token), ...target });
    if (!standing) throw new ApiError("token_invalid", "The API key is unknown or has been revoked.");
    if (standing.expired) throw new ApiError("token_expired", "The API key has expired. Use a new one.");
    return Object.assign(standing, { confinedTo: standing.account?.project_id });
  }

  async function byJwt(token: string, target: Target): Promise<Caller> {
    const identity = await verifyJwt(token);
    const { issuer, subject, projectId, roles, groups, papi } = identity;
    const standing = await findUserStanding(db, { issuer, subject, groups, confinedTo: projectId, ...target });
    if (!standing) return rememberUser(db, identity).then(() => byJwt(token, target));
    const claimed = roles.map((role) => ({ role, org_id: null, project_id: projectId ?? null, expires_at: null }));
    return { ...standing, grants: [...standing.grants, ...claimed], confinedTo: projectId, jwt: { token, papi } };
  }

  return (token, target) => (isApiKey(token) ? byApiKey(token, target) : byJwt(token, target));
}
