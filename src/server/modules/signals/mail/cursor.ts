// Mail's place in the event feed. Its `held_until` says until when a server with mail on is known to have run.
import { type Client, firstRow, sql } from "../../../db/index.js";

/** Each server marks it once a minute, so an event that came later than this came while mail was off. */
const TAKEN_FOR_OFF = sql`interval '10 min'`;

/**
 * Passes over what happened while mail was off, which is all that came before this server started. After a crash or an
 * outage, however long, no event is that late, so the place stays and nothing is lost.
 */
export async function skipHistory(db: Client, runningForMs: number): Promise<void> {
  await db.$executeRaw`
    INSERT INTO event_consumers AS c (name, position, held_until)
    SELECT 'mail', coalesce(
      (SELECT position FROM events WHERE position IS NOT NULL
        AND occurred_at < now() - make_interval(secs => ${runningForMs / 1000}) ORDER BY position DESC LIMIT 1),
      (SELECT min(position) - 1 FROM events), head), now() FROM event_feed
    ON CONFLICT (name) DO UPDATE SET held_until = now(), position = CASE
      WHEN (SELECT occurred_at FROM events WHERE position = excluded.position) > c.held_until + ${TAKEN_FOR_OFF}
      THEN greatest(c.position, excluded.position) ELSE c.position END`;
}

const BEHIND = sql`FROM event_consumers c, event_feed WHERE name = 'mail' AND position < head`;

/** Says whether there are new events. It makes the mark by itself, so that a time when queueing fails is not taken for off. */
export async function markAndLook(db: Client): Promise<boolean> {
  const mark = sql`UPDATE event_consumers SET held_until = now() WHERE name = 'mail' AND held_until < now() - interval '1 min'`;
  return (await firstRow(db, sql`WITH marked AS (${mark}) SELECT 1 ${BEHIND}`)) !== undefined;
}

/** Moves the place on by up to `most`, if the transaction commits. Undefined while another server is doing so. */
export const takeStretch = (tx: Client, most: number) =>
  firstRow<{ after: bigint; last: bigint; head: bigint; now: Date }>(
    tx,
    sql`WITH stretch AS MATERIALIZED (
      SELECT position AS after, least(position + ${most}, head) AS last, head ${BEHIND} FOR UPDATE OF c SKIP LOCKED)
    UPDATE event_consumers SET position = last FROM stretch WHERE name = 'mail' RETURNING after, last, head, now()`,
  );

/** Waits for the mail that is being queued, and lets no more be until the transaction ends. */
export const holdQueueing = (tx: Client): Promise<unknown> =>
  tx.$executeRaw`SELECT FROM event_consumers WHERE name = 'mail' FOR UPDATE`;
