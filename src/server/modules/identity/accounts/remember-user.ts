// Gives a row in the table of users to someone whose token is seen for the first time.
import { randomUUID } from "node:crypto";
import { type Client, jsonb, sql } from "../../../db/index.js";
import { type Identity, userDisabled } from "../access/index.js";
import { auditRows } from "../../signals/audit/index.js";

/**
 * For a token that names no user by its subject's claim. It may be someone who is known by another of its claims, from
 * before the setting changed, or whom an admin added. They keep their id, and go by this claim from now on, so that
 * whoever has their old subject next is someone else.
 */
async function moveUser(db: Client, { issuer, issuers, subject, subjectClaim, textClaims }: Identity): Promise<number> {
  return db.$executeRaw`
    WITH earlier AS (
      SELECT id, subject, subject_claim FROM users
      WHERE disabled_at IS NULL AND issuer = ANY (${issuers}::text[]) AND subject = ANY (${Object.values(textClaims)}::text[])
        AND (subject = ${jsonb(textClaims)} ->> coalesce(subject_claim, 'sub')
          OR (subject_claim IS NULL AND subject = ${subject}))
        AND NOT EXISTS (SELECT FROM users other WHERE other.issuer = users.issuer AND other.subject = ${subject}
          AND other.id <> users.id)
      ORDER BY issuer = ${issuer} DESC, created_at LIMIT 1 FOR NO KEY UPDATE
    ), moved AS (
      UPDATE users SET subject = ${subject}, subject_claim = ${subjectClaim} FROM earlier WHERE users.id = earlier.id
      RETURNING users.id, users.issuer, users.subject, users.subject_claim,
        earlier.subject AS previous_subject, earlier.subject_claim AS previous_subject_claim
    ), audited AS (
      ${auditRows(sql`SELECT 'moveUser', 'system', NULL, 'succeeded', NULL, NULL, 'user', id::text, ${randomUUID()}, NULL,
        to_jsonb(moved) - 'id' FROM moved WHERE subject <> previous_subject`)}
    )
    SELECT FROM moved`;
}

/** By the token's subject, or by the claim that the user went by when they were disabled. */
async function isDisabled(db: Client, { issuers, subject, textClaims }: Identity): Promise<boolean> {
  const found = await db.$queryRaw<unknown[]>`
    SELECT id FROM users WHERE disabled_at IS NOT NULL AND issuer = ANY (${issuers}::text[])
      AND subject = ANY (ARRAY(SELECT subject_digest(claim) FROM unnest(${Object.values(textClaims)}::text[]) claim))
      AND subject IN (subject_digest(${subject}), subject_digest(${jsonb(textClaims)} ->> coalesce(subject_claim, 'sub')))`;
  return found.length > 0;
}

export async function rememberUser(db: Client, identity: Identity): Promise<void> {
  if (await isDisabled(db, identity)) throw userDisabled();
  if ((await moveUser(db, identity)) > 0) return;
  const { issuers, subject, subjectClaim, profile } = identity;
  // Another request may have just moved them, under any of the issuer's names.
  await db.$executeRaw`
    INSERT INTO users (issuer, subject, subject_claim, display_name, email, profile_iat)
    SELECT ${issuers[0]}, ${subject}, ${subjectClaim}, ${profile.display_name ?? null}, ${profile.email ?? null},
      ${profile.profile_iat}::float8
    WHERE NOT EXISTS (SELECT FROM users WHERE issuer = ANY (${issuers}::text[]) AND subject = ${subject})
    ON CONFLICT DO NOTHING`;
}
