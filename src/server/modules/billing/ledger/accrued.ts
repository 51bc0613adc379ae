// What an org's period comes to, whether that is posted or not.
import { sumOf } from "../../../../formats/money.js";
import { type Client, jsonb, sql } from "../../../db/index.js";
import { type Bounds, periodOf } from "../usage/index.js";
import { BILLED_BY_CENTRAL } from "./biller.js";
import { batchesOf, type Charge, chargesOf } from "./charges.js";
import { feesOf } from "./fees.js";
import { groupBy } from "./group-by.js";

export interface Accrued {
  project_id: string;
  currency: string;
  minorUnits: bigint;
  isCentrals: boolean;
}

/** Whether central would bill each of the charges, if they were posted now. */
async function areCentrals(db: Client, period: string, charges: Charge[]): Promise<boolean[]> {
  const entries = charges.map(({ project_id, app_slug, app_instance_id, subscription_id }) => ({
    ...{ project_id, app_slug, app_instance_id, subscription_id, period, created_at: "infinity" },
  }));
  const rows = await db.$queryRaw<{ is_centrals: boolean }[]>`SELECT ${BILLED_BY_CENTRAL} AS is_centrals
    FROM jsonb_populate_recordset(NULL::ledger_entries, ${jsonb(entries)}) WITH ORDINALITY e ORDER BY ordinality`;
  return rows.map(({ is_centrals }) => is_centrals);
}

/** What was posted of these charges before central's activation stays Appyard's, so it is moved back from central's sum. */
async function postedBeforeCentral(db: Client, period: string, centrals: Charge[]): Promise<Accrued[]> {
  if (centrals.length === 0) return [];
  const keys = centrals.map(({ source_instance_id, project_id, app_instance_id }) => ({
    ...{ source_instance_id, project_id, app_instance_id },
  }));
  const rows = await db.$queryRaw<{ project_id: string; currency: string; sum: string }[]>`
    SELECT project_id, currency, sum(minor_units)::text FROM ledger_entries e
    WHERE period = ${period} AND kind <> 'adjustment' AND subscription_id IS NULL AND NOT ${BILLED_BY_CENTRAL}
      AND (source_instance_id, project_id, app_instance_id) IN (
        SELECT source_instance_id, project_id, app_instance_id FROM jsonb_populate_recordset(NULL::ledger_entries, ${jsonb(keys)}))
    GROUP BY 1, 2`;
  return rows.flatMap(({ sum, ...place }) => [
    { ...place, minorUnits: BigInt(sum), isCentrals: false },
    { ...place, minorUnits: -BigInt(sum), isCentrals: true },
  ]);
}

function summed(costs: Accrued[]): Accrued[] {
  const groups = groupBy(costs, (cost) => `${cost.project_id} ${cost.currency} ${cost.isCentrals}`);
  return [...groups.values()].map((own) => ({ ...own[0], minorUnits: sumOf(own.map((cost) => cost.minorUnits)) }));
}

/**
 * From the period's start up to `bounds.to`. If that is in the future, what runs now is taken to go on. A share of
 * another org's platform service counts only as far as it is posted, since working it out takes every tenant's usage.
 * `plansEndAt` prices it as if the org's plans ended then, which shrinks what they include.
 */
export async function accruedCosts(db: Client, orgId: string, bounds: Bounds, plansEndAt?: Date): Promise<Accrued[]> {
  const period = periodOf(bounds.from);
  const isOwn = sql`org_id = ${orgId}::uuid`;
  const posted = await db.$queryRaw<(Omit<Accrued, "minorUnits"> & { sum: string })[]>`
    SELECT project_id, currency, ${BILLED_BY_CENTRAL} AS "isCentrals", sum(minor_units)::text FROM ledger_entries e
    WHERE period = ${period} AND ${isOwn} AND (kind = 'adjustment' OR source_instance_id <> app_instance_id
      AND (SELECT org_id FROM app_instances WHERE id = e.source_instance_id) <> e.org_id)
    GROUP BY 1, 2, 3`;
  const fees = await feesOf(db, bounds, isOwn);
  let costs: Accrued[] = [
    ...posted.map(({ sum, ...cost }) => ({ ...cost, minorUnits: BigInt(sum) })),
    ...fees.map(({ project_id, currency, minorUnits }) => ({ project_id, currency, minorUnits, isCentrals: false })),
  ];
  for (const ids of await batchesOf(db, period, isOwn)) {
    const charges = (await chargesOf(db, ids, bounds, plansEndAt)).charges.filter(({ org_id }) => org_id === orgId);
    const centrals = await areCentrals(db, period, charges);
    const more = charges.map(({ project_id, currency, parts }, at) => ({
      ...{ project_id, currency, isCentrals: centrals[at] === true },
      minorUnits: sumOf(parts.map((part) => part.minorUnits)),
    }));
    const earlier = await postedBeforeCentral(
      db,
      period,
      charges.filter((_, at) => centrals[at]),
    );
    costs = summed([...costs, ...more, ...earlier]);
  }
  return summed(costs);
}
