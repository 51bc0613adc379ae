// A period's totals and their parts. One statement reads both, so they agree.
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { decodeCursor, encodeCursor, raw, sql, toPage } from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { boundsOf, overlaps, ownedBy, quantityWithin } from "../usage/index.js";
import { formatAmount } from "../../../../formats/money.js";
import { postedAhead } from "./org-postings.js";
import { readPartNames } from "./part-names.js";
import { getPeriod } from "./postings.js";
import { unpricedUnits } from "./unpriced.js";

const KEYS = { instance: "app_instance_id", app: "app_slug", project: "project_id", org: "org_id" };

interface Sum {
  /** Null for the total. */
  key: string | null;
  /** What the parts are ordered by, ahead of their keys. */
  rank: string | null;
  is_charge: boolean;
  name: string;
  sum: string;
  credit: string | null;
}

const moneyOf = (currency: string, minorUnits: string) => ({
  currency,
  amount: formatAmount(BigInt(minorUnits), currency),
});

const sumsOf = (rows: Sum[]): Schemas["Sums"] => ({
  usage: rows.filter(({ is_charge }) => !is_charge).map(({ name, sum }) => ({ unit: name, quantity: sum })),
  charges: rows.filter(({ is_charge }) => is_charge).map(({ name, sum }) => moneyOf(name, sum)),
  credits: rows.flatMap(({ name, credit }) => (credit === null ? [] : moneyOf(name, credit))),
});

/** A cursor holds the last part's key, and in the order of charges its rank too. */
const ORDERS = {
  key: { rank: "0", shape: /^[a-z0-9-]+$/, placeOf: (key: string) => key },
  charges: {
    rank: "-coalesce(sum(sum) FILTER (WHERE is_charge), 0)",
    shape: /^[a-z0-9-]+ -?\d{1,70}$/,
    placeOf: (key: string, rank: unknown) => `${key} ${String(rank)}`,
  },
};

export async function summarize(
  scope: Scope,
  query: QueryOf<"getProjectUsageSummary">,
): Promise<Schemas["UsageSummary"]> {
  const { period, group_by, order_by, cursor, limit } = query;
  const order = ORDERS[order_by];
  const [lastKey, lastRank = "0"] = cursor === undefined ? [] : decodeCursor(group_by, order.shape, cursor).split(" ");
  const after = lastKey ? sql`(rank, key) > (${lastRank}::numeric, ${lastKey})` : sql`true`;
  const { from, to } = boundsOf(period);
  const span = group_by === "day" ? "day" : "month";
  const step = raw(`interval '1 ${span}'`);
  const [usageKey, chargeKey] =
    group_by === "day"
      ? ["to_char(start, 'YYYY-MM-DD')", "''"]
      : [`u.${KEYS[group_by]}::text`, `e.${KEYS[group_by]}::text`];
  const feeKey = group_by === "instance" ? "''" : chargeKey;
  const isCharged = sql`e.period = ${period} AND ${ownedBy(scope, "e")} AND e.minor_units <> 0`;
  const [start, end] = [sql`start`, sql`start + ${step}`];
  const { closed, ...platform } = await getPeriod(scope.db.prisma, period);
  const posted_through = (await postedAhead(scope, period, platform.posted_through)) ?? platform.posted_through;
  const rows = await scope.db.prisma.$queryRaw<Sum[]>`
    WITH parts AS (
      SELECT ${raw(usageKey)} COLLATE "C" AS key, false AS is_charge, u.unit AS name, ${quantityWithin(start, end)} AS amount
      FROM usage_records u, generate_series(greatest(${from}::timestamptz, date_trunc(${span}, u.started_at)),
        least(${to}::timestamptz - ${step}, now(), u.ended_at), ${step}) start
      WHERE ${ownedBy(scope, "u")} AND ${overlaps(sql`${from}::timestamptz`, sql`${to}::timestamptz`)} AND ${overlaps(start, end)}
      UNION ALL
      SELECT ${raw(chargeKey)}, true, e.currency, e.minor_units FROM ledger_entries e WHERE ${isCharged}
      UNION ALL
      SELECT ${raw(feeKey)}, true, e.currency, e.minor_units FROM subscription_charges e WHERE ${isCharged}),
    sums AS (SELECT key, is_charge, name, sum(amount), sum(amount) FILTER (WHERE is_charge AND amount < 0) AS credit FROM parts
      GROUP BY GROUPING SETS ((is_charge, name), (key, is_charge, name))),
    page AS (SELECT * FROM (SELECT key, trim_scale(${raw(order.rank)}::numeric) AS rank FROM sums WHERE key > '' GROUP BY key) ranked
      WHERE ${after} ORDER BY rank, key LIMIT ${limit + 1})
    SELECT key, rank::text, is_charge, name, trim_scale(sum)::text AS sum, trim_scale(credit)::text AS credit
    FROM sums LEFT JOIN page USING (key) WHERE key IS NULL OR rank IS NOT NULL ORDER BY page.rank, key, name`;
  const ranks = new Map(rows.flatMap(({ key, rank }) => (key === null ? [] : [[key, rank] as const])));
  const keys = [...ranks.keys()];
  const namesAt = await readPartNames(scope, group_by, keys);
  const sumsAt = (key: string | null) => sumsOf(rows.filter((row) => row.key === key));
  const page = toPage(
    keys,
    query,
    (key) => encodeCursor(group_by, order.placeOf(key, ranks.get(key))),
    (key) => ({ key, ...sumsAt(key), ...namesAt(key) }),
  );
  const unpriced_units = await unpricedUnits(scope, period);
  return { period, posted_through, closed, unpriced_units, total: sumsAt(null), ...page };
}
