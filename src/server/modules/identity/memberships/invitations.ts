// A role for whoever holds a token. The token is shown once, stored as a hash, and good for one user.
import { ApiError, found } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import {
  type Client,
  databaseNow,
  newestFirst,
  type Page,
  type PageQuery,
  type Rows,
  secondsAfter,
  skip,
  toDatedPage,
} from "../../../db/index.js";
import { hashApiKey, newApiKey, type Origin, outranks, ownerColumns, type Role, type Scope } from "../access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { invitationMail, type MailConfig, queueInvitation } from "../../signals/mail/index.js";
import type { Keyring } from "../../platform/secrets/index.js";
import { enforceCap } from "../../catalog/policy/index.js";
import { checkNotByBrokenGlass, checkRank } from "./rules.js";
import { grantRole, lockPlace, membershipView } from "./store.js";

type Invitation = Schemas["Invitation"];

function stateOf({ accepted_by_user_id, revoked_at, expires_at }: Rows.Invitation, now: Date): Invitation["state"] {
  if (accepted_by_user_id) return "accepted";
  if (revoked_at) return "revoked";
  return expires_at > now ? "pending" : "expired";
}

function view(row: Rows.Invitation, now: Date, mail: Invitation["mail"] = null): Invitation {
  const { token_hash, revoked_at, ...shown } = row;
  const times = { expires_at: row.expires_at.toISOString(), created_at: row.created_at.toISOString() };
  return { ...shown, ...times, role: row.role as Role, state: stateOf(row, now), mail };
}

const pendingAt = (now: Date) => ({ accepted_by_user_id: null, revoked_at: null, expires_at: { gt: now } });

export async function listInvitations(scope: Scope, query: PageQuery): Promise<Page<Invitation>> {
  const { prisma } = scope.db;
  const now = await databaseNow(prisma);
  const rows = await prisma.invitation.findMany(newestFirst(query, ownerColumns(scope)));
  const mail = await invitationMail(prisma, rows);
  return toDatedPage(rows, query, (row) => view(row, now, mail.get(row.id)));
}

export function createInvitation(
  scope: Scope,
  mailing: { config: MailConfig; keyring: Keyring },
  {
    expires_in_seconds,
    email,
    ...offer
  }: { role: Role; display_name: string; email?: string; expires_in_seconds: number },
): Promise<Schemas["IssuedInvitation"]> {
  checkRank(scope, offer.role);
  checkNotByBrokenGlass(scope);
  const { token, token_hash } = newApiKey("invitation");
  return scope.db.transaction(async (session) => {
    const tx = session.prisma;
    const now = await databaseNow(tx);
    const details = { ...offer, expires_at: secondsAfter(now, expires_in_seconds) };
    const row = await tx.invitation.create({
      data: { ...details, ...ownerColumns(scope), token_hash, invited_by_user_id: scope.actor.id },
    });
    await enforceCap(tx, scope, "invitations");
    const mail = email ? await queueInvitation(session, scope, mailing, { invitation: row, token, to: email }) : null;
    await recordAudit(tx, scope, {
      type: "invitation",
      id: row.id,
      details: { ...details, ...(mail && { mailed: true }) },
    });
    return { ...view(row, now, mail), token };
  });
}

export function revokeInvitation(scope: Scope, id: string): Promise<Invitation> {
  return scope.db.transaction(async ({ prisma: tx }) => {
    const where = { ...ownerColumns(scope), id };
    checkRank(scope, found(await tx.invitation.findFirst({ where }), `invitation ${id} here`).role);
    const now = await databaseNow(tx);
    const { count } = await tx.invitation.updateMany({ where: { id, ...pendingAt(now) }, data: { revoked_at: now } });
    if (count > 0) await recordAudit(tx, scope, { type: "invitation", id });
    const row = await tx.invitation.findUniqueOrThrow({ where: { id } });
    return view(row, now, (await invitationMail(tx, [row])).get(id));
  });
}

/** Revokes a user's invitations in the scope and under it, so that someone who is removed cannot invite themselves back. */
export async function revokeInvitationsBy(tx: Client, scope: Scope, userId: string): Promise<void> {
  const now = await databaseNow(tx);
  const within = { org_id: scope.orgId ?? skip, project_id: scope.projectId ?? skip };
  const revoked = await tx.invitation.updateManyAndReturn({
    where: { ...within, invited_by_user_id: userId, ...pendingAt(now) },
    data: { revoked_at: now },
  });
  for (const row of revoked) await recordAudit(tx, { ...scope, ...targetOf(row) }, { type: "invitation", id: row.id });
}

const targetOf = ({ org_id, project_id }: Rows.Invitation) => ({
  orgId: org_id ?? undefined,
  projectId: project_id ?? undefined,
});

/** A token that is confined to a project finds only that project's invitations. */
export async function findByToken(db: Client, token: string, confinedTo?: string): Promise<Rows.Invitation> {
  const where = { token_hash: hashApiKey(token.trim()), project_id: confinedTo ?? skip };
  return found(await db.invitation.findFirst({ where }), "invitation with that token. Check that the link is whole");
}

export async function previewInvitation(scope: Scope, token: string): Promise<Schemas["InvitationPreview"]> {
  const { org, project, inviter, ...row } = await scope.db.prisma.invitation.findUniqueOrThrow({
    where: { id: (await findByToken(scope.db.prisma, token, scope.confinedTo)).id },
    include: { org: true, project: true, inviter: true },
  });
  const { role, state, org_id, project_id, expires_at } = view(row, await databaseNow(scope.db.prisma));
  return {
    ...{ role, state, org_id, project_id, expires_at },
    org_name: org?.display_name ?? null,
    project_name: project?.display_name ?? null,
    invited_by_name: inviter.display_name ?? inviter.email,
  };
}

/** Gives the offer's role to the user who is `by`'s actor, and uses the invitation up. */
export async function takeOffer(
  tx: Client,
  by: Origin & { actor: { id: string } },
  offer: Rows.Invitation,
): Promise<Schemas["Membership"]> {
  const [id, role, user_id] = [offer.id, offer.role as Role, by.actor.id];
  const origin = { ...by, ...targetOf(offer) };
  await lockPlace(tx, origin);
  const now = await databaseNow(tx);
  const data = { accepted_by_user_id: user_id };
  const { count } = await tx.invitation.updateMany({ where: { id, ...pendingAt(now) }, data });
  const where = { ...ownerColumns(origin), user_id, expires_at: null };
  const held = await tx.membership.findFirst({ where, include: { user: true } });
  if (count === 0) {
    const ended = await tx.invitation.findUniqueOrThrow({ where: { id } });
    if (held && ended.accepted_by_user_id === user_id) return membershipView(held);
    const status = stateOf(ended, now);
    throw new ApiError("invalid_state", `The invitation is ${status} already. Ask for a new one.`, { status });
  }
  await recordAudit(tx, origin, { type: "invitation", id, details: { role } });
  return held && !outranks(role, held.role as Role) ? membershipView(held) : grantRole(tx, origin, user_id, role);
}

export const acceptInvitation = (scope: Scope, token: string): Promise<Schemas["Membership"]> =>
  scope.db.transaction(async ({ prisma: tx }) => takeOffer(tx, scope, await findByToken(tx, token, scope.confinedTo)));
