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
import type { ProjectOrigin, Target } from "../access/index.js";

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
    -- With a join here, a plan made for a batch of one would take quadratic time on a full one.
    placed AS (
      UPDATE events SET position = (SELECT head FROM feed) + array_position(ARRAY(SELECT seq FROM batch ORDER BY seq), seq)
      WHERE seq = ANY (ARRAY(SELECT seq FROM batch)) AND position IS NULL AND EXISTS (SELECT FROM feed)),
    moved AS (
      UPDATE event_feed SET head = (SELECT head FROM feed) + (SELECT count(*) FROM batch)
      WHERE singleton AND EXISTS (SELECT FROM feed) RETURNING head)
    SELECT (SELECT count(*)::int FROM batch) AS batch_size,
      coalesce((SELECT head FROM moved), (SELECT head FROM event_feed WHERE singleton)) AS head`,
  );
  return batch_size < PLACING_BATCH ? head : placeEvents(db);
}

export const eventView = ({
  event_id,
  event_type,
  occurred_at,
  version,
  correlation_id,
  traceparent,
  payload,
}: Rows.Event) =>
  ({
    event_id,
    event_type,
    occurred_at: occurred_at.toISOString(),
    version,
    correlation_id,
    traceparent,
    payload,
  }) as Schemas["Event"];

/** The same as `eventView`, of a row `e`. */
export const EVENT_JSON = raw(`jsonb_build_object(
  'event_id', e.event_id, 'event_type', e.event_type, 'version', e.version, 'correlation_id', e.correlation_id,
  'occurred_at', to_char(e.occurred_at, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'), 'traceparent', e.traceparent, 'payload', e.payload)`);

export type EventFilter = Pick<QueryOf<"listEvents">, "event_type" | "app_instance_id" | "correlation_id">;

/** Of a project, an org, or with neither the whole platform. */
export function findEvents(
  db: Client,
  { projectId, orgId }: Target,
  filter: EventFilter,
  { after, head, take }: { after: bigint; head: bigint; take: number },
): Promise<Rows.Event[]> {
  return db.event.findMany({
    where: {
      ...(projectId ? { project_id: projectId } : { org_id: orgId ?? skip }),
      position: { gt: after, lte: head },
      event_type: filter.event_type ? { in: filter.event_type } : skip,
      app_instance_id: filter.app_instance_id ?? skip,
      correlation_id: filter.correlation_id ?? skip,
    },
    orderBy: { position: "asc" },
    take,
  });
}
