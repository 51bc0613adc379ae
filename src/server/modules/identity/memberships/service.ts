import { ApiError } from "../../../contract/api-error.js";
import { checkPrecondition } from "../../../contract/etags.js";
import type { Schemas } from "../../../contract/index.js";
import { type Client, databaseNow, secondsAfter } from "../../../db/index.js";
import { type OrgScope, outranks, ownerColumns, type Role, type Scope } from "../access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { revokeInvitationsBy } from "./invitations.js";
import { checkHasJoined, checkNotByBrokenGlass, checkRank } from "./rules.js";
import { findMembership, grantRole, isLastHolder, lockPlace } from "./store.js";

const OWNER_ROLES: Role[] = ["platform_superadmin", "tenant_owner", "project_owner"];

/** Checks moving a user's standing role to `next`, or to none, and ends what rested on the old one. */
async function prepareChange(tx: Client, scope: Scope, userId: string, next: Role | undefined): Promise<void> {
  await lockPlace(tx, scope);
  const held = await findMembership(tx, scope, userId);
  const current = held?.role;

  checkRank(scope, current, next);
  checkPrecondition(scope, "Membership", held);
  if (current && current !== next && OWNER_ROLES.includes(current)) {
    if (await isLastHolder(tx, scope, userId, current)) {
      throw new ApiError("last_owner", `This is the last ${current}. Give that role to someone else first.`);
    }
  }
  if (current && (!next || outranks(current, next))) await revokeInvitationsBy(tx, scope, userId);
}

export function putMembership(scope: Scope, userId: string, role: Role): Promise<Schemas["Membership"]> {
  if (userId === scope.actor.id) checkNotByBrokenGlass(scope);
  return scope.db.transaction(async ({ prisma: tx }) => {
    await prepareChange(tx, scope, userId, role);
    await checkHasJoined(tx, scope, userId);
    return grantRole(tx, scope, userId, role);
  });
}

export function deleteMembership(scope: Scope, userId: string): Promise<void> {
  return scope.db.transaction(async ({ prisma: tx }) => {
    await prepareChange(tx, scope, userId, undefined);
    const { count } = await tx.membership.deleteMany({ where: { ...ownerColumns(scope), user_id: userId } });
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
