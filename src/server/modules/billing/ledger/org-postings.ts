// Posts one org by itself, so that an invoice which is asked for need not wait for the whole platform.
import { type Client, type Database, justAfterNow, onlyRow, type Rows, sql } from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { boundsOf } from "../usage/index.js";
import { batchesOf, isUsageIn } from "./charges.js";
import { postUsage } from "./differences.js";
import { postFees } from "./fees.js";
import { schedulePostings } from "./postings.js";

async function postPeriodOf(tx: Client, orgId: string, period: string): Promise<void> {
  const { closed } = await onlyRow<Rows.BillingPeriod>(
    tx,
    sql`SELECT closed FROM billing_periods WHERE period = ${period} FOR UPDATE`,
  );
  const { from, to: end } = boundsOf(period);
  const to = new Date(Math.min(+(await justAfterNow(tx)), +end));
  const posting = { period, closed, bounds: { from, to } };
  const isOwn = sql`org_id = ${orgId}::uuid`;
  await postFees(tx, posting, isOwn);
  // A cut can leave an instance that has been charged with no usage in the period.
  const emptied = await tx.$queryRaw<{ id: string }[]>`SELECT DISTINCT source_instance_id AS id FROM ledger_entries e
    WHERE period = ${period} AND ${isOwn}
      AND NOT EXISTS (SELECT FROM usage_records u WHERE app_instance_id = e.source_instance_id AND ${isUsageIn(period)})`;
  await postUsage(tx, posting, [...(await batchesOf(tx, period, isOwn)), ...emptied.map(({ id }) => [id])]);
  await tx.earlyPosting.upsert({
    where: { period_org_id: { period, org_id: orgId } },
    create: { period, org_id: orgId, posted_through: to },
    update: { posted_through: to },
  });
}

/** Brings the org's usage and fees up to now in every period that is behind, with the platform services that it shares in. */
export async function postOrg(db: Database, orgId: string): Promise<void> {
  await schedulePostings(db.prisma);
  const behind = await db.prisma.billingPeriod.findMany({
    where: { OR: [{ closed: false }, { requested: true }, { run_until: { not: null } }] },
    orderBy: { period: "asc" },
  });
  for (const { period } of behind) {
    const hosts = await db.prisma.$queryRaw<{ org_id: string }[]>`
      SELECT DISTINCT i.org_id FROM platform_services p JOIN app_instances i ON i.id = p.app_instance_id
      WHERE i.org_id <> ${orgId}::uuid AND coalesce(p.ended_at > ${boundsOf(period).from}, true) AND EXISTS (
        SELECT FROM usage_records u WHERE u.org_id = ${orgId}::uuid AND u.app_slug = p.app_slug
          AND u.operating_mode = 'platform_managed' AND ${isUsageIn(period)})`;
    for (const id of [orgId, ...hosts.map(({ org_id }) => org_id)])
      await db.transaction((tx) => postPeriodOf(tx.prisma, id, period));
  }
}

/** How far the scope's org has been posted by itself, if that is further than the whole platform has. */
export async function postedAhead(
  { db, orgId }: Scope,
  period: string,
  than: string | null,
): Promise<string | undefined> {
  if (!orgId) return undefined;
  const where = { period, org_id: orgId, posted_through: { gt: new Date(than ?? 0) } };
  return (await db.prisma.earlyPosting.findFirst({ where }))?.posted_through.toISOString();
}
