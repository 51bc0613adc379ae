import { ApiError } from "../../../contract/api-error.js";
import type { Client } from "../../../db/index.js";
import { hashApiKey, isApiKey } from "./api-keys.js";
import { invalidToken } from "./issuers.js";
import type { Identity, VerifyJwt } from "./jwt.js";
import { updateProfile } from "./profile.js";
import { findCallerByKey, findCallerByIdentity, type CallerRecord, type Target } from "./store.js";

export interface Caller extends CallerRecord {
  /** The only project that the token is good for. */
  confinedTo: string | undefined;
  /** The token, if it is a JWT, the address of central that it names, and its verified mail address. */
  jwt?: Pick<Identity, "papi" | "verifiedEmail"> & { token: string };
  /** Why the caller may hold less than they expect. */
  warning?: string;
}

const GROUPS_OVERFLOW =
  "You are in more groups than your identity provider puts in a token, so no group's role counts for you. " +
  "Ask its admin to send only the groups that are assigned to this application.";

export const userDisabled = (): ApiError =>
  new ApiError("user_disabled", "Your user has been disabled or erased. Ask the platform's team.");

export type Authenticate = (token: string, target: Target) => Promise<Caller>;

export function createAuthenticator(
  db: Client,
  verifyJwt: VerifyJwt,
  rememberUser: (db: Client, identity: Identity) => Promise<void>,
): Authenticate {
  async function byApiKey(token: string, target: Target): Promise<Caller> {
    const caller = await findCallerByKey(db, { tokenHash: hashApiKey(token), ...target });
    if (!caller) throw new ApiError("token_invalid", "The API key is unknown or has been revoked.");
    if (caller.expired) throw new ApiError("token_expired", "The API key has expired. Use a new one.");
    return Object.assign(caller, { confinedTo: caller.account?.project_id });
  }

  async function byJwt(token: string, target: Target): Promise<Caller> {
    const identity = await verifyJwt(token);
    const { issuer, issuers, subject, subjectClaim, projectId, roles, groups, papi } = identity;
    const lookup = { issuer, issuers, subject, subjectClaim, groups, confinedTo: projectId, ...target };
    const caller =
      (await findCallerByIdentity(db, lookup)) ??
      (await rememberUser(db, identity).then(() => findCallerByIdentity(db, lookup)));
    if (!caller) throw invalidToken(`its "${subjectClaim}" is the subject of a user who goes by another claim`);
    if (caller.profile) await updateProfile(db, caller.id, caller.profile, identity.profile);
    const claimed = roles.map((role) => ({ role, org_id: null, project_id: projectId ?? null, expires_at: null }));
    return {
      ...caller,
      grants: [...caller.grants, ...claimed],
      confinedTo: projectId,
      jwt: { token, papi, verifiedEmail: identity.verifiedEmail },
      warning: identity.groupsOverflow ? GROUPS_OVERFLOW : undefined,
    };
  }

  return (token, target) => (isApiKey(token) ? byApiKey(token, target) : byJwt(token, target));
}
