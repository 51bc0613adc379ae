import type { QueryOf, Schemas } from "../../contract/index.js";
import {
  type Client,
  jsonb,
  onlyRow,
  prepared,
  raw,
  type Rows,
  type Session,
  skip,
  type Sql,
  sql,
} from "../../db/index.js";
import type { ProjectOrigin, ProjectScope } from "../access/index.js";

type EventContent<E = Schemas["Event"]> = E extends Schemas["Event"] ? Pick<E, "event_type" | "payload"> : never;

/**
 * Inserts an event for each row of `rows`, as part of a larger statement. Its columns are event_type, org_id,
 * project_id, app_instance_id, correlation_id, traceparent and payload. The caller signals `events:<project>`.
 */
export const eventRows = (rows: Sql): Sql =>
  sql`INSERT INTO events (event_type, org_id, project_id, app_instance_id, correlation_id, traceparent, payload) ${rows}`;

/** Call it in the transaction that makes the change. */
export async function recordEvent(
  tx: Session,
  scope: ProjectOrigin,
  { event_type, payload }: EventContent,
): Promise<void> {
  await tx.prisma.$executeRaw(
    eventRows(sql`VALUES (${event_type}, ${scope.orgId}::uuid, ${scope.projectId}::uuid, NULL,
      ${scope.correlationId}, ${scope.traceparent}, ${jsonb(payload)})`),
  );
  tx.signal(`events:${scope.projectId}`);
}

const PLACING_BATCH = 2_000;

/**
 * Gives every committed event its position, and returns the highest. Writers cannot do this: the one that drew the
 * lower number may commit later, and a reader would already have passed it. Here, positions are drawn and committed
 * under one lock, so they become visible in order.
 */
export async function placeEvents(db: Client): Promise<bigint> {
  const { batch_size, head } = await onlyRow<{ batch_size: number; head: bigint }>(
    db,
    sql`${prepared("place_events")}
    WITH batch AS (SELECT seq FROM events WHERE position IS NULL ORDER BY seq LIMIT ${raw(String(PLACING_BATCH))}),
    feed AS (SELECT head FROM event_feed WHERE singleton AND EXISTS (SELECT FROM batch) FOR UPDATE),
    numbered AS (SELECT seq, head + row_number() OVER (ORDER BY seq) AS position FROM batch, feed),
    placed AS (
      UPDATE events e SET position = numbered.position FROM numbered
      WHERE e.seq = ANY (ARRAY(SELECT seq FROM batch)) AND e.seq = numbered.seq AND e.position IS NULL),
    moved AS (
      UPDATE event_feed SET head = (SELECT max(position) FROM numbered)
      WHERE singleton AND EXISTS (SELECT FROM numbered) RETURNING head)
    SELECT (SELECT count(*)::int FROM batch) AS batch_size,
      coalesce((SELECT head FROM moved), (SELECT head FROM event_feed WHERE singleton)) AS head`,
  );
  return batch_size < PLACING_BATCH ? head : placeEvents(db);
}

export function findEvents(
  scope: ProjectScope,
  query: QueryOf<"listEvents">,
  after: bigint,
  head: bigint,
): Promise<Rows.Event[]> {
  return scope.db.prisma.event.findMany({
    where: {
      project_id: scope.projectId,
      position: { gt: after, lte: head },
      event_type: query.event_type ? { in: query.event_type } : skip,
      app_instance_id: query.app_instance_id ?? skip,
      correlation_id: query.correlation_id ?? skip,
    },
    orderBy: { position: "asc" },
    take: query.limit + 1,
  });
}
