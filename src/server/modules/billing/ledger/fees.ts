// Plans' monthly fees, which are charged for the time that has passed, but for trials and suspensions.
import { minorUnitsIn, roundedQuotient, sumOf } from "../../../../formats/money.js";
import { type Client, jsonb, raw, type Sql } from "../../../db/index.js";
import { type Bounds, periodOf } from "../usage/index.js";
import { kindOf, type Posting } from "./differences.js";
import { groupBy } from "./group-by.js";
import { heldIn, type Holding, readHoldings } from "./holdings.js";
import { lengthOf, spanOf, within, without } from "./spans.js";

type Subject = Pick<Holding, "org_id" | "project_id" | "app_slug" | "subscription_id" | "plan_id" | "currency">;
export type Fee = Subject & { minorUnits: bigint; milliseconds: bigint };

const SUBJECT = raw("org_id, project_id, app_slug, subscription_id, plan_id, currency");

/** `where` is about the columns `org_id` and `project_id`. */
export async function feesOf(db: Client, { from, to }: Bounds, where: Sql): Promise<Fee[]> {
  const period = periodOf(from);
  const holdings = await readHoldings(db, period, where);
  if (holdings.length === 0) return [];
  const suspensions = await db.$queryRaw<{ id: string; started_at: Date; ended_at: Date | null }[]>`
    SELECT s.id, span.* FROM (SELECT * FROM plan_subscriptions s WHERE ${where} AND ${heldIn(period)}) s, LATERAL (
      SELECT started_at, ended_at FROM installation_spans
      WHERE project_id = s.project_id AND app_slug = s.app_slug AND kind = 'suspension'
      UNION ALL SELECT created_at, lifted_at FROM billing_holds WHERE org_id = s.org_id AND cause IN ('suspension', 'unpaid')) span
    WHERE coalesce(span.ended_at > ${from}, true)`;
  const suspensionsOf = groupBy(suspensions, ({ id }) => id);
  return holdings.flatMap(({ org_id, project_id, app_slug, subscription_id, plan_id, currency, ...holding }) => {
    const suspended = suspensionsOf.get(subscription_id)?.map((each) => spanOf(each.started_at, each.ended_at)) ?? [];
    const milliseconds = lengthOf(without(within(holding.spans, spanOf(from, to)), [...holding.trial, ...suspended]));
    const minorUnits = roundedQuotient(minorUnitsIn(holding.monthly_fee, currency) * milliseconds, holding.month);
    const subject = { org_id, project_id, app_slug, subscription_id, plan_id, currency };
    return minorUnits === 0n ? [] : { ...subject, minorUnits, milliseconds };
  });
}

export async function postFees(tx: Client, posting: Posting, where: Sql): Promise<void> {
  const posted = await tx.$queryRaw<(Subject & { amount: string; time: string })[]>`
    SELECT ${SUBJECT}, sum(minor_units)::text AS amount, sum(milliseconds)::text AS time FROM subscription_charges
    WHERE period = ${posting.period} AND ${where} GROUP BY ${SUBJECT}`;
  const fees: Fee[] = [
    ...(await feesOf(tx, posting.bounds, where)),
    ...posted.map(({ amount, time, ...subject }) => ({
      ...subject,
      minorUnits: -BigInt(amount),
      milliseconds: -BigInt(time),
    })),
  ];
  const charges = [...groupBy(fees, (fee) => `${fee.subscription_id} ${fee.plan_id}`).values()].flatMap((own) => {
    const { minorUnits, milliseconds, ...subject } = own[0];
    const [amount, time] = [sumOf(own.map((fee) => fee.minorUnits)), sumOf(own.map((fee) => fee.milliseconds))];
    if (amount === 0n && time === 0n) return [];
    const amounts = { minor_units: String(amount), milliseconds: String(time) };
    return { ...subject, ...amounts, period: posting.period, kind: kindOf(posting, amount) };
  });
  if (charges.length === 0) return;
  await tx.$executeRaw`INSERT INTO subscription_charges (${SUBJECT}, period, kind, minor_units, milliseconds)
    SELECT ${SUBJECT}, period, kind, minor_units, milliseconds FROM jsonb_populate_recordset(NULL::subscription_charges, ${jsonb(charges)})`;
}
