import type { QueryOf, Schemas } from "../../contract/index.js";
import { decodeCounterCursor, encodeCursor, invalidCursor, type Rows, toPage } from "../../db/index.js";
import type { Wait } from "../../handler.js";
import type { ProjectScope } from "../access/index.js";
import { checkNothingPruned } from "./retention.js";
import { findEvents, placeEvents } from "./store.js";

const view = ({ event_id, event_type, occurred_at, version, correlation_id, traceparent, payload }: Rows.Event) =>
  ({
    event_id,
    event_type,
    occurred_at: occurred_at.toISOString(),
    version,
    correlation_id,
    traceparent,
    payload,
  }) as Schemas["Event"];

const cursorAt = (position: bigint | null): string => encodeCursor("feed", String(position));

export function listEvents(
  scope: ProjectScope,
  query: QueryOf<"listEvents">,
  wait: Wait,
): Promise<Schemas["EventPage"]> {
  let after = query.cursor === undefined ? undefined : decodeCounterCursor("feed", query.cursor);
  return wait(`events:${scope.projectId}`, query.wait, async () => {
    const head = await placeEvents(scope.db.prisma);
    after ??= query.from === "now" ? head : 0n;
    // Such a cursor is from another database, or from before a restore. Honouring it would skip events.
    if (after > head) throw invalidCursor();
    const rows = await findEvents(scope, query, after, head);
    if (query.cursor !== undefined) await checkNothingPruned(scope, after);
    const { items, next_cursor } = toPage(rows, query, ({ position }) => cursorAt(position), view);
    after = head;
    return {
      done: items.length > 0,
      value: { items, next_cursor: next_cursor ?? cursorAt(head), has_more: next_cursor !== null },
    };
  });
}
