// Where a person's name or address is stored, other than in their own row. Events hold only ids.
import { NIL } from "uuid";
import type { Schemas } from "../../../contract/index.js";
import { type Client, type Session, sql } from "../../../db/index.js";
import { forgetPersonalDetails, recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";
import { eraseMail } from "../../signals/mail/index.js";
import type { Scope } from "../access/index.js";

type User = Schemas["User"];

const ERASED = "Erased";

/** Those that they accepted, and those that were meant for their address, which are revoked if they are pending. */
async function forgetInvitations(
  tx: Client,
  { id }: User,
  address: string | null,
  mailed: string[],
): Promise<string[]> {
  const rows = await tx.$queryRaw<{ id: string }[]>`
    UPDATE invitations SET display_name = ${ERASED},
      revoked_at = coalesce(revoked_at, CASE WHEN accepted_by_user_id IS NULL AND expires_at > now() THEN now() END)
    WHERE accepted_by_user_id = ${id}::uuid
      OR accepted_by_user_id IS NULL AND (lower(display_name) = lower(${address}) OR id = ANY (${mailed}::uuid[]))
    RETURNING id`;
  return rows.map((row) => row.id);
}

/** A key is often named for its holder. */
async function forgetKeys(tx: Client, { id: user_id }: User): Promise<string[]> {
  const keys = await tx.apiKey.updateManyAndReturn({ where: { user_id }, data: { display_name: ERASED } });
  return keys.map(({ id }) => id);
}

/** Their own orgs may bill in their name, or to their address. An invoice that has been issued never changes. */
async function forgetBillingDetails(tx: Session, scope: Scope, { id, display_name, email }: User): Promise<void> {
  const [isNamed, isAddressed] = [sql`lower(name) = lower(${display_name})`, sql`lower(email) = lower(${email})`];
  const accounts = await tx.prisma.$queryRaw<{ org_id: string }[]>`
    UPDATE billing_accounts SET name = CASE WHEN ${isNamed} THEN NULL ELSE name END,
      address = CASE WHEN ${isNamed} THEN NULL ELSE address END, email = CASE WHEN ${isAddressed} THEN NULL ELSE email END
    WHERE (${isNamed} OR ${isAddressed}) AND org_id IN (
      SELECT id FROM organizations WHERE signed_up_by_user_id = ${id}::uuid
      UNION SELECT org_id FROM memberships WHERE user_id = ${id}::uuid AND project_id IS NULL)
    RETURNING org_id`;
  for (const { org_id } of accounts) {
    await recordAudit(tx.prisma, { ...scope, orgId: org_id }, { type: "billing_account", id: org_id });
    await recordEvent(tx, scope, { event_type: "apps.billing_account.updated", payload: { org_id, project_id: NIL } });
  }
}

/** `address` is one that is known to be theirs. Call it while they still have their roles. */
export async function forgetTraces(tx: Session, scope: Scope, user: User, address: string | null): Promise<void> {
  const { prisma } = tx;
  const mailed = await eraseMail(prisma, user.id, address);
  const named = [
    user.id,
    ...(await forgetInvitations(prisma, user, address, mailed)),
    ...(await forgetKeys(prisma, user)),
  ];
  await forgetPersonalDetails(prisma, named);
  await forgetBillingDetails(tx, scope, user);
}
