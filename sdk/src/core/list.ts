// A list that fetches its own pages, and none before it is needed.
import type { CallArguments, CallOptions, OperationId, OperationInput, OperationResult } from "./operation-types.js";
import type { Transport } from "./transport.js";

interface Page<Item> {
  items: Item[];
  next_cursor: string | null;
  /** Only on a feed, whose cursor never runs out. */
  has_more?: boolean;
}

type ListOperationId = { [Id in OperationId]: OperationResult<Id> extends Page<unknown> ? Id : never }[OperationId];

export class List<Item, ItsPage extends Page<Item> = Page<Item>> implements AsyncIterable<Item> {
  readonly #fetchPage: (cursor?: string) => Promise<ItsPage>;

  constructor(fetchPage: (cursor?: string) => Promise<ItsPage>) {
    this.#fetchPage = fetchPage;
  }

  /** One page: the first, or the one at `cursor`. The query's `limit` is its size. */
  page(cursor?: string): Promise<ItsPage> {
    return this.#fetchPage(cursor);
  }

  /** The items of every page. */
  async toArray(): Promise<Item[]> {
    const items: Item[] = [];
    for await (const item of this) items.push(item);
    return items;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item, void> {
    let page = await this.page();
    yield* page.items;
    while (page.next_cursor !== null && page.has_more !== false) {
      page = await this.page(page.next_cursor);
      yield* page.items;
    }
  }
}

export function listOf<Id extends ListOperationId>(
  transport: Transport,
  id: Id,
  input: OperationInput<Id>,
  options: CallOptions | undefined,
): List<OperationResult<Id>["items"][number], OperationResult<Id>> {
  return new List((cursor) => {
    const paged = cursor === undefined ? input : { ...input, query: { ...input.query, cursor } };
    return transport.call(id, ...([paged, options] as CallArguments<Id>));
  });
}
