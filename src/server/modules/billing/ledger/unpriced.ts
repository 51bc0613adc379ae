// Which units a place has used for free in a period. A posting finds that too, but only for the platform as a whole.
import { jsonb, raw, sql } from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { boundsOf, overlaps, ownedBy } from "../usage/index.js";
import { isUsageIn } from "./charges.js";
import { groupBy } from "./group-by.js";
import { type Place, placeOf, readHoldings } from "./holdings.js";
import type { Usage } from "./pricing.js";
import { readRateCard } from "./rate-card.js";
import { spanOf, within, without } from "./spans.js";

type Sort = Omit<Usage, "from" | "to" | "density"> & Place & { first: Date; last: Date };

const SORT = ["unit", "sku", "app_slug", "org_id", "project_id", "operating_mode"];
const sortOf = (alias: string) => raw(SORT.map((column) => `${alias}.${column}`).join(", "));

export async function unpricedUnits(scope: Scope, period: string): Promise<string[]> {
  const { prisma } = scope.db;
  const { from, to } = boundsOf(period);
  const sorts = await prisma.$queryRaw<Sort[]>`
    SELECT ${sortOf("u")}, min(started_at) AS first, max(coalesce(ended_at, now())) + interval '1 ms' AS last FROM usage_records u
    WHERE ${ownedBy(scope, "u")} AND ${isUsageIn(period)} AND ${from}::timestamptz <= now() GROUP BY ${sortOf("u")}`;
  const card = await readRateCard(prisma);
  const holdingsAt = groupBy(await readHoldings(prisma, period, ownedBy(scope, "s")), placeOf);
  const free = new Set<string>();
  const gaps = sorts.flatMap(({ first, last, ...sort }) => {
    const [used] = within([spanOf(first, last)], spanOf(from, to));
    if (!used) return [];
    const planned = holdingsAt
      .get(placeOf(sort))
      ?.filter(({ prices }) => prices.some(({ unit }) => unit === sort.unit));
    const { unpriced } = card.price({ ...sort, ...used, density: 1n });
    const left = without(unpriced, planned?.flatMap(({ spans }) => spans) ?? []);
    if (left.some((gap) => gap.from === used.from)) free.add(sort.unit);
    return left.map((gap) => ({ ...sort, started_at: new Date(gap.from), ended_at: new Date(gap.to) }));
  });
  // A gap in the prices that comes after the first use may have had none.
  const unsure = gaps.filter(({ unit }) => !free.has(unit));
  const hit = await prisma.$queryRaw<{ unit: string }[]>`
    SELECT DISTINCT unit FROM jsonb_populate_recordset(NULL::usage_records, ${jsonb(unsure)}) gap WHERE EXISTS (
      SELECT FROM usage_records u WHERE u.project_id = gap.project_id AND (${sortOf("u")}) IS NOT DISTINCT FROM (${sortOf("gap")})
        AND ${overlaps(sql`gap.started_at`, sql`gap.ended_at`)})`;
  return [...free, ...hit.map(({ unit }) => unit)].sort();
}
