import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { type Client, databaseNow, type Session } from "../../../db/index.js";
import { checkNoDebt } from "../../billing/sign-up/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { lacking, type Scope } from "../access/index.js";
import { isLastHolder, lockPlace } from "../memberships/index.js";
import { changeUser, disable, recordStep } from "./disable.js";
import { forgetTraces } from "./traces.js";

type User = Schemas["User"];

/** An org that goes on, and is billed, must keep someone who answers for it. */
async function checkLeavesNoOrphan(tx: Client, user_id: string): Promise<void> {
  const orgs = await tx.org.findMany({
    where: { archived_at: null, memberships: { some: { user_id, role: "tenant_owner" } } },
    orderBy: { id: "asc" },
  });
  for (const { id: orgId, slug } of orgs) {
    await lockPlace(tx, { orgId });
    if (!(await isLastHolder(tx, { orgId }, user_id, "tenant_owner"))) continue;
    const message = `This is the last tenant_owner of the org ${slug}. Give that role to someone else, or off-board the org, first.`;
    throw new ApiError("last_owner", message);
  }
}

async function removeRoles(tx: Client, scope: Scope, user_id: string): Promise<void> {
  const held = await tx.membership.findMany({ where: { user_id } });
  await tx.membership.deleteMany({ where: { user_id } });
  for (const { org_id, project_id, role } of held) {
    const place = { orgId: org_id ?? undefined, projectId: project_id ?? undefined };
    await recordAudit(tx, { ...scope, ...place }, { type: "user", id: user_id, details: { previous_role: role } });
  }
}

async function erase(tx: Session, scope: Scope, user: User, address: string | null): Promise<void> {
  const { prisma } = tx;
  await checkLeavesNoOrphan(prisma, user.id);
  await disable(tx, scope, user);
  await forgetTraces(tx, scope, user, address);
  await removeRoles(prisma, scope, user.id);
  const data = { display_name: null, email: null, disabled_subject: null, erased_at: await databaseNow(prisma) };
  await prisma.user.update({ where: { id: user.id }, data });
  await recordStep(tx, scope, user.id, "erased");
}

export const eraseUser = (scope: Scope, id: string, { allow_return }: Schemas["UserErase"] = {}): Promise<User> =>
  changeUser(scope, id, async (tx, user) => {
    if (!user.erased_at) await erase(tx, scope, user, user.email);
    if (!allow_return || user.issuer === null) return;
    await tx.prisma.user.update({ where: { id }, data: { issuer: null, subject: null, subject_claim: null } });
    await recordAudit(tx.prisma, scope, { type: "user", id: user.id, details: { allow_return } });
  });

export function eraseSelf(scope: Scope): Promise<User> {
  const { actor, confinedTo, jwt } = scope;
  if (confinedTo) throw lacking("identity.self.erase", "A token that is confined to a project cannot erase its user.");
  return changeUser(scope, actor.id, async (tx, user) => {
    if (user.erased_at) return;
    await checkNoDebt(tx.prisma, user.id);
    // Whoever could claim another's address could otherwise revoke that person's invitations.
    await erase(tx, scope, user, jwt ? (jwt.verifiedEmail ?? null) : user.email);
  });
}
