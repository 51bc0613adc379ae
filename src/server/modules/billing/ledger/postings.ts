// A posting works out what each instance's usage in a period comes to, and adds the difference from what the ledger has.
// So it can be run any number of times, on any server, and one that dies halfway is taken up where it stopped.
import { NIL } from "uuid";
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import {
  type Client,
  type Database,
  databaseNow,
  firstRow,
  isoOrNull,
  raw,
  type Rows,
  sql,
} from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { boundsOf, overlaps, periodOf, requestPostings } from "../usage/index.js";
import { batchesOf, isUsageIn, MOST_INSTANCES } from "./charges.js";
import { type Posting, postUsage } from "./differences.js";
import { postFees } from "./fees.js";
import { heldIn, isSubscribed } from "./holdings.js";

/** A batch has whole instances, or whole projects: `MOST_INSTANCES`, or as many as it takes to reach this many records. */
const ENOUGH_RECORDS = 1_000;
/** A change is dated by its transaction's start, so those of a period's last moments commit a little after it. */
const SETTLING = raw("interval '10 min'");

export async function getPeriod(db: Client, period: string): Promise<Schemas["BillingPeriod"]> {
  const row = await db.billingPeriod.findUnique({ where: { period } });
  return {
    period,
    posted_through: isoOrNull(row?.posted_through ?? null),
    closed: row?.closed ?? false,
    posting: Boolean(row?.requested) || Boolean(row?.run_until),
    unpriced_units: row?.unpriced_units.sort() ?? [],
  };
}

export function requestPosting(scope: Scope, period: string): Promise<Schemas["BillingPeriod"]> {
  return scope.db.transaction(async (tx) => {
    if (period > periodOf(await databaseNow(tx.prisma)))
      throw new ApiError("invalid_state", `${period} has not begun.`, { status: "future" });
    if (!(await tx.prisma.billingPeriod.findFirst({ where: { period: { lte: period } } })))
      throw new ApiError("invalid_state", `${period} ended before anything was metered.`, { status: "past" });
    await requestPostings(tx.prisma, [period]);
    await recordAudit(tx.prisma, scope, { type: "billing_period", id: period });
    tx.signal(`period:${period}`);
    return getPeriod(tx.prisma, period);
  });
}

/** Asks for a posting of each open period once a day, and once it has ended and settled. Months that were missed count too. */
export async function schedulePostings(db: Client): Promise<void> {
  await db.$executeRaw`INSERT INTO billing_periods (period)
    SELECT to_char(month, 'YYYY-MM') FROM generate_series(
      coalesce((SELECT (min(period) || '-01')::date FROM billing_periods), date_trunc('month', now())), now(), interval '1 month') month
    ON CONFLICT DO NOTHING`;
  await db.$executeRaw`UPDATE billing_periods SET requested = true WHERE NOT closed AND NOT requested AND run_until IS NULL
    AND (coalesce(posted_through, '-infinity') < date_trunc('day', now()) AND period = to_char(now(), 'YYYY-MM')
      OR (period || '-01')::date + interval '1 month' + ${SETTLING} <= now())`;
}

type Run = Rows.BillingPeriod & { now: Date; has_settled: boolean };
type Counted = { id: string; records: number };

interface Batch {
  /** The last id, if more may follow. */
  after: string | undefined;
  unpriced: string[];
}

const lastIfFull = (rows: Counted[]): string | undefined =>
  rows.length === MOST_INSTANCES || rows.reduce((sum, { records }) => sum + records, 0) === ENOUGH_RECORDS
    ? rows.at(-1)?.id
    : undefined;

/** SQL for whether the org has been posted by itself further than this posting goes, which would take that back. */
const isAhead = (orgId: string, { period, bounds }: Posting) => sql`EXISTS (
  SELECT FROM early_postings e WHERE e.period = ${period} AND e.org_id = ${raw(orgId)} AND e.posted_through > ${bounds.to})`;

/** The first stage goes through the instances that share no subscription's tiers. */
async function postInstances(tx: Client, posting: Posting, after: string): Promise<Batch> {
  const { period, bounds } = posting;
  const instances = await tx.$queryRaw<(Counted & { is_left: boolean })[]>`SELECT *, EXISTS (
      SELECT FROM (SELECT org_id, project_id, app_slug FROM usage_records u WHERE app_instance_id = batch.id AND ${isUsageIn(period)} LIMIT 1) u
      WHERE ${isSubscribed(period)} OR ${isAhead("u.org_id", posting)}) AS is_left
    FROM (SELECT id, count(*)::int AS records FROM (
      (SELECT app_instance_id AS id FROM usage_records u
        WHERE app_instance_id > ${after}::uuid AND ${overlaps(sql`${bounds.from}::timestamptz`, sql`${bounds.to}::timestamptz`)}
        ORDER BY 1 LIMIT ${ENOUGH_RECORDS})
      -- A cut can leave an instance that has been charged with no usage in the period.
      UNION ALL (SELECT DISTINCT source_instance_id FROM ledger_entries
        WHERE period = ${period} AND source_instance_id > ${after}::uuid ORDER BY 1 LIMIT ${MOST_INSTANCES})
      ORDER BY 1 LIMIT ${ENOUGH_RECORDS}) first
    GROUP BY 1 ORDER BY 1 LIMIT ${MOST_INSTANCES}) batch ORDER BY id`;
  const ids = instances.flatMap(({ id, is_left }) => (is_left ? [] : id));
  return { after: lastIfFull(instances), unpriced: await postUsage(tx, posting, ids.length > 0 ? [ids] : []) };
}

/** The second goes through the projects that have subscriptions, for the usage of those apps and for the fees. */
async function postProjects(tx: Client, posting: Posting, after: string): Promise<Batch> {
  const { period } = posting;
  const projects = await tx.$queryRaw<Counted[]>`SELECT id, count(*)::int AS records FROM (
      SELECT id FROM (SELECT DISTINCT project_id AS id FROM plan_subscriptions s
        WHERE project_id > ${after}::uuid AND ${heldIn(period)} AND NOT ${isAhead("s.org_id", posting)} ORDER BY 1 LIMIT ${MOST_INSTANCES}) p
      LEFT JOIN LATERAL (SELECT FROM usage_records u WHERE u.project_id = p.id AND ${isUsageIn(period)} LIMIT ${ENOUGH_RECORDS}) u ON true
      ORDER BY 1 LIMIT ${ENOUGH_RECORDS}) first
    GROUP BY 1 ORDER BY 1`;
  if (projects.length === 0) return { after: undefined, unpriced: [] };
  const isAmong = sql`project_id = ANY (${projects.map(({ id }) => id)}::uuid[])`;
  await postFees(tx, posting, isAmong);
  const batches = await batchesOf(tx, period, sql`${isAmong} AND ${isSubscribed(period)}`);
  return { after: lastIfFull(projects), unpriced: await postUsage(tx, posting, batches) };
}

/** Returns the period's columns afterwards. */
async function postBatch(tx: Client, run: Run): Promise<Rows.Prisma.BillingPeriodUpdateInput> {
  const { from, to } = boundsOf(run.period);
  // A posting that begins too early to close the period stops just short of its end, and so is followed by another.
  if (!run.run_until) {
    const run_until = run.has_settled ? to : new Date(Math.min(run.now.getTime(), to.getTime() - 1));
    return { requested: false, run_until, run_after: NIL, run_after_project: null, run_unpriced: [] };
  }
  const posting = { period: run.period, closed: run.closed, bounds: { from, to: run.run_until } };
  const { after, unpriced } = run.run_after_project
    ? await postProjects(tx, posting, run.run_after_project)
    : await postInstances(tx, posting, run.run_after ?? NIL);
  const run_unpriced = [...new Set([...run.run_unpriced, ...unpriced])];
  if (after) return { [run.run_after_project ? "run_after_project" : "run_after"]: after, run_unpriced };
  if (!run.run_after_project) return { run_after_project: NIL, run_unpriced };
  return {
    posted_through: run.run_until,
    closed: run.run_until >= to,
    unpriced_units: run_unpriced,
    ...{ run_until: null, run_after: null, run_after_project: null },
  };
}

/** Posts one batch, and says whether there may be more to do. */
export const advancePostings = (db: Database): Promise<boolean> =>
  db.transaction(async (tx) => {
    const run = await firstRow<Run>(
      tx.prisma,
      sql`SELECT *, now()::timestamptz(3) AS now, (period || '-01')::date + interval '1 month' + ${SETTLING} <= now() AS has_settled
      FROM billing_periods WHERE requested OR run_until IS NOT NULL
      -- So that a period whose posting keeps failing holds up no other.
      ORDER BY random() LIMIT 1 FOR UPDATE SKIP LOCKED`,
    );
    if (!run) return false;
    await tx.prisma.billingPeriod.update({
      where: { period: run.period },
      data: { ...(await postBatch(tx.prisma, run)), steps: run.steps + 1 },
    });
    tx.signal(`period:${run.period}`);
    return true;
  });
