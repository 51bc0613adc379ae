// The units that Appyard meters by itself, as a customer would call them.
export const UNIT_NAMES: ReadonlyMap<string, string> = new Map([
  ["instance_seconds", "Running time"],
  ["gpu_seconds", "GPU time"],
  ["backup_gigabyte_hours", "Backups, in GB-hours"],
]);
