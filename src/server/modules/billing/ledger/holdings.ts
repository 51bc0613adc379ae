// Which plans were held in a period, and when.
import type { Schemas } from "../../../contract/index.js";
import { type Client, type Rows, type Sql, sql } from "../../../db/index.js";
import { boundsOf } from "../usage/index.js";
import { groupBy } from "./group-by.js";
import { lengthOf, type Span, spanOf, within } from "./spans.js";
import type { Held } from "./tiers.js";

export interface Place {
  project_id: string;
  app_slug: string;
}

/** One subscription's time on one plan in a period. A term that is open counts to the period's end. */
export interface Holding extends Place, Held, Pick<Rows.Plan, "key" | "currency" | "monthly_fee"> {
  org_id: string;
  subscription_id: string;
  plan_id: string;
  prices: Schemas["PlanPrice"][];
  spans: Span[];
  trial: Span[];
}

type TermRow = Omit<Holding, keyof Held | "spans" | "trial"> &
  Pick<Rows.PlanTerm, "started_at" | "ended_at"> &
  Pick<Rows.PlanSubscription, "trial_started_at" | "trial_ends_at">;

export const placeOf = ({ project_id, app_slug }: Place): string => `${project_id} ${app_slug}`;

/** SQL for whether subscription `s` was held in the period. */
export function heldIn(period: string): Sql {
  const { from, to } = boundsOf(period);
  return sql`s.started_at < ${to} AND coalesce(s.ended_at > ${from}, true)`;
}

/** SQL for whether usage record `u`'s project had a subscription to its app in the period. */
export const isSubscribed = (period: string): Sql => sql`EXISTS (
  SELECT FROM plan_subscriptions s WHERE s.project_id = u.project_id AND s.app_slug = u.app_slug AND ${heldIn(period)})`;

/** `where` is about a subscription `s`. With `plansEndAt`, the terms that are open are taken to end then. */
export async function readHoldings(db: Client, period: string, where: Sql, plansEndAt?: Date): Promise<Holding[]> {
  const terms = await db.$queryRaw<TermRow[]>`
    SELECT s.org_id, s.project_id, s.app_slug, s.trial_started_at, s.trial_ends_at, t.subscription_id, t.plan_id,
      t.started_at, t.ended_at, p.key, p.currency, p.monthly_fee, p.prices
    FROM plan_subscriptions s JOIN plan_terms t ON t.subscription_id = s.id JOIN plans p ON p.id = t.plan_id
    WHERE ${where} AND ${heldIn(period)}`;
  const { from, to } = boundsOf(period);
  const month = spanOf(from, to);
  return [...groupBy(terms, (term) => `${term.subscription_id} ${term.plan_id}`).values()].flatMap((own) => {
    const { started_at, ended_at, trial_started_at, trial_ends_at, ...facts } = own[0];
    const spans = within(
      own.map((term) => spanOf(term.started_at, term.ended_at ?? plansEndAt ?? null)),
      month,
    );
    const trial = trial_started_at ? [spanOf(trial_started_at, trial_ends_at)] : [];
    return spans.length > 0 ? { ...facts, spans, trial, held: lengthOf(spans), month: lengthOf([month]) } : [];
  });
}
