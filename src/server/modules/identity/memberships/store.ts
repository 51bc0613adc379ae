// Memberships of one place: the platform, an org or a project.
import { ApiError, found } from "../../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import {
  advisoryLock,
  type Client,
  databaseNow,
  isoOrNull,
  newestFirst,
  type Page,
  type Rows,
  toDatedPage,
} from "../../../db/index.js";
import { type Origin, ownerColumns, type Role, type Scope, type Target } from "../access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { getUser, usersWithWords, userView } from "../accounts/index.js";

type Membership = Schemas["Membership"];

export const membershipView = ({ user_id, user, ...row }: Rows.Membership & { user: Rows.User }): Membership => ({
  ...row,
  user: userView(user),
  role: row.role as Role,
  expires_at: isoOrNull(row.expires_at),
  created_at: row.created_at.toISOString(),
});

/** Changes to a place take turns, or two owners could each remove the other. */
export const lockPlace = (tx: Client, target: Target): Promise<void> =>
  advisoryLock(tx, `memberships ${target.orgId} ${target.projectId}`);

/** Whether the user holds the role here, and nobody else who can sign in does. Call it under `lockPlace`. */
export async function isLastHolder(tx: Client, place: Target, user_id: string, role: Role): Promise<boolean> {
  const holding = { ...ownerColumns(place), role, expires_at: null };
  const others = { ...holding, user_id: { not: user_id }, user: { disabled_at: null } };
  return (
    (await tx.membership.count({ where: { ...holding, user_id } })) > 0 &&
    (await tx.membership.count({ where: others })) === 0
  );
}

export async function listMemberships(
  scope: Scope,
  query: QueryOf<"listProjectMemberships">,
): Promise<Page<Membership>> {
  const { prisma } = scope.db;
  const where = {
    ...ownerColumns(scope),
    user: usersWithWords(query.search),
    OR: [{ expires_at: null }, { expires_at: { gt: await databaseNow(prisma) } }],
  };
  return toDatedPage(
    await prisma.membership.findMany({ ...newestFirst(query, where), include: { user: true } }),
    query,
    membershipView,
  );
}

/** The user's standing role, and not one from breaking glass. */
export async function findMembership(db: Client, scope: Scope, user_id: string): Promise<Membership | null> {
  const where = { ...ownerColumns(scope), user_id, expires_at: null };
  const row = await db.membership.findFirst({ where, include: { user: true } });
  return row && membershipView(row);
}

export const getMembership = async (scope: Scope, userId: string): Promise<Membership> =>
  found(await findMembership(scope.db.prisma, scope, userId), `membership of the user ${userId} here`);

/** Sets the user's standing role, or with `brokenGlass` their expiring one. */
export async function grantRole(
  tx: Client,
  origin: Origin & Target,
  userId: string,
  role: Role,
  brokenGlass?: { reason: string; expires_at: Date },
): Promise<Membership> {
  await getUser(tx, userId);
  const holder = { ...ownerColumns(origin), user_id: userId };
  const data = { role, ...brokenGlass };
  const include = { user: true };
  const earlier = await tx.membership.findFirst({
    where: { ...holder, expires_at: brokenGlass ? { not: null } : null },
  });
  const membership = earlier
    ? await tx.membership.update({ where: { id: earlier.id }, data, include })
    : await tx.membership.create({ data: { ...holder, ...data }, include });
  // The write has waited for any erasure under way, which a check before it would miss.
  if (membership.user.erased_at)
    throw new ApiError("invalid_state", "An erased user gets no role.", { status: "erased" });
  await recordAudit(tx, origin, {
    type: "user",
    id: membership.user_id,
    details: { ...data, previous_role: earlier?.role },
  });
  return membershipView(membership);
}
