// The background's work. Claiming something also sets its next try, so a failure or a crash needs no write.
import type { Task } from "../../../background.js";
import { clockNow, raw, type Sql, sql } from "../../../db/index.js";
import { checkOrg } from "./check.js";
import { type ActiveCollector, type Collector, isActive } from "./collector.js";
import { pollEvents } from "./events.js";
import { isStripeFailure } from "./gateway.js";
import { followAttempt } from "./settle.js";
import { followSetup } from "./setups.js";

/** Of each kind, at once. */
const BATCH = 8;

const NEXT_TRY = raw(
  "tries = least(tries + 1, 20), check_at = now() + least(interval '10 s' * 2 ^ tries, interval '15 min')",
);

const claimed = (table: string, key: string, condition: Sql): Sql => sql`UPDATE ${raw(table)} SET ${NEXT_TRY}
  WHERE ${raw(key)} = ANY (ARRAY(SELECT ${raw(key)} FROM ${raw(table)} WHERE check_at <= now()::timestamptz(3) AND ${condition}
    ORDER BY check_at LIMIT ${BATCH} FOR UPDATE SKIP LOCKED))`;

const WORK = { attempt: followAttempt, setup: followSetup, org: checkOrg };

async function collect(collector: ActiveCollector): Promise<boolean> {
  const inMode = sql`livemode = ${collector.stripe.livemode}`;
  const due = await collector.db.prisma.$queryRaw<{ kind: keyof typeof WORK; id: string; revision: number }[]>`
    WITH attempt AS (${claimed("payment_attempts", "id", inMode)} RETURNING id),
      setup AS (${claimed("checkouts", "id", inMode)} RETURNING id),
      org AS (${claimed("collection_checks", "org_id", sql`true`)} RETURNING org_id, revision)
    SELECT 'attempt' AS kind, id, 0 AS revision FROM attempt UNION ALL SELECT 'setup', id, 0 FROM setup
    UNION ALL SELECT 'org', org_id, revision FROM org`;
  const results = await Promise.allSettled(due.map(({ kind, id, revision }) => WORK[kind](collector, id, revision)));
  for (const result of results)
    if (result.status === "rejected" && !isStripeFailure(result.reason)) throw result.reason;
  // Going straight on to the next thousands would keep Stripe's rate limit exceeded, also for those at a checkout.
  return results.some(({ status }) => status === "fulfilled");
}

export function collectionTasks(given: Collector): Task[] {
  if (!isActive(given)) return [];
  // A month's end brings many transactions at once, which leave half of the connections to requests.
  const collector = { ...given, db: given.db.forTenant("Stripe") };
  let startedAt: Date | undefined;
  async function poll(): Promise<boolean> {
    const data = { livemode: collector.stripe.livemode };
    if (!startedAt) await collector.db.prisma.stripeLink.createMany({ data, skipDuplicates: true });
    startedAt ??= await clockNow(collector.db.prisma);
    // The gateway has logged it, and the status shows it.
    return pollEvents(collector, startedAt).catch((error: Error) =>
      isStripeFailure(error) ? false : Promise.reject(error),
    );
  }
  return [
    { name: "list Stripe's events", everyMs: 1_000, run: poll },
    { name: "collect payments", everyMs: 1_000, wakeOn: "collection:due", run: () => collect(collector) },
  ];
}
