// An org's charges, which are its ledger entries and its fees, as SQL. Each org has a mark, below which nothing is left
// to invoice, so that no statement reads all of its history.
import { type Client, prepared, raw, type Sql, sql } from "../../../db/index.js";
import { BILLED_BY_CENTRAL } from "../ledger/index.js";

/** Some orgs' charges of the periods from `from` on. */
export interface Selection {
  orgIds: string[];
  from: string;
}

/** The setting allows a transaction a day. One may get its `seq` just before another's ends, and then take a day itself. */
const ALL_HAVE_COMMITTED = raw("interval '2 days'");

const IS_INVOICED = raw("((SELECT true FROM invoiced_charges WHERE charge_id = e.id) IS NOT NULL)");
const INCURRED_AT = raw("least(e.created_at, (e.period || '-01')::date + interval '1 month')");

/** Gives a row `mark` for each org. One that was set under a later first period says nothing of earlier ones. */
const marksOf = ({ orgIds, from }: Selection): Sql => sql`(
  SELECT org.id AS org_id, coalesce(m.entry_seq, 0) AS entry_seq, coalesce(m.fee_seq, 0) AS fee_seq
  FROM unnest(${orgIds}::uuid[]) org (id)
  LEFT JOIN invoicing_marks m ON m.org_id = org.id AND m.invoicing_from <= ${from}) mark`;

/** A subquery of the charges past the marks that central does not bill. A fee has a `plan_id`, and an entry an instance. */
export const chargesPastMarks = (selection: Selection): Sql => sql`(
  SELECT charge.* FROM ${marksOf(selection)}, LATERAL (
    SELECT e.id, e.org_id, e.project_id, e.app_slug, e.period, e.kind, e.currency, e.minor_units, e.subscription_id,
      ${INCURRED_AT} AS incurred_at, ${IS_INVOICED} AS is_invoiced,
      e.app_instance_id, e.source_instance_id, e.parts, e.reason, NULL::uuid AS plan_id, NULL::bigint AS milliseconds
    FROM ledger_entries e
    WHERE e.org_id = mark.org_id AND e.seq > mark.entry_seq AND e.period >= ${selection.from} AND NOT ${BILLED_BY_CENTRAL}
    UNION ALL
    SELECT e.id, e.org_id, e.project_id, e.app_slug, e.period, e.kind, e.currency, e.minor_units, e.subscription_id,
      ${INCURRED_AT}, ${IS_INVOICED}, NULL, NULL, NULL, NULL, e.plan_id, e.milliseconds
    FROM subscription_charges e WHERE e.org_id = mark.org_id AND e.seq > mark.fee_seq AND e.period >= ${selection.from}
    OFFSET 0) charge)`;

/** Call it under the accounts' locks, once `closed` has been invoiced. All charges of later periods stay past the marks. */
export async function advanceMarks(tx: Client, selection: Selection, closed: string): Promise<void> {
  const next = (table: string, mark: string, isBilledHere: Sql) => sql`(
    SELECT least(coalesce(max(e.seq) FILTER (WHERE e.created_at < now() - ${ALL_HAVE_COMMITTED}), ${raw(mark)}),
      min(e.seq) FILTER (WHERE e.period > ${closed} OR e.period >= ${selection.from} AND NOT ${IS_INVOICED} AND ${isBilledHere}) - 1)
    FROM ${raw(table)} e WHERE e.org_id = mark.org_id AND e.seq > ${raw(mark)})`;
  await tx.$executeRaw`${prepared("advance_invoicing_marks")}
    INSERT INTO invoicing_marks (org_id, invoicing_from, entry_seq, fee_seq)
    SELECT mark.org_id, ${selection.from}, ${next("ledger_entries", "mark.entry_seq", sql`NOT ${BILLED_BY_CENTRAL}`)},
      ${next("subscription_charges", "mark.fee_seq", sql`true`)}
    FROM ${marksOf(selection)}
    ON CONFLICT (org_id) DO UPDATE
      SET (invoicing_from, entry_seq, fee_seq) = (excluded.invoicing_from, excluded.entry_seq, excluded.fee_seq)`;
}

/** Call it under the account's lock, once the invoice is void. */
export async function freeCharges(tx: Client, { id, org_id }: { id: string; org_id: string }): Promise<void> {
  await tx.invoicedCharge.deleteMany({ where: { invoice_id: id } });
  await tx.invoicingMark.deleteMany({ where: { org_id } });
}
