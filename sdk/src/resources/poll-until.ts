import type { CallOptions } from "../core/operation-types.js";
import { isOutage, retrying } from "../core/retry.js";
import { POLL_SECONDS } from "./wait-until.js";

/** Repeats a long poll, through outages, until its answer is final. */
export async function pollUntil<T>(
  read: (query: { wait: number }, options: CallOptions) => Promise<T>,
  isFinal: (value: T) => boolean,
  signal: AbortSignal | undefined,
): Promise<T> {
  for (;;) {
    const value = await retrying({ signal, shouldRetry: isOutage }, () =>
      read({ wait: POLL_SECONDS }, { signal, maxRetries: 0 }),
    );
    if (isFinal(value)) return value;
  }
}
