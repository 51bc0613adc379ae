import type { QueryOf, Schemas } from "../../../contract/index.js";
import { type Client, jsonb, raw, type Rows, type Session, skip, type Sql, sql } from "../../../db/index.js";
import type { Origin, Target } from "../../identity/access/index.js";

type EventContent<E = Schemas["Event"]> = E extends Schemas["Event"] ? Pick<E, "event_type" | "payload"> : never;

/**
 * Inserts an event for each row of `rows`, as part of a larger statement. Its columns are event_type, org_id,
 * project_id, app_instance_id, correlation_id, traceparent and payload. The caller signals `events:<project>`.
 */
export const eventRows = (rows: Sql): Sql =>
  sql`INSERT INTO events (event_type, org_id, project_id, app_instance_id, correlation_id, traceparent, payload) ${rows}`;

/** Call it in the transaction that makes the change. An org's event has NIL for a project, and the platform's for both. */
export async function recordEvent(tx: Session, origin: Origin, { event_type, payload }: EventContent): Promise<void> {
  await tx.prisma.$executeRaw(
    eventRows(sql`VALUES (${event_type}, ${payload.org_id}::uuid, ${payload.project_id}::uuid, NULL,
      ${origin.correlationId}, ${origin.traceparent}, ${jsonb(payload)})`),
  );
  tx.signal(`events:${payload.project_id}`);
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

/** SQL that builds the same JSON as `eventView`, from a row `e`. */
export const EVENT_JSON = raw(`jsonb_build_object(
  'event_id', e.event_id, 'event_type', e.event_type, 'version', e.version, 'correlation_id', e.correlation_id,
  'occurred_at', to_char(e.occurred_at, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'), 'traceparent', e.traceparent, 'payload', e.payload)`);

export type EventFilter = Pick<QueryOf<"listEvents">, "event_type" | "app_instance_id" | "correlation_id">;

/** Reads the events of a project, of an org, or with neither of the whole platform. */
export function findEvents(
  db: Client,
  { projectId, orgId }: Target,
  filter: EventFilter & { since?: Date },
  { after, head, take }: { after: bigint; head: bigint; take: number },
): Promise<Rows.Event[]> {
  return db.event.findMany({
    where: {
      ...(projectId ? { project_id: projectId } : { org_id: orgId ?? skip }),
      position: { gt: after, lte: head },
      event_type: filter.event_type ? { in: filter.event_type } : skip,
      app_instance_id: filter.app_instance_id ?? skip,
      correlation_id: filter.correlation_id ?? skip,
      occurred_at: filter.since ? { gte: filter.since } : skip,
    },
    orderBy: { position: "asc" },
    take,
  });
}
