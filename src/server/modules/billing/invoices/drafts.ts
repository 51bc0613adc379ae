import { sumOf } from "../../../../formats/money.js";
import { type Client, prepared } from "../../../db/index.js";
import { chargesPastMarks, type Selection } from "./charges.js";
import { INSERT_LINES } from "./lines.js";
import type { Incurred } from "./totals.js";

/** An invoice that has its charges and its lines, and as yet no row or number. */
export interface Draft {
  id: string;
  org_id: string;
  currency: string;
  line_count: number;
  charges: Incurred[];
  /** The earliest period from which it takes something back. */
  corrects_from: string | null;
}

type Row = Omit<Draft, "charges"> & { charges: [at: string, minorUnits: string][]; sum_of_lines: string };

/** Call it under the accounts' locks. It is one statement, so a posting that commits meanwhile is wholly in or wholly out. */
export async function writeDrafts(tx: Client, selection: Selection, period: string): Promise<Draft[]> {
  const rows = await tx.$queryRaw<Row[]>`${prepared("write_invoice_drafts")}
    WITH uninvoiced AS (SELECT * FROM ${chargesPastMarks(selection)} c WHERE period <= ${period} AND NOT is_invoiced),
    drafts AS MATERIALIZED (
      SELECT gen_random_uuid() AS id, org_id, currency, jsonb_agg(jsonb_build_array(incurred_at, sum::text)) AS charges,
        min(corrects_from) AS corrects_from
      FROM (SELECT org_id, currency, incurred_at, sum(minor_units), bool_or(minor_units <> 0) AS costs,
        min(period) FILTER (WHERE minor_units < 0) AS corrects_from FROM uninvoiced GROUP BY 1, 2, 3) t
      GROUP BY 2, 3 HAVING bool_or(costs)),
    taken AS (SELECT d.id AS invoice_id, c.* FROM uninvoiced c JOIN drafts d USING (org_id, currency)),
    claimed AS (INSERT INTO invoiced_charges (charge_id, invoice_id) SELECT id, invoice_id FROM taken),
    lines AS (${INSERT_LINES}),
    counted AS MATERIALIZED (SELECT invoice_id, count(*), sum(amount) FROM lines GROUP BY 1)
    SELECT d.*, coalesce(l.count, 0)::int AS line_count, coalesce(l.sum, 0)::text AS sum_of_lines
    FROM drafts d LEFT JOIN counted l ON l.invoice_id = d.id ORDER BY org_id, currency`;
  return rows.map(({ sum_of_lines, ...row }) => {
    const charges = row.charges.map(([at, minorUnits]) => ({ at: new Date(at), minorUnits: BigInt(minorUnits) }));
    // An invoice can never be mended, so one that does not add up must not be issued.
    if (sumOf(charges.map(({ minorUnits }) => minorUnits)) !== BigInt(sum_of_lines))
      throw new Error(
        `The parts of org ${row.org_id}'s ledger entries in ${row.currency} do not come to their amounts.`,
      );
    return { ...row, charges };
  });
}
