// A period is a calendar month in UTC, so billing's days and times are shown in UTC wherever the reader is.

export const isPeriod = (text = ""): boolean => /^2[01]\d\d-(0[1-9]|1[0-2])$/.test(text);

/** This month and those before it, back to that of `since`, and a year's at the least. */
export function periodsSince(since: string | undefined, now: Date): string[] {
  const periods: string[] = [];
  for (let ago = 0; ; ago++) {
    const period = new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - ago)).toISOString().slice(0, 7);
    if (ago >= 12 && !(since && period >= since.slice(0, 7))) return periods;
    periods.push(period);
  }
}

export const periodName = (period: string): string =>
  new Date(period).toLocaleDateString("en", { month: "long", year: "numeric", timeZone: "UTC" });

export const dayName = (time: string): string =>
  new Date(time).toLocaleDateString("en", { dateStyle: "medium", timeZone: "UTC" });

export function daysOf(period: string): string[] {
  const start = new Date(period);
  const length = new Date(Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + 1, 0)).getUTCDate();
  return Array.from({ length }, (_, index) => `${period}-${String(index + 1).padStart(2, "0")}`);
}

const DAY_MS = 86_400_000;
const day = new Intl.DateTimeFormat("en", { month: "short", day: "numeric", timeZone: "UTC" });

/** `postedThrough` is the first moment that is not charged. A day's own posting comes in its first minute. */
export function chargesTitle(period: string, postedThrough: string | null): string {
  const [until, clock] = [Date.parse(postedThrough ?? period), postedThrough?.slice(11, 16) ?? "00:00"];
  if (clock !== "00:00") return `Charges through ${day.format(until)}, ${clock} UTC`;
  return until - DAY_MS < Date.parse(period) ? "Charges so far" : `Charges through ${day.format(until - DAY_MS)}`;
}
