/**
 * Aborts on the first SIGINT, SIGTERM or SIGHUP. Later ones are ignored, because `npm run` passes on a signal that
 * the terminal has already delivered; a shutdown that hangs is ended by the timer instead.
 */
export function stopSignal(drainSeconds = 0): AbortSignal {
  const graceMs = (drainSeconds + 20) * 1000;
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(name, () => controller.abort());
  controller.signal.addEventListener("abort", () => setTimeout(() => process.exit(1), graceMs).unref());
  return controller.signal;
}

export function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener("abort", () => resolve(), { once: true });
  });
}
