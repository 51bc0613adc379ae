import { usageError } from "./failure.js";

const SECONDS: Record<string, number> = { d: 86_400, h: 3_600, m: 60, s: 1, "": 1 };

/** `90`, `90s` and `1m30s` are the same. */
export function secondsOf(text: string, flag: string): number {
  if (!/^(\d{1,9}|(\d{1,9}[dhms]){1,4})$/.test(text))
    throw usageError(`${flag} must be a duration such as 90s, 15m, 1h30m or 7d, but is "${text}".`);
  return [...text.matchAll(/(\d+)(\D?)/g)].reduce((sum, [, n, unit = ""]) => sum + Number(n) * (SECONDS[unit] ?? 0), 0);
}
