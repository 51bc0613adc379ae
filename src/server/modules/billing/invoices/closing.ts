// Invoicing a period that has closed. Every org is queued once, and leaves the queue in the commit of its invoices, so
// any number of servers can work on it, and one that dies loses only its batch's time.
import { randomUUID } from "node:crypto";
import type { Logger } from "../../../../process/logger.js";
import { type Client, type Database, firstRow, prepared, type Rows, sql } from "../../../db/index.js";
import { bySystem } from "../../identity/access/index.js";
import { advanceMarks } from "./charges.js";
import { issue } from "./issue.js";
import type { InvoicingConfig } from "./settings.js";

const MOST_ORGS = 50;
const [RETRY_SECONDS, LONGEST_RETRY_SECONDS] = [60, 3_600];

type Queued = Omit<Rows.QueuedInvoice, "due_at">;

/** Periods are queued in order, so one that has not closed holds back those after it. */
async function queueNextPeriod(db: Database, from: string): Promise<boolean> {
  const next = await firstRow<{ period: string; closed: boolean }>(
    db.prisma,
    sql`SELECT period, closed FROM billing_periods p
      WHERE period >= ${from} AND NOT EXISTS (SELECT FROM invoiced_periods WHERE period = p.period) ORDER BY 1 LIMIT 1`,
  );
  if (!next?.closed) return false;
  await db.prisma.$executeRaw`
    WITH begun AS (INSERT INTO invoiced_periods VALUES (${next.period}) ON CONFLICT DO NOTHING RETURNING period),
    opened AS (INSERT INTO billing_accounts (org_id) SELECT id FROM organizations o, begun
      WHERE NOT EXISTS (SELECT FROM billing_accounts WHERE org_id = o.id) ON CONFLICT DO NOTHING)
    INSERT INTO queued_invoices (org_id, period) SELECT id, period FROM organizations, begun`;
  return true;
}

/** Locks some orgs' accounts, for one period. An org that was in a batch that failed comes last, and alone. */
async function claimBatch(tx: Client): Promise<Queued[]> {
  const claim = (limit: number, hasFailed: boolean) => tx.$queryRaw<Queued[]>`${prepared("claim_queued_invoices")}
    SELECT org_id, q.period, q.failures FROM queued_invoices q JOIN billing_accounts a USING (org_id)
    WHERE q.due_at <= now() AND (q.failures > 0) = ${hasFailed}
      AND NOT EXISTS (SELECT FROM queued_invoices earlier WHERE earlier.org_id = q.org_id AND earlier.period < q.period)
    ORDER BY q.failures, q.period, q.org_id LIMIT ${limit} FOR UPDATE OF q, a SKIP LOCKED`;
  const fresh = await claim(MOST_ORGS, false);
  return fresh.length > 0 ? fresh.filter(({ period }) => period === fresh[0]?.period) : claim(1, true);
}

/** Invoices one batch of orgs, and says whether there may be more to do. */
export async function issueQueuedInvoices(db: Database, config: InvoicingConfig, log: Logger): Promise<boolean> {
  const { invoicingFrom: from } = config;
  if (!from) return false;
  const hasQueued = await queueNextPeriod(db, from);
  let batch: { orgIds: string[]; period: string } | undefined;
  try {
    return await db.transaction(async (tx) => {
      const claimed = await claimBatch(tx.prisma);
      if (!claimed[0]) return hasQueued;
      const { orgIds, period } = (batch = { orgIds: claimed.map(({ org_id }) => org_id), period: claimed[0].period });
      await tx.prisma.queuedInvoice.deleteMany({ where: { period, org_id: { in: orgIds } } });
      await issue(tx, bySystem("issueInvoices", randomUUID()), { orgIds, from }, period);
      await advanceMarks(tx.prisma, { orgIds, from }, period);
      return true;
    });
  } catch (error) {
    if (!batch) throw error;
    const { orgIds, period } = batch;
    await db.prisma.$executeRaw`UPDATE queued_invoices SET failures = failures + 1,
        due_at = now() + make_interval(secs => least(failures * ${RETRY_SECONDS}::int, ${LONGEST_RETRY_SECONDS}::int))
      WHERE period = ${period} AND org_id = ANY (${orgIds}::uuid[])`;
    if (orgIds.length === 1) log.error({ org_id: orgIds[0], period, err: error }, "an org cannot be invoiced");
    else log.warn({ period, err: error }, "a batch of invoices failed, so its orgs are tried one at a time");
    return true;
  }
}
