// Wakes requests that wait for a change. A wake-up is only a hint to look again: waiters also look on a slow timer, so
// a lost one costs time and nothing else.

export type Topic = `${"instance" | "events" | "work"}:${string}`;

const FALLBACK_POLL_MS = 5_000;

export interface Watch {
  /** Resolves at once if the topic was signalled since the last call, else at the next signal or after `ms`. */
  next(ms: number): Promise<void>;
  close(): void;
}

export class Wakeups {
  readonly #watchers = new Map<string, Set<() => void>>();
  /** Passes a topic on to other servers. */
  relay?: (topic: Topic) => void;

  /** Call it after the commit. */
  signal(topic: Topic): void {
    this.wake(topic);
    this.relay?.(topic);
  }

  wake(topic: string): void {
    this.#watchers.get(topic)?.forEach((wake) => wake());
  }

  wakeAll(): void {
    for (const topic of this.#watchers.keys()) this.wake(topic);
  }

  /** Start watching before looking, so that a change between the look and the wait is not missed. */
  watch(topic: Topic, signal: AbortSignal): Watch {
    let signalled = false;
    let resume: (() => void) | undefined;
    const wake = (): void => {
      signalled = true;
      resume?.();
    };
    const watchers = this.#watchers.get(topic) ?? new Set();
    this.#watchers.set(topic, watchers.add(wake));
    signal.addEventListener("abort", wake);
    return {
      next: async (ms) => {
        if (!signalled) {
          let timer: NodeJS.Timeout | undefined;
          await new Promise<void>((resolve) => {
            resume = resolve;
            timer = setTimeout(resolve, Math.min(ms, FALLBACK_POLL_MS));
          });
          clearTimeout(timer);
        }
        signalled = false;
      },
      close: () => {
        signal.removeEventListener("abort", wake);
        watchers.delete(wake);
        if (watchers.size === 0) this.#watchers.delete(topic);
      },
    };
  }
}
