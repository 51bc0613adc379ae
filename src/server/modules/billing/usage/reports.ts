// Usage that an operator reports. One bad item costs no other its place.
import { ApiError } from "../../../contract/api-error.js";
import { type Batch, RefusedItem } from "../../../contract/batch.js";
import type { Schemas } from "../../../contract/index.js";
import { timeOf } from "../../../contract/time.js";
import { type Client, databaseNow, jsonb, raw } from "../../../db/index.js";
import type { ProjectScope } from "../../identity/access/index.js";
import { findInstancesById, type Instance } from "../../runtime/instances/index.js";
import { periodOf, requestPostings } from "./periods.js";
import { ATTRIBUTION } from "./records.js";
import { DERIVED_UNITS, noteReportedUnits } from "./units.js";

type Result = Schemas["UsageResults"]["items"][number];

/** How far an operator's clock may be off. */
const SKEW_MS = 300_000;
const LATEST_MS = 7 * 86_400_000;

/** The report's row, or why it is refused. */
function rowOf(scope: ProjectScope, report: Schemas["UsageReport"], instance: Instance | undefined, now: Date) {
  if (instance?.operator_service_account_id !== scope.actor.id) return "The instance is not this operator's.";
  if (DERIVED_UNITS.includes(report.unit)) return `The server derives ${report.unit} itself.`;
  if (instance.deleted_at && now.getTime() - instance.deleted_at.getTime() > LATEST_MS)
    return "The instance was deleted over 7 days ago.";
  let at = now.getTime();
  try {
    if (report.occurred_at) at = timeOf("occurred_at", report.occurred_at).getTime();
  } catch (error) {
    if (error instanceof ApiError) return error.message;
    throw error;
  }
  const [first, last] = [instance.created_at.getTime(), (instance.deleted_at ?? now).getTime()];
  if (report.occurred_at && (at < first - SKEW_MS || at > last + SKEW_MS))
    return "occurred_at is outside the instance's life.";
  const {
    org_id,
    project_id,
    id: app_instance_id,
    app_slug,
    operating_mode,
    control_plane_scope,
    runtime_backend,
    sku,
  } = instance;
  const started_at = new Date(Math.min(Math.max(at, first), last));
  return {
    ...{ org_id, project_id, app_instance_id, app_slug, operating_mode, control_plane_scope, runtime_backend, sku },
    ...{ correlation_id: scope.correlationId, unit: report.unit, quantity: report.quantity, report_id: report.id },
    ...{ started_at, ended_at: started_at },
  };
}

type Row = Exclude<ReturnType<typeof rowOf>, string>;

const COLUMNS = raw([...ATTRIBUTION, "sku", "unit", "quantity", "report_id", "started_at", "ended_at"].join(", "));
const keyOf = (row: Pick<Row, "app_instance_id" | "report_id">): string => `${row.app_instance_id} ${row.report_id}`;

/** Gives each row's outcome, in order. Of two with one id, the first is recorded. */
async function store(tx: Client, rows: Row[]): Promise<Result["outcome"][]> {
  const firsts = [...new Map(rows.toReversed().map((row) => [keyOf(row), row])).values()];
  const inserted = await tx.$queryRaw<Row[]>`INSERT INTO usage_records (${COLUMNS})
    SELECT ${COLUMNS} FROM jsonb_populate_recordset(NULL::usage_records, ${jsonb(firsts)}) ORDER BY app_instance_id, report_id
    ON CONFLICT DO NOTHING RETURNING app_instance_id, report_id`;
  const sameness = await tx.$queryRaw<{ same: boolean }[]>`
    SELECT (u.unit, u.quantity) = (r.unit, r.quantity) AS same
    FROM jsonb_populate_recordset(NULL::usage_records, ${jsonb(rows)}) WITH ORDINALITY r
    JOIN usage_records u USING (app_instance_id, report_id) ORDER BY r.ordinality`;
  const fresh = new Set(inserted.map(keyOf));
  return rows.map((row, at) => (fresh.delete(keyOf(row)) ? "recorded" : sameness[at]?.same ? "duplicate" : "refused"));
}

export function reportUsage(
  scope: ProjectScope,
  { items }: Batch<Schemas["UsageReports"]>,
): Promise<Schemas["UsageResults"]> {
  return scope.db.transaction(async ({ prisma: tx }) => {
    const ids = items.flatMap((item) => (item instanceof RefusedItem ? [] : item.app_instance_id));
    const instances = new Map((await findInstancesById(tx, ids)).map((each) => [each.id, each]));
    const now = await databaseNow(tx);
    const judged = items.map((report) =>
      report instanceof RefusedItem
        ? report.error.message
        : rowOf(scope, report, instances.get(report.app_instance_id.toLowerCase()), now),
    );
    const rows = judged.filter((row) => typeof row === "object");
    const outcomes = await store(tx, rows);
    await noteReportedUnits(
      tx,
      rows.map(({ unit }) => unit),
    );
    const late = rows.filter((_, at) => outcomes[at] === "recorded").map(({ started_at }) => periodOf(started_at));
    await requestPostings(
      tx,
      late.filter((period) => period < periodOf(now)),
    );
    return {
      items: items.map((item, at): Result => {
        const id = item instanceof RefusedItem ? (item.textOf("id") ?? "") : item.id;
        const row = judged[at];
        if (typeof row === "string") return { id, outcome: "refused", reason: row };
        const outcome = outcomes.shift() as Result["outcome"];
        return {
          id,
          outcome,
          reason: outcome === "refused" ? "This id was reported with another unit or quantity." : null,
        };
      }),
    };
  });
}
