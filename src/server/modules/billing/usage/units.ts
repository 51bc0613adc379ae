// Which units there are. A price for any other is most likely misspelt.
import type { Client } from "../../../db/index.js";

export const BACKUP_UNIT = "backup_gigabyte_hours";
export const DERIVED_UNITS = ["instance_seconds", "gpu_seconds", BACKUP_UNIT];

export async function noteReportedUnits(tx: Client, units: string[]): Promise<void> {
  const data = [...new Set(units)].sort().map((unit) => ({ unit }));
  await tx.reportedUnit.createMany({ data, skipDuplicates: true });
}

/** Returns the function that gives a warning for each of these units that nothing has metered. */
export async function unitWarner(db: Client, units: string[]): Promise<(unit: string) => string[]> {
  const reported = await db.reportedUnit.findMany({ where: { unit: { in: units } } });
  const known = new Set([...DERIVED_UNITS, ...reported.map(({ unit }) => unit)]);
  return (unit) =>
    known.has(unit)
      ? []
      : [
          `Nothing has metered ${unit} yet. The server meters ${DERIVED_UNITS.join(", ")}, and an operator must report any other.`,
        ];
}
