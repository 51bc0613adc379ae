// Who may make an org now.
import { counted } from "../../../../formats/counted.js";
import { ApiError } from "../../../contract/api-error.js";
import { type Client, firstRow, onlyRow, type Sql, sql } from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import type { SignUpSetting } from "../../identity/sign-in/index.js";
import { listedMinimumOf } from "../collection/index.js";

const closed = (message: string): ApiError => new ApiError("sign_up_closed", message);

export function checkAdmitted({ mode, domains }: SignUpSetting, { confinedTo, jwt }: Scope): void {
  if (mode === "off") throw closed("This server has no sign-up. Ask its platform team for an org or an invitation.");
  if (confinedTo) throw closed("A token that is confined to a project cannot sign up.");
  if (mode === "open") return;
  const address = jwt?.verifiedEmail;
  if (address === undefined)
    throw closed(
      "Signing up needs a mail address that your identity provider has verified. Verify it there, and sign in again.",
    );
  // Only ASCII is lowered, since the Kelvin sign would otherwise pass for a k.
  const domain = /@([^@]+)$/.exec(address)?.[1]?.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  if (!domain || !domains.includes(domain))
    throw closed(`Sign-up is only for certain mail domains, and ${address} is at none of them.`);
}

/** Those that a person made count even once they have given them away. */
const orgsOf = (userId: string): Sql => sql`(
  SELECT id FROM organizations WHERE signed_up_by_user_id = ${userId}::uuid
  UNION SELECT org_id FROM memberships WHERE user_id = ${userId}::uuid AND role = 'tenant_owner')`;

/** An archived org is not charged again, so what it owes is a debt at once. What is too small to be paid by card is none. */
export async function checkNoDebt(db: Client, userId: string): Promise<void> {
  const debts = await db.$queryRaw<{ slug: string; currency: string; owed: string; reference: string }[]>`
    SELECT o.slug, i.currency, sum(i.amount_due - i.amount_paid)::text AS owed, min(i.reference) AS reference
    FROM invoices i JOIN organizations o ON o.id = i.org_id
    WHERE o.id IN ${orgsOf(userId)} AND i.amount_paid < i.amount_due
      AND (i.status = 'uncollectible' OR i.status = 'open' AND (i.due_at < now() OR o.archived_at IS NOT NULL))
      AND NOT EXISTS (SELECT FROM off_boardings WHERE org_id = o.id AND i.id = ANY (waived_invoice_ids))
    GROUP BY 1, 2 ORDER BY 1, 2`;
  const debt = debts.find(({ owed, currency }) => BigInt(owed) >= listedMinimumOf(currency));
  if (debt)
    throw new ApiError(
      "org_in_debt",
      `The org ${debt.slug} has not paid the invoice ${debt.reference}. Pay that first.`,
    );
}

async function checkNoneHeld(db: Client, userId: string): Promise<void> {
  const held = await firstRow<{ slug: string; is_limit: boolean }>(
    db,
    sql`SELECT o.slug, h.cause = 'spending_limit' AS is_limit FROM billing_holds h JOIN organizations o ON o.id = h.org_id
      WHERE o.id IN ${orgsOf(userId)} AND h.lifted_at IS NULL
        AND (h.cause IN ('suspension', 'unpaid') OR h.cause = 'spending_limit' AND h.created_at >= date_trunc('month', now()))
      ORDER BY is_limit LIMIT 1`,
  );
  if (!held) return;
  throw held.is_limit
    ? new ApiError(
        "spending_limit_reached",
        `The org ${held.slug} has reached this month's spending limit, so you cannot make another.`,
      )
    : new ApiError("org_suspended", `The org ${held.slug} is suspended, so you cannot make another.`);
}

/** An archived org counts until its last month's invoice has had a month to be paid, so archiving buys no fresh limit. */
async function checkBelowCap(db: Client, userId: string, most: number): Promise<void> {
  const { count } = await onlyRow<{ count: number }>(
    db,
    sql`SELECT count(*)::int FROM organizations WHERE signed_up_by_user_id = ${userId}::uuid
      AND coalesce(archived_at >= date_trunc('month', now()) - interval '1 month', true)`,
  );
  if (most === 0) throw closed("This server takes no new orgs for now.");
  if (count < most) return;
  const message = `A person can make ${counted(most, "org")}, and you have made ${count}. An archived one counts until the end of the following month.`;
  throw new ApiError("limit_reached", message, { key: "max_orgs_per_person", limit: most });
}

export async function checkStanding(db: Client, userId: string, mostOrgs: number): Promise<void> {
  await checkNoneHeld(db, userId);
  await checkNoDebt(db, userId);
  await checkBelowCap(db, userId, mostOrgs);
}
