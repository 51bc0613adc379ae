import { NIL } from "uuid";
import { formatAmount } from "../../../../formats/money.js";
import { ApiError, found } from "../../../contract/api-error.js";
import { checkPrecondition } from "../../../contract/etags.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { minorUnitsOf } from "../../../contract/money.js";
import {
  advisoryLock,
  type Client,
  databaseNow,
  newestFirst,
  type Page,
  type Rows,
  type Session,
  skip,
  toDatedPage,
} from "../../../db/index.js";
import { getApp } from "../../catalog/apps/index.js";
import type { Scope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";
import { unitWarner } from "../usage/index.js";
import { checkPlan, doubtsAbout, hasSamePrices } from "./rules.js";

type Plan = Schemas["Plan"];
type Name = { app_slug: string; plan_key: string };

/** Each create of an instance under a plan may read its app's other plans. */
const MOST_PLANS = 200;

/** Reads what the view of these plans needs from other rows. */
export async function planViewer(db: Client, plans: Rows.Plan[]): Promise<(plan: Rows.Plan) => Plan> {
  const taken = await db.$queryRaw<
    { id: string }[]
  >`SELECT id FROM unnest(${plans.map(({ id }) => id)}::uuid[]) asked (id)
    WHERE EXISTS (SELECT FROM plan_terms WHERE plan_id = asked.id)`;
  return ({ id, ...plan }) => ({
    ...plan,
    status: plan.status as Plan["status"],
    prices: plan.prices as Plan["prices"],
    limits: plan.limits as Plan["limits"],
    has_had_subscribers: taken.some((each) => each.id === id),
    created_at: plan.created_at.toISOString(),
    updated_at: plan.updated_at.toISOString(),
  });
}

async function findPlan(db: Client, { app_slug, plan_key: key }: Name): Promise<Plan | null> {
  await getApp(db, app_slug);
  const row = await db.plan.findUnique({ where: { app_slug_key: { app_slug, key } } });
  return row && (await planViewer(db, [row]))(row);
}

const existing = (plan: Plan | null, { app_slug, plan_key }: Name): Plan =>
  found(plan, `plan ${plan_key} of ${app_slug}`);

export const getPlan = async (db: Client, name: Name): Promise<Plan> => existing(await findPlan(db, name), name);

export async function listPlans(
  db: Client,
  query: QueryOf<"listPlans">,
  apps: string[] | undefined,
): Promise<Page<Plan>> {
  const rows = await db.plan.findMany(
    newestFirst(query, { app_slug: { in: apps ?? skip }, status: query.status ?? skip }),
  );
  return toDatedPage(rows, query, await planViewer(db, rows));
}

/** Runs a change with the app's plans locked against each other, and against new subscribers. */
function underLock<T>(scope: Scope, name: Name, change: (tx: Session, current: Plan | null) => Promise<T>): Promise<T> {
  return scope.db.transaction(async (tx) => {
    await advisoryLock(tx.prisma, `app ${name.app_slug}`);
    await tx.prisma
      .$executeRaw`SELECT FROM plans WHERE app_slug = ${name.app_slug} AND key = ${name.plan_key} FOR UPDATE`;
    const current = await findPlan(tx.prisma, name);
    checkPrecondition(scope, "Plan", current);
    return change(tx, current);
  });
}

async function recordChange(
  tx: Session,
  scope: Scope,
  event_type: Schemas["PlanEventType"],
  plan: Plan,
): Promise<Plan> {
  const { app_slug, key, created_at, updated_at, has_had_subscribers, ...details } = plan;
  await recordAudit(tx.prisma, scope, { type: "plan", id: `${app_slug}/${key}`, details });
  const payload = { org_id: NIL, project_id: NIL, app_slug, plan: key, status: plan.status };
  await recordEvent(tx, scope, { event_type, payload });
  return plan;
}

const whereOf = ({ app_slug, plan_key: key }: Name) => ({ app_slug_key: { app_slug, key } });

async function addPlan(tx: Client, data: Omit<Rows.Prisma.PlanUncheckedCreateInput, "id">): Promise<void> {
  const { app_slug } = data;
  const count = await tx.plan.count({ where: { app_slug } });
  if (count >= MOST_PLANS) throw new ApiError("limit_reached", `An app can have at most ${MOST_PLANS} plans.`);
  const { created_at } = await tx.plan.create({ data });
  if (count === 0) await tx.app.update({ where: { slug: app_slug }, data: { plans_since: created_at } });
}

export function putPlan(scope: Scope, name: Name, body: Schemas["PlanPut"]): Promise<Schemas["SavedPlan"]> {
  checkPlan(body);
  const { display_name, description = null, trial_days = 0, limits = {}, currency, prices = [] } = body;
  const monthly_fee = formatAmount(minorUnitsOf("monthly_fee", body.monthly_fee ?? "0", currency), currency);
  return underLock(scope, name, async (tx, current) => {
    const { prisma } = tx;
    const isFixed = current?.has_had_subscribers;
    if (isFixed && !hasSamePrices(current, body)) {
      const message = `The plan ${name.plan_key} has had a subscriber, so its currency, fee and prices cannot change. Retire it, and add another.`;
      throw new ApiError("plan_in_use", message);
    }
    const priced = { currency, monthly_fee, prices };
    const terms = { display_name, description, trial_days, limits, status: body.status ?? current?.status ?? "active" };
    if (current) {
      const data = { ...terms, ...(!isFixed && priced), updated_at: await databaseNow(prisma) };
      await prisma.plan.update({ where: whereOf(name), data });
    } else await addPlan(prisma, { app_slug: name.app_slug, key: name.plan_key, ...terms, ...priced });
    const units = prices.map(({ unit }) => unit);
    const warnings = [...units.flatMap(await unitWarner(prisma, units)), ...doubtsAbout(body)];
    return { ...(await recordChange(tx, scope, "apps.plan.updated", await getPlan(prisma, name))), warnings };
  });
}

export const retirePlan = (scope: Scope, name: Name): Promise<Plan> =>
  underLock(scope, name, async (tx, current) => {
    const plan = existing(current, name);
    if (plan.status === "retired") return plan;
    const data = { status: "retired", updated_at: await databaseNow(tx.prisma) };
    await tx.prisma.plan.update({ where: whereOf(name), data });
    return recordChange(tx, scope, "apps.plan.updated", await getPlan(tx.prisma, name));
  });

export const deletePlan = (scope: Scope, name: Name): Promise<Plan> =>
  underLock(scope, name, async (tx, current) => {
    const plan = existing(current, name);
    if (plan.has_had_subscribers)
      throw new ApiError("plan_in_use", `The plan ${plan.key} has had a subscriber, so it can only be retired.`);
    await tx.prisma.plan.delete({ where: whereOf(name) });
    await tx.prisma.app.updateMany({
      where: { slug: name.app_slug, plans: { none: {} } },
      data: { plans_since: null },
    });
    return recordChange(tx, scope, "apps.plan.deleted", plan);
  });
