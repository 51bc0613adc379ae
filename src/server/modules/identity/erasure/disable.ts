import { NIL } from "uuid";
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { databaseNow, type Session } from "../../../db/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";
import type { Scope } from "../access/index.js";
import { getUser, lockUser } from "../accounts/index.js";
import { isLastHolder, lockPlace, revokeInvitationsBy } from "../memberships/index.js";

type User = Schemas["User"];

export async function recordStep(
  tx: Session,
  scope: Scope,
  user_id: string,
  step: "disabled" | "enabled" | "erased",
): Promise<void> {
  await recordAudit(tx.prisma, scope, { type: "user", id: user_id, details: { step } });
  await recordEvent(tx, scope, { event_type: `apps.user.${step}`, payload: { org_id: NIL, project_id: NIL, user_id } });
}

/** Runs a change with the platform's roles and the user locked, in the order that giving a role takes. */
export const changeUser = (
  scope: Scope,
  id: string,
  change: (tx: Session, user: User) => Promise<void>,
): Promise<User> =>
  scope.db.transaction(async (tx) => {
    await lockPlace(tx.prisma, {});
    await change(tx, await lockUser(tx.prisma, id));
    return getUser(tx.prisma, id);
  });

export async function disable(tx: Session, scope: Scope, { id, disabled_at }: User): Promise<void> {
  if (disabled_at) return;
  const { prisma } = tx;
  if (await isLastHolder(prisma, {}, id, "platform_superadmin"))
    throw new ApiError("last_owner", "This is the last platform_superadmin. Give that role to someone else first.");
  await prisma.$executeRaw`UPDATE users SET disabled_at = now(), disabled_subject = subject, subject = subject_digest(subject)
    WHERE id = ${id}::uuid`;
  const keys = await prisma.apiKey.updateManyAndReturn({
    where: { user_id: id, revoked_at: null },
    data: { revoked_at: await databaseNow(prisma) },
    select: { id: true },
  });
  for (const key of keys) await recordAudit(prisma, scope, { type: "api_key", id: key.id, details: { user_id: id } });
  await revokeInvitationsBy(prisma, scope, id);
  await recordStep(tx, scope, id, "disabled");
}

export const disableUser = (scope: Scope, id: string): Promise<User> =>
  changeUser(scope, id, (tx, user) => disable(tx, scope, user));

export const enableUser = (scope: Scope, userId: string): Promise<User> =>
  changeUser(scope, userId, async (tx, { id, subject, disabled_at, erased_at }) => {
    if (erased_at) {
      const message =
        "An erasure is final. To let the person sign in as a new user, erase them again with allow_return.";
      throw new ApiError("invalid_state", message, { status: "erased" });
    }
    if (!disabled_at) return;
    await tx.prisma.user.update({ where: { id }, data: { subject, disabled_at: null, disabled_subject: null } });
    await recordStep(tx, scope, id, "enabled");
  });
