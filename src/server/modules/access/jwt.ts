// Verifies people's JWTs against their issuer's published keys. When the keys cannot be had, nobody gets in.
import { createRemoteJWKSet, decodeJwt, errors, type JWTPayload, jwtVerify, type JWTVerifyGetKey } from "jose";
import { LRUCache } from "lru-cache";
import { isStorable, toStorable } from "../../../text.js";
import { ApiError } from "../../contract/api-error.js";
import { isId } from "../../contract/index.js";
import type { Role } from "./matrix.js";

export interface JwtSettings {
  /** The URL of each trusted issuer's JWKS. */
  jwksEndpoints: ReadonlyMap<string, string>;
  audience: string;
  centralIssuer: string | undefined;
}

export interface Identity {
  issuer: string;
  subject: string;
  displayName: string | null;
  email: string | null;
  /** The one project that the token is good for. */
  projectId: string | undefined;
  /** The roles that central gives the user in that project. */
  roles: Role[];
}

export type VerifyJwt = (token: string) => Promise<Identity>;

const ALGORITHMS = [
  "RS256",
  "RS384",
  "RS512",
  "PS256",
  "PS384",
  "PS512",
  "ES256",
  "ES384",
  "ES512",
  "EdDSA",
  "Ed25519",
];
const CENTRAL_ROLES = new Map<unknown, Role>([
  ["admin", "project_admin"],
  ["data", "project_member"],
  ["user", "project_member"],
]);
/** How long a verified token is believed without checking its signature again. */
const REMEMBER_MS = 60_000;

const invalid = (why: string): ApiError => new ApiError("token_invalid", `The token is not valid: ${why}.`);

function keysOf(issuer: string, url: string): JWTVerifyGetKey {
  const remote = createRemoteJWKSet(new URL(url), { cooldownDuration: 5_000 });
  return (header, token) =>
    remote(header, token).catch((cause: unknown) => {
      if (cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys) throw cause;
      const message = `The keys of ${issuer} cannot be fetched, so its tokens cannot be checked. Try again shortly.`;
      throw new ApiError("identity_provider_unavailable", message, undefined, { cause });
    });
}

function identityOf(claims: JWTPayload, issuer: string, isCentral: boolean): Identity {
  const { sub, pid, roles, name, email } = claims;
  if (typeof sub !== "string" || sub === "" || sub.length > 255 || !isStorable(sub)) {
    throw invalid('its "sub" claim must be text of 1 to 255 characters');
  }
  if (pid !== undefined && !isId(pid)) throw invalid('its "pid" claim must be the id of a project');
  return {
    issuer,
    subject: sub,
    displayName: typeof name === "string" ? toStorable(name, 200) : null,
    email: typeof email === "string" ? toStorable(email, 320) : null,
    projectId: pid?.toLowerCase(),
    roles: isCentral && pid && Array.isArray(roles) ? roles.flatMap((role) => CENTRAL_ROLES.get(role) ?? []) : [],
  };
}

export function createJwtVerifier({ jwksEndpoints, audience, centralIssuer }: JwtSettings): VerifyJwt {
  const issuers = new Map([...jwksEndpoints].map(([issuer, url]) => [issuer, keysOf(issuer, url)]));
  const verified = new LRUCache<string, { identity: Identity; until: number }>({ max: 2_000 });

  async function verify(token: string): Promise<Identity> {
    const { iss = "" } = decodeJwt(token);
    const keys = issuers.get(iss);
    if (!keys) throw invalid("its issuer is not one that this server trusts");
    const { payload } = await jwtVerify(token, keys, { audience, algorithms: ALGORITHMS, requiredClaims: ["exp"] });
    const identity = identityOf(payload, iss, iss === centralIssuer);
    verified.set(token, { identity, until: Math.min((payload.exp ?? 0) * 1000, Date.now() + REMEMBER_MS) });
    return identity;
  }

  return async (token) => {
    const known = verified.get(token);
    if (known && Date.now() < known.until) return known.identity;
    return verify(token).catch((error: unknown) => {
      if (error instanceof ApiError) throw error;
      if (error instanceof errors.JWTExpired)
        throw new ApiError("token_expired", "The token has expired. Sign in again.");
      if (error instanceof errors.JWTInvalid) throw invalid("it is neither an API key nor a JWT");
      throw invalid(error instanceof Error ? error.message : "it cannot be read");
    });
  };
}
