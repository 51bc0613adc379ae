import { ApiError, found, invalidField } from "../../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { checkCurrency } from "../../../contract/money.js";
import { timeOf } from "../../../contract/time.js";
import {
  type Client,
  databaseNow,
  hasWords,
  isoOrNull,
  newestFirst,
  type Page,
  type Rows,
  type Session,
  skip,
  toDatedPage,
} from "../../../db/index.js";
import { visibleApps } from "../../catalog/policy/index.js";
import type { Scope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { getApp } from "../../catalog/apps/index.js";
import { periodOf, requestPostings, unitWarner } from "../usage/index.js";

type Rate = Schemas["Rate"];

const termsOf = ({ seq, effective_from, created_at, ...rate }: Rows.Rate) => ({
  ...rate,
  effective_from: effective_from.toISOString(),
  created_at: created_at.toISOString(),
});

type Beside = { id: string; org_name: string | null; replaced_at: Date | null; effective_until: Date | null };

/** Reads what the view of these rates needs from other rows. */
async function viewer(db: Client, rates: Rows.Rate[]): Promise<(rate: Rows.Rate) => Rate> {
  const warningsOf = await unitWarner(
    db,
    rates.map(({ unit }) => unit),
  );
  const rows = await db.$queryRaw<Beside[]>`
    SELECT id, replaced_at, (SELECT effective_until FROM rate_ends WHERE rate_id = r.id),
      (SELECT display_name FROM organizations o WHERE o.id = r.org_id) AS org_name FROM (
      SELECT id, org_id,
        lead(effective_from) OVER (PARTITION BY unit, org_id, app_slug, operating_mode, sku ORDER BY effective_from, seq) AS replaced_at
      FROM rates WHERE unit = ANY (${rates.map(({ unit }) => unit)}::text[])
        AND (org_id IS NULL OR org_id = ANY (${rates.flatMap(({ org_id }) => org_id ?? [])}::uuid[]))) r
    WHERE id = ANY (${rates.map(({ id }) => id)}::uuid[])`;
  const byId = new Map(rows.map((row) => [row.id, row]));
  return (rate) => {
    const { org_name = null, replaced_at = null, effective_until = null } = byId.get(rate.id) ?? {};
    const times = { replaced_at: isoOrNull(replaced_at), effective_until: isoOrNull(effective_until) };
    return { ...termsOf(rate), ...times, org_name, warnings: warningsOf(rate.unit) };
  };
}

/** The general rates and an org's own, or with no org all of them. */
const ratesFor = ({ orgId }: Scope): Rows.Prisma.RateWhereInput => ({
  OR: orgId ? [{ org_id: null }, { org_id: orgId }] : skip,
});

export async function listRates(scope: Scope, query: QueryOf<"listRates">): Promise<Page<Rate>> {
  const { prisma } = scope.db;
  const matches = hasWords<Rows.Prisma.RateWhereInput>(query.search, (word) => [
    { unit: word },
    { app_slug: word },
    { sku: word },
  ]);
  const visible = await visibleApps(scope);
  const inSight = visible ? { OR: [{ app_slug: null }, { app_slug: { in: visible } }, { org_id: { not: null } }] } : {};
  const rates = await prisma.rate.findMany(
    newestFirst(query, { AND: [ratesFor(scope), matches, inSight], org_id: query.org_id ?? skip }),
  );
  return toDatedPage(rates, query, await viewer(prisma, rates));
}

/** A change of prices that is dated in the past corrects the periods from then on. */
async function repostFrom(tx: Session, time: Date, now: Date): Promise<void> {
  if (time >= now) return;
  const reached = await tx.prisma.billingPeriod.findMany({ where: { period: { gte: periodOf(time) } } });
  await requestPostings(
    tx.prisma,
    reached.map(({ period }) => period),
  );
  if (reached[0]) tx.signal(`period:${reached[0].period}`);
}

async function storeEnd(tx: Client, rate: Rows.Rate, effective_until: Date): Promise<void> {
  if (effective_until < rate.effective_from)
    throw invalidField(
      "effective_until",
      `must not be before the rate begins, at ${rate.effective_from.toISOString()}`,
    );
  const { count } = await tx.rateEnd.createMany({ data: { rate_id: rate.id, effective_until }, skipDuplicates: true });
  if (count === 0)
    throw new ApiError("invalid_state", "The rate has an end already. To go on beyond it, add another.", {
      status: "ended",
    });
}

export function createRate(scope: Scope, { effective_until, ...request }: Schemas["RateCreate"]): Promise<Rate> {
  const { currency, app_slug, org_id, effective_from: given } = request;
  checkCurrency("currency", currency);
  return scope.db.transaction(async (tx) => {
    const { prisma } = tx;
    if (app_slug) await getApp(prisma, app_slug);
    if (org_id) found(await prisma.org.findUnique({ where: { id: org_id } }), `org ${org_id}`);
    const now = await databaseNow(prisma);
    const effective_from = given ? timeOf("effective_from", given) : now;
    const rate = await prisma.rate.create({ data: { ...request, effective_from } });
    if (effective_until) await storeEnd(prisma, rate, timeOf("effective_until", effective_until));
    await recordAudit(prisma, scope, { type: "rate", id: rate.id, details: { ...termsOf(rate), effective_until } });
    await repostFrom(tx, effective_from, now);
    return (await viewer(prisma, [rate]))(rate);
  });
}

export function endRate(scope: Scope, id: string, { effective_until: given }: Schemas["RateEnd"]): Promise<Rate> {
  return scope.db.transaction(async (tx) => {
    const { prisma } = tx;
    const rate = found(await prisma.rate.findFirst({ where: { id } }), `rate ${id}`);
    const now = await databaseNow(prisma);
    // Ending a rate that has not begun calls it off.
    const effective_until = given ? timeOf("effective_until", given) : new Date(Math.max(+now, +rate.effective_from));
    await storeEnd(prisma, rate, effective_until);
    await recordAudit(prisma, scope, { type: "rate", id, details: { effective_until } });
    await repostFrom(tx, effective_until, now);
    return (await viewer(prisma, [rate]))(rate);
  });
}
