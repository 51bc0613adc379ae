// What holds however a role is given: to a user, to a group, or by invitation.
import { ApiError } from "../../../contract/api-error.js";
import type { Client } from "../../../db/index.js";
import { isPlatformRole, outranks, type Role, type Scope } from "../access/index.js";

export function checkRank(scope: Scope, ...roles: (string | undefined)[]): void {
  for (const role of roles) {
    if (role && (!scope.role || outranks(role as Role, scope.role))) {
      throw new ApiError(
        "insufficient_permissions",
        `The role ${role} is above your own, so you cannot give or take it.`,
      );
    }
  }
}

/**
 * An id is no secret, and a role shows its holder's name and address, brings them mail, and can leave them an org's debt.
 * So a stranger's org gets its people only by their accepting an invitation.
 */
export async function checkHasJoined(db: Client, { orgId, actor, role }: Scope, user_id: string): Promise<void> {
  if (!orgId || user_id === actor.id || (role && isPlatformRole(role))) return;
  const where = {
    id: orgId,
    signed_up_by_user_id: { not: null },
    memberships: { none: { user_id, expires_at: null } },
  };
  if ((await db.org.count({ where })) > 0)
    throw new ApiError(
      "insufficient_permissions",
      "An org that signed itself up can give a role only to someone who has one in it already. Send them an invitation.",
    );
}

/** Refuses a caller whose only access here is from breaking glass. On an org's routes, a project's role does not count. */
export function checkNotByBrokenGlass({ grants, orgId, projectId }: Scope): void {
  const here = grants.filter(({ role, project_id }) => !isPlatformRole(role) && (projectId || project_id === null));
  if (orgId !== undefined && here.every(({ expires_at }) => expires_at !== null)) {
    throw new ApiError(
      "insufficient_permissions",
      "Breaking glass must expire, so it cannot give a standing role to you, to a group or by invitation.",
    );
  }
}
