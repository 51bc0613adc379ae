// Turns a person's JWT into who they are.
import type { JWTPayload } from "jose";
import { LRUCache } from "lru-cache";
import { isObject } from "../../../../formats/json.js";
import { isStorable, toStorable } from "../../../../formats/text.js";
import { isId } from "../../../contract/index.js";
import { type IssuerConfig, rulesOf } from "./issuer-settings.js";
import { invalidToken, type VerifySigned } from "./issuers.js";
import type { Role } from "./matrix.js";
import type { ClaimedProfile } from "./profile.js";

export interface Identity {
  issuer: string;
  /** All the names of its provider, the main one first. */
  issuers: [string, ...string[]];
  subject: string;
  subjectClaim: string;
  /** Every claim that could be a subject. */
  textClaims: Record<string, string>;
  profile: ClaimedProfile;
  /** The address, if the issuer says that it has checked it. Saying nothing is not enough. */
  verifiedEmail: string | undefined;
  /** The one project that the token is good for. */
  projectId: string | undefined;
  /** The roles that central gives the user in that project. */
  roles: Role[];
  groups: string[];
  /** The issuer left the groups out, since there were too many. */
  groupsOverflow: boolean;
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

/** Some issuers give a single group as text, and not as a list. */
const groupsOf = (claim: unknown): string[] =>
  [claim].flat().filter((group): group is string => typeof group === "string" && isStorable(group));

/** OpenID's distributed claims, or Entra's shorter way to say the same. */
const hasTooManyGroups = (claims: JWTPayload, groupsClaim: string): boolean =>
  claims[groupsClaim] === undefined &&
  ((isObject(claims._claim_names) && Object.hasOwn(claims._claim_names, groupsClaim)) ||
    (groupsClaim === "groups" && String(claims.hasgroups) === "true"));

const canBeSubject = (claim: unknown): claim is string =>
  typeof claim === "string" && claim !== "" && claim.length <= 255 && isStorable(claim);

/** `xms_edov` is Entra's `email_verified`. */
const disownsAddress = ({ email_verified, xms_edov }: JWTPayload): boolean =>
  [email_verified, xms_edov].some((claim) => String(claim) === "false");

const verifiedEmailOf = ({ email, ...claims }: JWTPayload): string | undefined =>
  typeof email === "string" &&
  [claims.email_verified, claims.xms_edov].some((claim) => String(claim) === "true") &&
  !disownsAddress(claims) &&
  email === toStorable(email, 320)
    ? email
    : undefined;

const profileOf = ({ name, email, iat, ...claims }: JWTPayload): Identity["profile"] => ({
  ...(typeof name === "string" && { display_name: toStorable(name, 200) }),
  // Admins give roles by address, so one that the issuer says anyone could have typed is not kept.
  ...(typeof email === "string" && { email: disownsAddress(claims) ? null : toStorable(email, 320) }),
  profile_iat: iat !== undefined && Number.isFinite(iat) ? iat : null,
});

function identityOf(claims: JWTPayload & { iss: string }, config: IssuerConfig): Identity {
  const { iss: issuer, pid, roles, papi } = claims;
  const isCentral = issuer === config.centralIssuer;
  const { names, subjectClaims } = rulesOf(config, issuer);
  const subjectClaim = subjectClaims.find((name) => claims[name] !== undefined) ?? subjectClaims.join('" or "');
  const subject = claims[subjectClaim];
  if (!canBeSubject(subject)) throw invalidToken(`its "${subjectClaim}" claim must be text of 1 to 255 characters`);
  if (pid !== undefined && !isId(pid)) throw invalidToken('its "pid" claim must be the id of a project');
  return {
    issuer,
    issuers: names,
    subject,
    subjectClaim,
    textClaims: Object.fromEntries(
      Object.entries(claims).filter((claim): claim is [string, string] => claim.every(canBeSubject)),
    ),
    profile: profileOf(claims),
    verifiedEmail: verifiedEmailOf(claims),
    papi,
    groups: groupsOf(claims[config.groupsClaim]),
    groupsOverflow: hasTooManyGroups(claims, config.groupsClaim),
    projectId: pid?.toLowerCase(),
    roles: isCentral && pid && Array.isArray(roles) ? roles.flatMap((role) => CENTRAL_ROLES.get(role) ?? []) : [],
  };
}

export function createJwtVerifier(verifySigned: VerifySigned, config: IssuerConfig): VerifyJwt {
  const verified = new LRUCache<string, { identity: Identity; until: number }>({ max: 2_000 });
  return async (token) => {
    const known = verified.get(token);
    if (known && Date.now() < known.until) return known.identity;
    const claims = await verifySigned(token, "user");
    const identity = identityOf(claims, config);
    verified.set(token, { identity, until: Math.min((claims.exp ?? 0) * 1000, Date.now() + REMEMBER_MS) });
    return identity;
  };
}
