// Shares listings of all jobs between callers. At most one is under way, and a caller never gets one that began
// before the last `outdate` of its instance.
import { onAbort } from "appyard/sdk";

interface Listing<T> {
  result: Promise<T>;
  hasBegun: boolean;
  endedAt?: number;
  outdatedFor: Set<string>;
  waiters: number;
  unwanted: AbortController;
}

export class Listings<T> {
  #latest: Listing<T> | undefined;

  constructor(
    private readonly load: (signal: AbortSignal) => Promise<T>,
    /** From its end, so that a slow engine is asked less often and not more. It holds for a failure too. */
    private readonly reuseMs: number,
  ) {}

  outdate(instanceId: string): void {
    if (this.#latest?.hasBegun) this.#latest.outdatedFor.add(instanceId);
  }

  async get(signal: AbortSignal, instanceId?: string): Promise<T> {
    signal.throwIfAborted();
    const listing = this.#usableFor(instanceId) ?? this.#queue();
    let unlink = () => {};
    listing.waiters++;
    try {
      await Promise.race([listing.result, new Promise<void>((resolve) => (unlink = onAbort(signal, resolve)))]);
      signal.throwIfAborted();
      return await listing.result;
    } finally {
      unlink();
      if (--listing.waiters === 0 && listing.endedAt === undefined) listing.unwanted.abort();
    }
  }

  #usableFor(instanceId: string | undefined): Listing<T> | undefined {
    const listing = this.#latest;
    if (!listing || listing.unwanted.signal.aborted) return undefined;
    if (instanceId !== undefined && listing.outdatedFor.has(instanceId)) return undefined;
    return listing.endedAt === undefined || performance.now() - listing.endedAt < this.reuseMs ? listing : undefined;
  }

  #queue(): Listing<T> {
    const run = async (earlier: Promise<T> | undefined) => {
      await Promise.allSettled([earlier]);
      listing.hasBegun = true;
      try {
        return await this.load(listing.unwanted.signal);
      } finally {
        listing.endedAt = performance.now();
      }
    };
    const listing: Listing<T> = {
      result: run(this.#latest?.result),
      hasBegun: false,
      outdatedFor: new Set(),
      waiters: 0,
      unwanted: new AbortController(),
    };
    return (this.#latest = listing);
  }
}
