import { ApiError, found, invalidField } from "../../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import {
  type Client,
  decodeCounterCursor,
  empty,
  encodeCursor,
  type Page,
  raw,
  type Sql,
  sql,
  toPage,
} from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { ATTRIBUTION, namesOf, ownedBy } from "../usage/index.js";
import { formatAmount, parseDecimal, decimalPlacesOf } from "../../../../formats/money.js";
import { BILLED_BY_CENTRAL } from "./biller.js";
import { requestSpendingCheck } from "../holds/index.js";

type Entry = Schemas["LedgerEntry"];
type Row = Omit<Entry, "amount" | "created_at"> & {
  seq: bigint;
  minor_units: string;
  created_at: Date;
};

const ATTRIBUTED = raw(ATTRIBUTION.map((column) => `e.${column}`).join(", "));

/** Literals, so that the planner can tell when the index of all but charges applies. */
const KINDS = {
  charge: raw("e.kind = 'charge'"),
  correction: raw("e.kind = 'correction'"),
  adjustment: raw("e.kind = 'adjustment'"),
};

const findRows = (db: Client, where: Sql, limit: number): Promise<Row[]> => db.$queryRaw`
  SELECT e.seq, e.id, e.period, e.kind, ${ATTRIBUTED}, e.source_instance_id, e.currency, e.minor_units::text,
    e.adjusts_entry_id, e.reason, e.created_at, ${namesOf("e")}, e.subscription_id,
    CASE WHEN ${BILLED_BY_CENTRAL} THEN 'central' ELSE 'appyard' END AS billed_by,
    (SELECT invoice_id FROM invoiced_charges WHERE charge_id = e.id) AS invoice_id
  FROM ledger_entries e WHERE ${where} AND e.minor_units <> 0 ORDER BY e.seq LIMIT ${limit}`;

const entryOf = ({ seq, minor_units, created_at, ...row }: Row): Entry => ({
  ...row,
  amount: formatAmount(BigInt(minor_units), row.currency),
  created_at: created_at.toISOString(),
});

export async function listEntries<Item>(
  scope: Scope,
  query: QueryOf<"listProjectLedgerEntries">,
  view: (entry: Entry) => Item,
): Promise<Page<Item>> {
  const { period, app_instance_id, kind, cursor, limit } = query;
  const where = sql`${ownedBy(scope, "e")} AND e.seq > ${cursor === undefined ? 0n : decodeCounterCursor("ledger", cursor)}
    ${period ? sql`AND e.period = ${period}` : empty} ${app_instance_id ? sql`AND e.app_instance_id = ${app_instance_id}::uuid` : empty}
    ${kind ? sql`AND ${KINDS[kind]}` : empty}`;
  const rows = await findRows(scope.db.prisma, where, limit + 1);
  return toPage(
    rows,
    query,
    ({ seq }) => encodeCursor("ledger", String(seq)),
    (row) => view(entryOf(row)),
  );
}

export function putAdjustment(scope: Scope, id: string, request: Schemas["LedgerAdjustmentPut"]): Promise<Entry> {
  return scope.db.transaction(async (session) => {
    const tx = session.prisma;
    const get = async (wanted: string) =>
      entryOf(found((await findRows(tx, sql`e.id = ${wanted}::uuid`, 1))[0], `ledger entry ${wanted}`));
    const {
      id: adjusts_entry_id,
      currency,
      org_id: orgId,
      project_id: projectId,
    } = await get(request.adjusts_entry_id);
    const minorUnits = parseDecimal(request.amount, decimalPlacesOf(currency));
    if (!minorUnits)
      throw invalidField("amount", `must not be 0, and has at most ${decimalPlacesOf(currency)} places in ${currency}`);
    const added = await tx.$executeRaw`INSERT INTO ledger_entries
        (${raw(ATTRIBUTION.join(", "))}, id, period, kind, source_instance_id, subscription_id, currency, minor_units, adjusts_entry_id, reason)
      SELECT ${ATTRIBUTED}, ${id}::uuid, period, 'adjustment', source_instance_id, subscription_id, currency, ${String(minorUnits)}::numeric, e.id, ${request.reason}
      FROM ledger_entries e WHERE e.id = ${adjusts_entry_id}::uuid ON CONFLICT DO NOTHING`;
    const entry = await get(id);
    if (
      entry.adjusts_entry_id !== adjusts_entry_id ||
      entry.reason !== request.reason ||
      entry.amount !== formatAmount(minorUnits, currency)
    )
      throw new ApiError("already_exists", "Another entry has this id.", { field: "entry_id" });
    if (added > 0)
      await recordAudit(
        tx,
        { ...scope, orgId, projectId },
        { type: "ledger_entry", id, details: { ...request, currency } },
      );
    await requestSpendingCheck(session, orgId);
    return entry;
  });
}
