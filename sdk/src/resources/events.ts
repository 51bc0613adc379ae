// A project's events, oldest first.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type { AppyardEvent, EventPage, EventType } from "../generated/schemas.js";
import { EventFeed, type FollowOptions } from "./event-feed.js";

export function eventsResource(transport: Transport, projectId: string) {
  const path = { project_id: projectId };
  return {
    /** Ends with the newest event. */
    list: (query?: OperationQuery<"listEvents">, options?: CallOptions): List<AppyardEvent, EventPage> =>
      listOf(transport, "listEvents", { path, query }, options),
    /** Waits for more events until `signal` aborts. */
    follow: <Type extends EventType = EventType>(options: FollowOptions<Type> = {}): EventFeed<Type> =>
      new EventFeed((query, each) => transport.call("listEvents", { path, query }, each), options),
  };
}
