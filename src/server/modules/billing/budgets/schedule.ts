// When each org is checked: when something asks for it, when it has new usage, and before its costs can reach a line.
// In between it costs one look into an index. An org whose check is slow goes to a task of its own.
import { v7 as uuidv7 } from "uuid";
import { type Client, type Database, firstRow, raw, type Rows, type Sql, sql } from "../../../db/index.js";
import type { InvoicingConfig } from "../invoices/index.js";
import { checkSpending } from "./check.js";
import { nextCheckOf } from "./look-ahead.js";
import { hasLimits } from "./standing.js";

const LARGE_FROM_MS = 500;
/** A check that fails, or whose server dies, is taken up again after this long. */
const LEASE = raw("interval '20 s'");
/** How long new rates wait for a turn that no other org needs. On a busy server there is none. */
const RATES_WAIT = raw("interval '20 s'");

/** Of check `c`. A share of another org's platform service is no usage of its own, and counts once it is posted. */
const USAGE_MARK = raw(`concat((SELECT max(seq) FROM usage_records WHERE org_id = c.org_id), ' ',
  CASE WHEN EXISTS (SELECT FROM platform_services) THEN (SELECT max(seq) FROM ledger_entries WHERE org_id = c.org_id) END)`);

const RATES_MARK = raw(`concat_ws(' ', (SELECT max(seq) FROM rates), (SELECT count(*) FROM rate_ends),
  (SELECT count(*) + count(ended_at) FROM platform_services))`);

/** Makes the orgs that have new usage due, and those that are behind the rates due soon. */
export async function noticeUsage(db: Database): Promise<void> {
  const noticed = await db.prisma.$executeRaw`UPDATE spending_checks SET due_at = now() WHERE org_id = ANY (ARRAY(
    SELECT org_id FROM spending_checks c WHERE due_at > now() AND usage_mark <> ${USAGE_MARK} FOR UPDATE SKIP LOCKED))`;
  if (noticed > 0) db.signal("spending:usage");
  await db.prisma.$executeRaw`UPDATE spending_checks SET due_at = now() + ${RATES_WAIT} WHERE org_id = ANY (ARRAY(
    SELECT org_id FROM spending_checks WHERE due_at > now() + ${RATES_WAIT} AND rates_mark <> (SELECT ${RATES_MARK})
    FOR UPDATE SKIP LOCKED))`;
}

type Claim = Pick<Rows.SpendingCheck, "org_id" | "due_at"> & { has_new_usage: boolean };

/** Half of the turns go to the org with the least left, so that its stop waits for no crowd, and half to the longest due. */
const nextInTurn = (): Sql => raw(Math.random() < 0.5 ? "headroom, due_at" : "due_at");

/** The marks are read before the costs, so whatever the check misses changes one. */
const claim = (db: Client, isLarge: boolean, condition: Sql): Promise<Claim | undefined> =>
  firstRow<Claim>(
    db,
    sql`WITH next AS (SELECT org_id, usage_mark FROM spending_checks WHERE is_large = ${isLarge} AND ${condition}
      ORDER BY ${nextInTurn()} LIMIT 1 FOR UPDATE SKIP LOCKED)
    UPDATE spending_checks c SET due_at = now() + ${LEASE}, usage_mark = ${USAGE_MARK}, rates_mark = ${RATES_MARK}
    FROM next WHERE c.org_id = next.org_id RETURNING c.org_id, c.due_at, c.usage_mark <> next.usage_mark AS has_new_usage`,
  );

/** Checks one org. Returns whether there may be more to do. */
export async function checkDueSpending(
  db: Database,
  config: InvoicingConfig,
  size: "small" | "large",
): Promise<boolean> {
  // New rates touch every org at once. Those that are due go first, and then those that are nearest to a line.
  const claimed =
    (await claim(db.prisma, size === "large", sql`due_at <= now()::timestamptz(3)`)) ??
    (await claim(db.prisma, size === "large", sql`rates_mark <> (SELECT ${RATES_MARK})`));
  if (!claimed) return false;
  const { org_id, has_new_usage } = claimed;
  const ids = { correlationId: uuidv7(), traceparent: null };
  // If the time has changed, another check has been asked for meanwhile.
  const where = { org_id, due_at: claimed.due_at };
  const began = performance.now();
  const checked = await db
    .transaction((tx) => checkSpending(tx, config, org_id, ids))
    .finally(async () => {
      const is_large = performance.now() - began > LARGE_FROM_MS;
      if (is_large !== (size === "large"))
        await db.prisma.spendingCheck.updateMany({ where: { org_id }, data: { is_large } });
    });
  if (!hasLimits(checked.limits)) {
    await db.prisma.spendingCheck.deleteMany({ where });
    return true;
  }
  const isSlow = performance.now() - began > LARGE_FROM_MS;
  const due_at = await nextCheckOf(db.prisma, config, checked, { isSlow, hasNewUsage: has_new_usage });
  await db.prisma.spendingCheck.updateMany({ where, data: { due_at } });
  return true;
}
