// An invitation is the one mail that a tenant can send to any address, so there are limits on how many.
import { randomUUID } from "node:crypto";
import { ApiError, invalidField } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { advisoryLock, type Client, onlyRow, type Rows, type Session, type Sql, sql } from "../../../db/index.js";
import { isPlatformRole, type Scope } from "../../identity/access/index.js";
import type { Keyring, SealedColumn } from "../../platform/secrets/index.js";
import { isAddress, type MailConfig } from "./settings.js";

export const MAILED_TOKENS: SealedColumn = { table: "mails", column: "sealed_token", owner: "id" };

const MOST_TO_AN_ADDRESS = 5;
/**
 * All orgs together get this many times one's limit, since with open sign-up one person can be many. Those that signed
 * themselves up are counted apart from the rest, so that strangers cannot use up what the platform's own tenants have.
 */
const PLATFORM_FACTOR = 50;

const isSignedUp = (orgId: Sql): Sql =>
  sql`(SELECT signed_up_by_user_id IS NOT NULL FROM organizations WHERE id = ${orgId})`;

/** The counts are of the outbox, so revoking an invitation or archiving its org gives nothing back. */
async function checkLimits(tx: Client, { org_id, invited_by_user_id }: Rows.Invitation, to: string, most: number) {
  if (await tx.billingHold.count({ where: { org_id: org_id as string, cause: "suspension", lifted_at: null } })) {
    const message = "A suspended org mails no invitations. Leave out email, and share the link yourself.";
    throw new ApiError("org_suspended", message);
  }
  await advisoryLock(tx, "mailed invitations");
  const sent = await onlyRow<Record<"by_user" | "by_org" | "to_address" | "by_all", number>>(
    tx,
    sql`SELECT count(*) FILTER (WHERE facts ->> 'counted_for' = ${invited_by_user_id})::int AS by_user,
      count(*) FILTER (WHERE org_id = ${org_id}::uuid)::int AS by_org,
      count(*) FILTER (WHERE is_alike AND lower(address) = lower(${to}))::int AS to_address,
      count(*) FILTER (WHERE is_alike)::int AS by_all
    FROM mails, LATERAL (SELECT ${isSignedUp(sql`mails.org_id`)} = ${isSignedUp(sql`${org_id}::uuid`)} AS is_alike) pool
    WHERE kind = 'invitation' AND created_at > now() - interval '1 day' AND facts ->> 'counted_for' IS NOT NULL`,
  );
  const limit =
    (sent.by_user >= most && `${most} from one person`) ||
    (sent.by_org >= most && `${most} from one org`) ||
    (sent.to_address >= MOST_TO_AN_ADDRESS && `${MOST_TO_AN_ADDRESS} to one address`) ||
    (sent.by_all >= most * PLATFORM_FACTOR && `${most * PLATFORM_FACTOR} from all orgs`);
  if (!limit) return;
  const message = `The limit on invitations mailed in a day is ${limit}. Leave out email, and share the link yourself.`;
  throw new ApiError("limit_reached", message, { field: "email" });
}

/** Call it in the transaction that makes the invitation. No event has its token, so this mail is not from the feed. */
export async function queueInvitation(
  tx: Session,
  { role, actor }: Scope,
  { config, keyring }: { config: MailConfig; keyring: Keyring },
  { invitation, token, to }: { invitation: Rows.Invitation; token: string; to: string },
): Promise<Schemas["Invitation"]["mail"]> {
  if (!config.smtpServer) throw invalidField("email", "must be left out, since this server sends no mail");
  if (!isAddress(to)) throw invalidField("email", "must be one plain address");
  const isCounted = !role || !isPlatformRole(role);
  if (isCounted) await checkLimits(tx.prisma, invitation, to, config.mailedInvitationsPerDay);
  const id = randomUUID();
  await tx.prisma.mail.create({
    data: {
      ...{ id, kind: "invitation", cause_id: invitation.id, org_id: invitation.org_id, address: to },
      facts: isCounted ? { counted_for: actor.id } : {},
      sealed_token: keyring.seal(token, id),
      due_at: invitation.created_at,
    },
  });
  tx.signal("mail:due");
  return { to, state: "queued" };
}

/** By invitation, for those that were mailed. */
export async function invitationMail(
  db: Client,
  invitations: Rows.Invitation[],
): Promise<Map<string, Schemas["Invitation"]["mail"]>> {
  const mails = await db.mail.findMany({ where: { cause_id: { in: invitations.map(({ id }) => id) } } });
  return new Map(
    mails.map(({ cause_id, address, state }) => [
      cause_id,
      { to: address ?? "", state: state as Schemas["MailState"] },
    ]),
  );
}
