// Reading the fees that have been charged.
import { formatAmount } from "../../../../formats/money.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { allOf, decodeCounterCursor, encodeCursor, type Page, sql, toPage } from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { ownedBy } from "../usage/index.js";

type Charge = Schemas["SubscriptionCharge"];
type Row = Omit<Charge, "amount" | "created_at"> & { seq: bigint; minor_units: string; created_at: Date };

export async function listSubscriptionCharges(
  scope: Scope,
  query: QueryOf<"listProjectSubscriptionCharges">,
): Promise<Page<Charge>> {
  const { period, app_slug, cursor, limit } = query;
  const rows = await scope.db.prisma.$queryRaw<Row[]>`
    SELECT c.seq, c.id, c.period, c.kind, c.org_id, c.project_id, c.app_slug, c.subscription_id, c.currency, c.minor_units::text,
      c.created_at, (SELECT key FROM plans WHERE id = c.plan_id) AS plan,
      (SELECT display_name FROM organizations WHERE id = c.org_id) AS org_name,
      (SELECT display_name FROM projects WHERE id = c.project_id) AS project_name,
      (SELECT invoice_id FROM invoiced_charges WHERE charge_id = c.id) AS invoice_id
    FROM subscription_charges c WHERE ${allOf(
      ownedBy(scope, "c"),
      sql`c.minor_units <> 0`,
      cursor !== undefined && sql`c.seq > ${decodeCounterCursor("fees", cursor)}`,
      period && sql`c.period = ${period}`,
      app_slug && sql`c.app_slug = ${app_slug}`,
    )} ORDER BY c.seq LIMIT ${limit + 1}`;
  return toPage(
    rows,
    query,
    ({ seq }) => encodeCursor("fees", String(seq)),
    ({ seq, minor_units, created_at, ...row }) => ({
      ...row,
      amount: formatAmount(BigInt(minor_units), row.currency),
      created_at: created_at.toISOString(),
    }),
  );
}
