// One query tells who is calling, what they hold, and where. Nothing of it is cached, so a revocation holds on the
// next request on every server.
import { type Client, firstRow, prepared, type Sql, sql } from "../../db/index.js";
import type { Identity } from "./jwt.js";
import type { Role } from "./matrix.js";

/** What a route's path names. */
export interface Target {
  orgId?: string;
  projectId?: string;
}

export interface Grant {
  role: Role;
  org_id: string | null;
  project_id: string | null;
  /** Set when it comes from breaking glass. */
  expires_at: string | null;
}

export interface Standing {
  id: string;
  expired: boolean;
  /** Null for a user. */
  account: { project_id: string; scopes: string[] } | null;
  /** The user's platform roles and those that bear on the target; all of them when there is no target. */
  grants: Grant[];
  /** Null when there is no target, or no such org or project. */
  place: { org_id: string; archived: boolean } | null;
  rules_revision: number;
}

async function findStanding(db: Client, name: string, caller: Sql, target: Target): Promise<Standing | undefined> {
  const row = await firstRow<{ standing: Standing }>(
    db,
    sql`${prepared(name)}
    SELECT json_build_object(
      'id', caller.id, 'expired', caller.expired, 'account', caller.account, 'place', to_json(place),
      'rules_revision', (SELECT revision FROM rules_revision WHERE singleton),
      'grants', ARRAY(
        SELECT json_build_object('role', role, 'org_id', org_id, 'project_id', project_id, 'expires_at', expires_at)
        FROM memberships m
        WHERE m.user_id = caller.id AND (m.expires_at IS NULL OR m.expires_at > now())
          AND (m.org_id IS NULL OR coalesce(target.org_id, target.project_id) IS NULL
               OR (m.org_id = place.org_id AND coalesce(m.project_id = target.project_id, true))))
    ) AS standing
    FROM (${caller}) caller
    CROSS JOIN (SELECT ${target.orgId ?? null}::uuid AS org_id, ${target.projectId ?? null}::uuid AS project_id) target
    LEFT JOIN LATERAL (
      SELECT org_id, archived_at IS NOT NULL AS archived FROM projects WHERE id = target.project_id
      UNION ALL
      SELECT id, archived_at IS NOT NULL FROM organizations WHERE id = target.org_id
    ) place ON true`,
  );
  return row?.standing;
}

export function findKeyStanding(db: Client, tokenHash: string, target: Target): Promise<Standing | undefined> {
  const caller = sql`
    SELECT coalesce(k.user_id, k.service_account_id) AS id, coalesce(k.expires_at <= now(), false) AS expired,
      CASE WHEN a.id IS NOT NULL THEN json_build_object('project_id', a.project_id, 'scopes', a.scopes) END AS account
    FROM api_keys k LEFT JOIN service_accounts a ON a.id = k.service_account_id
    WHERE k.token_hash = ${tokenHash} AND k.revoked_at IS NULL AND a.revoked_at IS NULL`;
  return findStanding(db, "key_standing", caller, target);
}

export function findUserStanding(
  db: Client,
  { issuer, subject }: Identity,
  target: Target,
): Promise<Standing | undefined> {
  const caller = sql`SELECT id, false AS expired, NULL AS account FROM users WHERE issuer = ${issuer} AND subject = ${subject}`;
  return findStanding(db, "user_standing", caller, target);
}

export async function rememberUser(db: Client, { issuer, subject, displayName, email }: Identity): Promise<void> {
  await db.user.createMany({ data: { issuer, subject, display_name: displayName, email }, skipDuplicates: true });
}

/** Yields a row while the org or project is not archived, and keeps it so until the transaction ends. */
export const openPlace = ({ orgId, projectId }: Target): Sql =>
  projectId
    ? sql`SELECT 1 FROM projects WHERE id = ${projectId}::uuid AND archived_at IS NULL FOR SHARE`
    : sql`SELECT 1 FROM organizations WHERE id = ${orgId}::uuid AND archived_at IS NULL FOR SHARE`;
