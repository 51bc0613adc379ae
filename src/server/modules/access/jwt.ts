// Turns a person's JWT into who they are.
import type { JWTPayload } from "jose";
import { LRUCache } from "lru-cache";
import { isStorable, toStorable } from "../../../text.js";
import { isId } from "../../contract/index.js";
import { invalidToken, type VerifySigned } from "./issuers.js";
import type { Role } from "./matrix.js";

export interface Identity {
  issuer: string;
  subject: string;
  displayName: string | null;
  email: string | null;
  /** The one project that the token is good for. */
  projectId: string | undefined;
  /** The roles that central gives the user in that project. */
  roles: Role[];
  groups: string[];
  papi: unknown;
}

export type VerifyJwt = (token: string) => Promise<Identity>;

const CENTRAL_ROLES = new Map<unknown, Role>([
  ["admin", "project_admin"],
  ["data", "project_member"],
  ["user", "project_member"],
]);
/** How long a verified token is believed without checking its signature again. */
const REMEMBER_MS = 60_000;

interface ClaimSettings {
  centralIssuer: string | undefined;
  groupsClaim: string;
}

/** Some issuers give a single group as text, and not as a list. */
const groupsOf = (claim: unknown): string[] =>
  [claim].flat().filter((group): group is string => typeof group === "string" && isStorable(group));

function identityOf(claims: JWTPayload & { iss: string }, { centralIssuer, groupsClaim }: ClaimSettings): Identity {
  const isCentral = claims.iss === centralIssuer;
  const { iss: issuer, sub, pid, roles, name, email, email_verified, papi } = claims;
  if (typeof sub !== "string" || sub === "" || sub.length > 255 || !isStorable(sub)) {
    throw invalidToken('its "sub" claim must be text of 1 to 255 characters');
  }
  if (pid !== undefined && !isId(pid)) throw invalidToken('its "pid" claim must be the id of a project');
  return {
    issuer,
    subject: sub,
    displayName: typeof name === "string" ? toStorable(name, 200) : null,
    // Admins give roles by address, so one that the issuer says anyone could have typed is not kept.
    email: typeof email === "string" && String(email_verified) !== "false" ? toStorable(email, 320) : null,
    papi,
    groups: groupsOf(claims[groupsClaim]),
    projectId: pid?.toLowerCase(),
    roles: isCentral && pid && Array.isArray(roles) ? roles.flatMap((role) => CENTRAL_ROLES.get(role) ?? []) : [],
  };
}

export function createJwtVerifier(verifySigned: VerifySigned, settings: ClaimSettings): VerifyJwt {
  const verified = new LRUCache<string, { identity: Identity; until: number }>({ max: 2_000 });
  return async (token) => {
    const known = verified.get(token);
    if (known && Date.now() < known.until) return known.identity;
    const claims = await verifySigned(token, "user");
    const identity = identityOf(claims, settings);
    verified.set(token, { identity, until: Math.min((claims.exp ?? 0) * 1000, Date.now() + REMEMBER_MS) });
    return identity;
  };
}
