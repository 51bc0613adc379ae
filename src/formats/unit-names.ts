// The units that Appyard meters by itself, as a customer would call them.
export const UNIT_NAMES: ReadonlyMap<string, string> = new Map([
  ["instance_seconds", "Running time"],
  ["gpu_seconds", "GPU time"],
  ["backup_gigabyte_hours", "Backups, in GB-hours"],
]);

/** An invoice's line has its unit's key in its description. */
export function describeLine({ description, unit }: { description: string; unit: string | null }): string {
  const name = unit && UNIT_NAMES.get(unit);
  return name ? description.replace(`Usage of ${unit}`, name) : description;
}
