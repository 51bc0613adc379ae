// What a batch of instances' usage comes to in a period, and who owes it.
import type { Schemas } from "../../../contract/index.js";
import { type Client, raw, type Sql, sql } from "../../../db/index.js";
import { ATTRIBUTION, type Bounds, boundsOf, overlaps, periodOf } from "../usage/index.js";
import { type Cost, costsOf } from "./costs.js";
import { groupBy } from "./group-by.js";
import { isSubscribed, readHoldings } from "./holdings.js";
import { type Part, wholePart } from "./parts.js";
import { readRateCard } from "./rate-card.js";
import { type Share, splitCost } from "./split.js";

type Attribution = Schemas["Attribution"];

export interface Charge extends Attribution {
  source_instance_id: string;
  subscription_id: string | null;
  currency: string;
  parts: Part[];
}

export const MOST_INSTANCES = 200;

type Interval = { started_at: Date; ended_at: Date | null };
type UsageRow = Attribution & Interval & { unit: string; sku: string | null; density: string; is_report: boolean };
type ShareRow = Partial<Attribution> & Interval & { source_instance_id: string; weight: number };

const COLUMNS = raw(ATTRIBUTION.map((column) => `u.${column}`).join(", "));

const within = ({ started_at, ended_at }: Interval, { from, to }: Bounds) => ({
  from: Math.max(started_at.getTime(), from.getTime()),
  to: Math.min((ended_at ?? to).getTime(), to.getTime()),
});

/** Attached projects share a shared runtime's cost, and tenants' instances a platform service's. */
async function sharesOf(tx: Client, ids: string[], { from, to }: Bounds): Promise<ShareRow[]> {
  const attached = await tx.$queryRaw<ShareRow[]>`
    SELECT r.app_instance_id AS source_instance_id, t.project_id, t.weight, t.created_at AS started_at, t.detached_at AS ended_at
    FROM shared_runtimes r JOIN shared_runtime_attachments t ON t.shared_runtime_id = r.id
    WHERE r.app_instance_id = ANY (${ids}::uuid[]) AND t.created_at < ${to} AND coalesce(t.detached_at > ${from}, true)`;
  const served = await tx.$queryRaw<ShareRow[]>`
    SELECT p.app_instance_id AS source_instance_id, ${COLUMNS}, u.per_second AS weight,
      greatest(u.started_at, p.started_at) AS started_at, least(u.ended_at, p.ended_at) AS ended_at
    FROM platform_services p JOIN usage_records u ON u.app_slug = p.app_slug AND u.unit = p.split_by
    WHERE p.app_instance_id = ANY (${ids}::uuid[]) AND u.operating_mode = 'platform_managed' AND u.app_instance_id <> p.app_instance_id
      AND ${overlaps(sql`${from}::timestamptz`, sql`${to}::timestamptz`)}`;
  return [...attached, ...served];
}

const attributionOf = (row: Partial<Attribution>): Partial<Attribution> =>
  Object.fromEntries(ATTRIBUTION.flatMap((column) => (row[column] === undefined ? [] : [[column, row[column]]])));

export const payerOf = ({ project_id, app_instance_id }: Attribution): string => `${project_id} ${app_instance_id}`;

function duesOf(cost: Cost, own: Attribution, shareRows: ShareRow[], bounds: Bounds): Charge[] {
  const { app_instance_id: source_instance_id, subscription_id, currency, parts } = cost;
  const payers = new Map([[payerOf(own), own]]);
  const shares = shareRows.flatMap((row): Share[] => {
    const attribution = { ...own, ...attributionOf(row) };
    payers.set(payerOf(attribution), attribution);
    const { from, to } = within(row, bounds);
    return from < to ? [{ payer: payerOf(attribution), from, to, weight: row.weight }] : [];
  });
  if (shares.length === 0) return [{ ...own, source_instance_id, subscription_id, currency, parts }];
  return [...splitCost(cost.minorUnits, cost.slices, shares, payerOf(own))].map(([payer, minorUnits]) => ({
    ...(payers.get(payer) as Attribution),
    ...{ source_instance_id, currency, parts: [wholePart(minorUnits)] },
    subscription_id: payer === payerOf(own) ? subscription_id : null,
  }));
}

/** Reports between the same two `cuts` have one rate and one set of payers, so they come as one row however many there are. */
function usageOf(tx: Client, ids: string[], { from, to }: Bounds, cuts: Date[]): Promise<UsageRow[]> {
  const inside = cuts.filter((cut) => cut.getTime() > from.getTime() && cut.getTime() <= to.getTime());
  const sorted = [...new Set([from, ...inside].map((cut) => cut.toISOString()))].sort();
  return tx.$queryRaw`
    SELECT org_id, project_id, app_instance_id, app_slug, operating_mode, control_plane_scope, runtime_backend, unit, sku,
      min(correlation_id) AS correlation_id, min(started_at) AS started_at, min(ended_at) AS ended_at, report_id IS NOT NULL AS is_report,
      round(coalesce(sum(quantity) * 1000000, min(per_second)::numeric * 1000))::text AS density
    FROM usage_records u WHERE app_instance_id = ANY (${ids}::uuid[]) AND ${overlaps(sql`${from}::timestamptz`, sql`${to}::timestamptz`)}
    GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, 9, 13,
      CASE WHEN report_id IS NULL THEN seq ELSE width_bucket(started_at, ${sorted}::timestamptz[]) END
    ORDER BY min(seq)`;
}

/** `ids` must have all the instances of any project and app that has a subscription, since those share its tiers. */
export async function chargesOf(
  tx: Client,
  ids: string[],
  bounds: Bounds,
  plansEndAt?: Date,
): Promise<{ charges: Charge[]; unpriced: string[] }> {
  const card = await readRateCard(tx);
  const shareRows = await sharesOf(tx, ids, bounds);
  const holdings = await readHoldings(
    tx,
    periodOf(bounds.from),
    sql`s.project_id = ANY (ARRAY(SELECT DISTINCT (SELECT project_id FROM usage_records WHERE app_instance_id = asked LIMIT 1)
      FROM unnest(${ids}::uuid[]) asked))`,
    plansEndAt,
  );
  const cuts = [
    ...card.changes,
    ...shareRows.flatMap(({ started_at, ended_at }) => [started_at, ended_at ?? bounds.to]),
    ...holdings.flatMap(({ spans }) => spans.flatMap(({ from, to }) => [new Date(from), new Date(to)])),
  ];
  const records = await usageOf(tx, ids, bounds, cuts);
  const usage = records.map((record) => {
    const { from, to } = within(record, bounds);
    // This runs for every record of a posting, so it copies only the fields that pricing reads.
    const { org_id, project_id, app_instance_id, app_slug, operating_mode, unit, sku, is_report } = record;
    const [end, density] = [is_report ? from + 1 : to, BigInt(record.density)];
    return { org_id, project_id, app_instance_id, app_slug, operating_mode, unit, sku, from, to: end, density };
  });
  const { costs, unpriced } = costsOf(
    usage.filter(({ from, to }) => from < to),
    holdings,
    card.price,
  );
  const recordsOf = groupBy(records, ({ app_instance_id }) => app_instance_id);
  const shares = groupBy(shareRows, ({ source_instance_id }) => source_instance_id);
  const charges = costs.flatMap((cost) => {
    const own = attributionOf(recordsOf.get(cost.app_instance_id)?.[0] ?? {}) as Attribution;
    return duesOf(cost, own, shares.get(cost.app_instance_id) ?? [], bounds);
  });
  return { charges, unpriced };
}

/** SQL for whether usage record `u` is in the period. */
export function isUsageIn(period: string): Sql {
  const { from, to } = boundsOf(period);
  return overlaps(sql`${from}::timestamptz`, sql`${to}::timestamptz`);
}

/** The instances with usage `u` in the period that meets `where`, in batches that `chargesOf` can take. */
export async function batchesOf(tx: Client, period: string, where: Sql): Promise<string[][]> {
  const places = await tx.$queryRaw<{ ids: string[]; is_subscribed: boolean }[]>`
    SELECT ids, ${isSubscribed(period)} AS is_subscribed FROM (
      SELECT project_id, app_slug, array_agg(DISTINCT app_instance_id)::text[] AS ids FROM usage_records u
      WHERE ${where} AND ${isUsageIn(period)} GROUP BY 1, 2) u`;
  const batches: string[][] = [];
  for (const whole of places.flatMap(({ ids, is_subscribed }) => (is_subscribed ? [ids] : ids.map((id) => [id])))) {
    const last = batches.at(-1);
    if (last && last.length + whole.length <= MOST_INSTANCES) last.push(...whole);
    else batches.push(whole);
  }
  return batches;
}
