// Adds to the ledger the difference between what instances' usage comes to and what the ledger has of it.
import { sumOf } from "../../../../formats/money.js";
import { type Client, jsonb, raw } from "../../../db/index.js";
import { ATTRIBUTION, type Bounds } from "../usage/index.js";
import { type Charge, chargesOf, payerOf } from "./charges.js";
import { groupBy } from "./group-by.js";
import { negated, partsOf, storedParts, sumParts } from "./parts.js";

/** Whoever posts holds the lock of the period's row. */
export interface Posting {
  period: string;
  closed: boolean;
  bounds: Bounds;
}

export const kindOf = ({ closed }: Posting, minorUnits: bigint): string =>
  closed || minorUnits < 0n ? "correction" : "charge";

const keyOf = (charge: Charge): string =>
  `${charge.source_instance_id} ${payerOf(charge)} ${charge.currency} ${charge.subscription_id}`;

const COLUMNS = raw(
  [
    ...ATTRIBUTION,
    "period",
    "kind",
    "source_instance_id",
    "subscription_id",
    "currency",
    "minor_units",
    "parts",
  ].join(),
);

async function postDifferences(tx: Client, posting: Posting, ids: string[], charges: Charge[]): Promise<void> {
  const posted = await tx.$queryRaw<(Omit<Charge, "parts"> & { entries: Parameters<typeof partsOf>[0][] })[]>`
    SELECT source_instance_id, subscription_id, project_id, app_instance_id, currency, org_id, app_slug, operating_mode,
      control_plane_scope, runtime_backend, min(correlation_id) AS correlation_id,
      json_agg(json_build_object('parts', parts, 'minor_units', minor_units::text)) AS entries
    FROM ledger_entries WHERE period = ${posting.period} AND source_instance_id = ANY (${ids}::uuid[]) AND kind <> 'adjustment'
    GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, 9, 10`;
  const takenBack = posted.map(({ entries, ...charge }) => ({
    ...charge,
    parts: entries.flatMap(partsOf).map(negated),
  }));
  const entries = [...groupBy([...charges, ...takenBack], keyOf).values()].flatMap((own) => {
    const parts = sumParts(own.flatMap((charge) => charge.parts));
    if (parts.length === 0) return [];
    const minorUnits = sumOf(parts.map((part) => part.minorUnits));
    // Units for what 0.1.0 posted without them would put pairs of corrections that cancel out on the next invoice.
    if (posting.closed && minorUnits === 0n && parts.some(({ unit }) => unit === null)) return [];
    const amounts = { minor_units: String(minorUnits), parts: storedParts(parts) };
    return { ...own[0], ...amounts, period: posting.period, kind: kindOf(posting, minorUnits) };
  });
  if (entries.length === 0) return;
  await tx.$executeRaw`INSERT INTO ledger_entries (${COLUMNS})
    SELECT ${COLUMNS} FROM jsonb_populate_recordset(NULL::ledger_entries, ${jsonb(entries)})`;
}

/** Returns the units that had no price. */
export async function postUsage(tx: Client, posting: Posting, batches: string[][]): Promise<string[]> {
  const free: string[] = [];
  for (const ids of batches) {
    const { charges, unpriced } = await chargesOf(tx, ids, posting.bounds);
    await postDifferences(tx, posting, ids, charges);
    free.push(...unpriced);
  }
  return free;
}
