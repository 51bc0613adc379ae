// Follows a project's events for ever: each one once and in order, through outages and across `cursor` hand-overs.
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import { isOutage, retrying } from "../core/retry.js";
import type { AppyardEvent, EventPage, EventType } from "../generated/schemas.js";
import { POLL_SECONDS } from "./wait-until.js";

type Query = OperationQuery<"listEvents">;
type Read = (query: Query, options: CallOptions) => Promise<EventPage>;

export type EventOfType<Type extends EventType> = AppyardEvent & { event_type: Type };

export interface FollowOptions<Type extends EventType = EventType> extends Omit<
  Query,
  "limit" | "wait" | "event_type"
> {
  event_type?: readonly Type[];
  /** Aborting ends the iteration without an error. */
  signal?: AbortSignal;
  /** Told of each failure that the feed is about to wait out. */
  onRetry?: (error: unknown) => void;
}

const PAGE_SIZE = 100;

/** The server's cursors lie between pages, so a place inside one is the page's cursor and the last event seen. */
interface Position {
  cursor: string | undefined;
  after?: string;
}

function parsePosition(text: string | undefined): Position {
  const inside = /^after:([^:]+):(.*)$/.exec(text ?? "");
  return inside ? { after: inside[1], cursor: inside[2] || undefined } : { cursor: text };
}

export class EventFeed<Type extends EventType = EventType> implements AsyncIterable<EventOfType<Type>> {
  readonly #read: Read;
  readonly #options: FollowOptions<Type>;
  #position: Position;

  constructor(read: Read, options: FollowOptions<Type>) {
    this.#read = read;
    this.#options = options;
    this.#position = parsePosition(options.cursor);
  }

  /** Give it to `follow`, with the same filters, to go on after the last event that this feed handed out. */
  get cursor(): string | undefined {
    const { cursor, after } = this.#position;
    return after === undefined ? cursor : `after:${after}:${cursor ?? ""}`;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<EventOfType<Type>, void> {
    const { signal } = this.#options;
    for (let page = await this.#nextPage(); page; page = await this.#nextPage()) {
      const { cursor, after } = this.#position;
      const unseen = page.items.slice(page.items.findIndex((event) => event.event_id === after) + 1);
      if (unseen.length === 0) this.#position = { cursor: page.next_cursor };
      for (const event of unseen) {
        if (signal?.aborted) return;
        this.#position = event === unseen.at(-1) ? { cursor: page.next_cursor } : { cursor, after: event.event_id };
        yield event as EventOfType<Type>;
      }
    }
  }

  /** Undefined once the signal has aborted. */
  async #nextPage(): Promise<EventPage | undefined> {
    const { signal, onRetry, from, event_type, ...filters } = this.#options;
    const { cursor, after } = this.#position;
    // Without a cursor there is no wait: if that request were cut off, "now" would move and leave a gap.
    const place: Query = cursor === undefined ? { from: after ? "start" : from } : { wait: POLL_SECONDS };
    const query = { ...filters, ...place, cursor, limit: PAGE_SIZE, event_type: event_type && [...event_type] };
    try {
      return await retrying({ signal, shouldRetry: isOutage, onRetry }, () =>
        this.#read(query, { signal, maxRetries: 0 }),
      );
    } catch (error) {
      if (signal?.aborted) return undefined;
      throw error;
    }
  }
}
