// One query tells who is calling, what they hold, and where. Nothing of it is cached, so a revocation holds on the
// next request on every server.
import type { Schemas } from "../../../contract/index.js";
import { ANY_PLAN, batched, type Client, hotRows, jsonb, prepared, raw, type Sql, sql } from "../../../db/index.js";
import type { Role } from "./matrix.js";
import type { Profile } from "./profile.js";

/** The org or project that a route's path names. */
export interface Target {
  orgId?: string;
  projectId?: string;
  /** On routes whose path names only the org, and whose project comes from what they are asked about. */
  orgSlug?: string;
}

/** The columns of a row that belongs to a project, to an org, or with neither to the platform. */
export const ownerColumns = ({ orgId, projectId }: Target) => ({
  org_id: orgId ?? null,
  project_id: projectId ?? null,
});

export interface Grant {
  role: Role;
  org_id: string | null;
  project_id: string | null;
  /** Set when it comes from breaking glass. */
  expires_at: string | null;
}

export interface CallerRecord {
  id: string;
  expired: boolean;
  /** Of a fleet operator, or of the one whose service account this is. */
  routing: Schemas["Routing"] | null;
  /** Null for a user and a fleet operator. */
  account: { project_id: string; scopes: string[] } | null;
  /** The user's platform roles and those that bear on the target; all of them when there is no target. */
  grants: Grant[];
  /** Null when there is no target, or no such place. `holds_confined`: the caller's one project is in this org. */
  place: { org_id: string; archived: boolean; holds_confined?: boolean } | null;
  rules_revision: number;
  /** Null for an API key. */
  profile: Profile | null;
}

interface Lookup extends Target {
  tokenHash?: string;
  issuer?: string;
  issuers?: string[];
  subject?: string;
  subjectClaim?: string;
  groups?: string[];
  confinedTo?: string;
}

const OWN_MEMBERSHIPS = sql`SELECT role, org_id, project_id, expires_at FROM memberships
  WHERE user_id = caller.id AND (expires_at IS NULL OR expires_at > now())`;

/** `caller` finds the row of whoever `asked` names, and `memberships` all that they hold. */
const callerFinder = (name: string, caller: Sql, memberships: Sql) =>
  batched(async (db: Client, lookups: Lookup[]) => {
    const rows = await hotRows<{ found: CallerRecord | null }>(
      db,
      sql`${prepared(ANY_PLAN + name)}
    SELECT (
      SELECT json_build_object(
        'id', caller.id, 'expired', caller.expired, 'account', caller.account, 'routing', caller.routing,
        'place', to_json(place), 'profile', caller.profile,
        'rules_revision', (SELECT revision FROM rules_revision WHERE singleton),
        'grants', ARRAY(
          SELECT json_build_object('role', role, 'org_id', org_id, 'project_id', project_id, 'expires_at', expires_at)
          FROM (${memberships}) m
          WHERE m.org_id IS NULL OR num_nonnulls("orgId", "projectId", "orgSlug") = 0
            OR (m.org_id = place.org_id AND coalesce(m.project_id = "projectId", true))))
      FROM (${caller}) caller
      LEFT JOIN LATERAL (
        SELECT org_id, archived_at IS NOT NULL AS archived, NULL AS holds_confined FROM projects WHERE id = "projectId"
        UNION ALL
        SELECT id, archived_at IS NOT NULL, NULL::boolean FROM organizations WHERE id = "orgId"
        UNION ALL
        SELECT id, archived_at IS NOT NULL, o.id = (
          SELECT org_id FROM projects WHERE id = coalesce("confinedTo", (caller.account ->> 'project_id')::uuid))
        FROM organizations o WHERE slug = "orgSlug"
      ) place ON true
    ) AS found
    FROM jsonb_to_recordset(${jsonb(lookups)}) asked ("tokenHash" text, issuer text, issuers text[], subject text,
      "subjectClaim" text, groups text[], "confinedTo" uuid, "orgId" uuid, "projectId" uuid, "orgSlug" text)`,
    );
    return rows.map(({ found }) => found);
  });

export const findCallerByKey = callerFinder(
  "caller_by_key",
  sql`SELECT coalesce(k.user_id, k.service_account_id, k.fleet_operator_id) AS id,
      coalesce(k.expires_at <= now(), false) AS expired, NULL::json AS profile,
      (SELECT routing FROM fleet_operators f WHERE f.id = coalesce(k.fleet_operator_id, a.fleet_operator_id)) AS routing,
      CASE WHEN a.id IS NOT NULL THEN json_build_object('project_id', a.project_id, 'scopes', a.scopes) END AS account
    FROM api_keys k LEFT JOIN service_accounts a ON a.id = k.service_account_id
    WHERE k.token_hash = "tokenHash" AND k.revoked_at IS NULL AND a.revoked_at IS NULL`,
  OWN_MEMBERSHIPS,
);

export const findCallerByIdentity = callerFinder(
  "caller_by_identity",
  sql`SELECT id, false AS expired, NULL::jsonb AS routing, NULL::json AS account,
      json_build_object('display_name', display_name, 'email', email, 'profile_iat', profile_iat) AS profile
    FROM users WHERE issuer = ANY (asked.issuers) AND subject = asked.subject AND subject_claim = "subjectClaim"
      AND disabled_at IS NULL
    ORDER BY issuer = asked.issuer DESC, created_at LIMIT 1`,
  sql`${OWN_MEMBERSHIPS} UNION ALL SELECT role, org_id, project_id, NULL FROM group_memberships
    WHERE "group" = ANY (asked.groups) AND issuer = ANY (asked.issuers)`,
);

/** Yields a row while the org or project is not archived, and keeps it so until the transaction ends. */
export const selectUnarchived = (table: "organizations" | "projects", id: Sql): Sql =>
  sql`SELECT 1 FROM ${raw(table)} place WHERE place.id = ${id} AND archived_at IS NULL FOR SHARE`;
