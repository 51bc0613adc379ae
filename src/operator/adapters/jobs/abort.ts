import { setMaxListeners } from "node:events";

/** Returns the way to stop listening. */
export function whenAborted(signal: AbortSignal, callback: () => void): () => void {
  // The members of an instance share one signal, and Node warns of a leak at the eleventh.
  setMaxListeners(0, signal);
  signal.addEventListener("abort", callback, { once: true });
  return () => signal.removeEventListener("abort", callback);
}
