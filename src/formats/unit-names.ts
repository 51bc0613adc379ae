// The units that Appyard meters by itself, as a customer would call them.
export const UNIT_NAMES: ReadonlyMap<string, string> = new Map([
  ["instance_seconds", "Running time"],
  ["gpu_seconds", "GPU time"],
  ["backup_gigabyte_hours", "Backups, in GB-hours"],
]);

const SPANS = new Map([
  [1, "a second"],
  [60, "a minute"],
  [3_600, "an hour"],
  [86_400, "a day"],
]);

/** What a price for `per` units is for, if that is a span of time with a name. */
export const spanName = (unit: string, per: number): string | undefined =>
  unit.endsWith("_seconds") ? SPANS.get(per) : undefined;
