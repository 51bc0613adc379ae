import { ApiError } from "../../contract/api-error.js";
import type { Schemas } from "../../contract/index.js";
import { type Client, databaseNow, secondsAfter } from "../../db/index.js";
import { isPlatformRole, type OrgScope, outranks, type Role, type Scope } from "../access/index.js";
import { recordAudit } from "../audit/index.js";
import { grantRole, lockPlace, placeOf } from "./store.js";

const OWNER_ROLES: Role[] = ["platform_superadmin", "tenant_owner", "project_owner"];

/** Checks moving a user's standing role to `next`, or to none. */
async function checkChange(tx: Client, scope: Scope, userId: string, next: Role | undefined): Promise<void> {
  await lockPlace(tx, scope);
  const standing = { ...placeOf(scope), expires_at: null };
  const current = (await tx.membership.findFirst({ where: { ...standing, user_id: userId } }))?.role as
    Role | undefined;

  for (const role of [current, next]) {
    if (role && (!scope.role || outranks(role, scope.role))) {
      throw new ApiError(
        "insufficient_permissions",
        `The role ${role} is above your own, so you cannot give or take it.`,
      );
    }
  }
  if (current && current !== next && OWNER_ROLES.includes(current)) {
    if ((await tx.membership.count({ where: { ...standing, role: current } })) === 1) {
      throw new ApiError("last_owner", `This is the last ${current}. Give that role to someone else first.`);
    }
  }
}

/** On an org's routes, a role in one of its projects is no way in. */
function entersByBrokenGlass({ grants, orgId, projectId }: Scope): boolean {
  const here = grants.filter(({ role, project_id }) => !isPlatformRole(role) && (projectId || project_id === null));
  return orgId !== undefined && here.every(({ expires_at }) => expires_at !== null);
}

export function putMembership(scope: Scope, userId: string, role: Role): Promise<Schemas["Membership"]> {
  if (userId === scope.actor.id && entersByBrokenGlass(scope)) {
    throw new ApiError(
      "insufficient_permissions",
      "Breaking glass must expire, so it cannot give you a standing role.",
    );
  }
  return scope.db.transaction(async ({ prisma: tx }) => {
    await checkChange(tx, scope, userId, role);
    return grantRole(tx, scope, userId, role);
  });
}

export function deleteMembership(scope: Scope, userId: string): Promise<void> {
  return scope.db.transaction(async ({ prisma: tx }) => {
    await checkChange(tx, scope, userId, undefined);
    const { count } = await tx.membership.deleteMany({ where: { ...placeOf(scope), user_id: userId } });
    if (count > 0) await recordAudit(tx, scope, { type: "user", id: userId });
  });
}

export function breakGlass(scope: OrgScope, body: Schemas["BreakGlass"]): Promise<Schemas["Membership"]> {
  return scope.db.transaction(async ({ prisma: tx }) => {
    await lockPlace(tx, scope);
    const expires_at = secondsAfter(await databaseNow(tx), body.expires_in_seconds);
    // The lowest role of the place is enough, since any membership lets the platform role count.
    const role = scope.projectId ? "project_viewer" : "tenant_admin";
    return grantRole(tx, scope, scope.actor.id, role, { reason: body.reason, expires_at });
  });
}
