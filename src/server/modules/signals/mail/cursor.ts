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

const IS_DUE = sql`FROM event_consumers c, event_feed
  WHERE name = 'mail' AND (position < head OR held_until < now() - interval '1 min')`;

export const isDue = async (db: Client): Promise<boolean> => Boolean(await firstRow(db, sql`SELECT 1 ${IS_DUE}`));

/** Moves the place on by up to `most`, if the transaction commits. Undefined while another server is doing so. */
export const takeStretch = (tx: Client, most: number) =>
  firstRow<{ after: bigint; last: bigint; head: bigint; now: Date }>(
    tx,
    sql`WITH stretch AS MATERIALIZED (
      SELECT position AS after, greatest(position, least(position + ${most}, head)) AS last, head ${IS_DUE}
      FOR UPDATE OF c SKIP LOCKED)
    UPDATE event_consumers SET position = last, held_until = now() FROM stretch WHERE name = 'mail'
    RETURNING after, last, head, now()`,
  );
