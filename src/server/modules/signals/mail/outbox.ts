// The outbox's statements: claiming a message, and recording how its attempt went.
import type { Schemas } from "../../../contract/index.js";
import { type Client, firstRow, prune, type Rows, sql } from "../../../db/index.js";
import { holdQueueing } from "./cursor.js";

export type MailKind = Schemas["MailKind"];
export type NewMail = Rows.Prisma.MailCreateManyInput & { kind: MailKind; org_id: string; user_id: string | null };
export type Claimed = Rows.Mail & { kind: MailKind; address: string };

/** Invoices have a lane of their own, so that the thousands of a month's end keep no other mail waiting. */
const LANES = { invoices: sql`kind = 'invoice'`, notices: sql`kind <> 'invoice'` };
export type Lane = keyof typeof LANES;

export type Outcome =
  | { state: "sent" }
  | { state: "skipped" | "failed"; reason: string }
  /** `isServers` says that any other message would have fared the same. */
  | { state: "queued"; reason: string; isServers: boolean };

export const DAYS_TRIED = 3;
/** The pauses after each failure. The last repeats. */
const PAUSE_SECONDS = [5, 60, 300, 900, 1_800];

/** Stored times are rounded to the millisecond, so one that was stored as now may be just ahead. */
export const claimMail = (db: Client, lane: Lane, leaseSeconds: number) =>
  firstRow<Claimed & { is_too_old: boolean }>(
    db,
    sql`UPDATE mails SET state = 'sending', attempts = attempts + 1, due_at = now() + make_interval(secs => ${leaseSeconds})
    WHERE id = (SELECT id FROM mails WHERE ${LANES[lane]} AND due_at <= now() + interval '1 ms'
      ORDER BY due_at LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED)
    RETURNING *, queued_at < now() - make_interval(days => ${DAYS_TRIED}) AS is_too_old`,
  );

const isHeld = ({ id, attempts }: Claimed) => sql`id = ${id}::uuid AND attempts = ${attempts} AND state = 'sending'`;

/** False if the lease has lapsed and another server has claimed it, or if it has been erased. */
export const renewLease = async (db: Client, mail: Claimed, seconds: number): Promise<boolean> =>
  (await db.$executeRaw`UPDATE mails SET due_at = now() + make_interval(secs => ${seconds}) WHERE ${isHeld(mail)}`) > 0;

export async function recordOutcome(db: Client, mail: Claimed, outcome: Outcome): Promise<void> {
  const { state } = outcome;
  const pause = state === "queued" ? PAUSE_SECONDS[Math.min(mail.attempts, PAUSE_SECONDS.length) - 1] : null;
  await db.$executeRaw`UPDATE mails SET state = ${state}, reason = ${state === "sent" ? null : outcome.reason},
      due_at = now() + make_interval(secs => ${pause}),
      attempted_at = CASE WHEN ${state === "skipped"} THEN attempted_at ELSE now() END,
      sealed_token = CASE WHEN ${state === "queued" || state === "failed"} THEN sealed_token END
    WHERE ${isHeld(mail)}`;
}

/** A message is kept for at least as long as it is tried, which also covers the day that limits look back over. */
export const pruneMail = (db: Client, retentionDays: number): Promise<number> => {
  const before = sql`now() - make_interval(days => ${Math.max(retentionDays, DAYS_TRIED + 1)})`;
  return prune(db, "mails", sql`created_at < ${before} AND queued_at < ${before}`);
};

/**
 * Deletes all mail to a user or to their address, and that of the invitations they took. Returns the invitations' ids.
 * One that counts against its sender's limit leaves a row with no address, so that erasing gives nothing back.
 */
export async function eraseMail(tx: Client, userId: string, address: string | null): Promise<string[]> {
  await holdQueueing(tx);
  const erased = await tx.$queryRaw<Pick<Rows.Mail, "kind" | "cause_id">[]>`
    WITH erased AS (
      DELETE FROM mails WHERE user_id = ${userId}::uuid OR lower(address) = lower(${address})
        OR cause_id IN (SELECT id FROM invitations WHERE accepted_by_user_id = ${userId}::uuid)
      RETURNING kind, cause_id, org_id, facts, created_at
    ), counted AS (
      INSERT INTO mails (kind, cause_id, org_id, facts, created_at, state, reason)
      SELECT kind, gen_random_uuid(), org_id, facts, created_at, 'skipped', 'Its recipient has been erased.' FROM erased
      WHERE facts ->> 'counted_for' IS NOT NULL AND created_at > now() - interval '1 day'
    )
    SELECT kind, cause_id FROM erased`;
  return erased.filter(({ kind }) => kind === "invitation").map(({ cause_id }) => cause_id);
}
