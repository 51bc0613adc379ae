// Beginning, changing and ending a subscription. Each holds the subject's lock, and takes its time from the clock after
// that, so terms follow one another.
import { scaledPrice } from "../../../../formats/money.js";
import { ApiError, found, invalidField } from "../../../contract/api-error.js";
import { checkPrecondition } from "../../../contract/etags.js";
import type { Schemas } from "../../../contract/index.js";
import {
  advisoryLock,
  type Client,
  clockNow,
  isoOrNull,
  type Rows,
  secondsAfter,
  type Session,
} from "../../../db/index.js";
import type { ProjectOrigin, ProjectScope } from "../../identity/access/index.js";
import { billingError, checkNotHeld } from "../../runtime/instances/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";
import { planMismatches } from "../budgets/index.js";
import type { Collector } from "../collection/index.js";
import { checkNotSuspended, requestSpendingCheck } from "../holds/index.js";
import { hasHadTrial, instancesOf, lockTrial, misfitOf } from "./eligibility.js";
import { checkPaymentMethod, type Fee } from "./payment-method.js";
import { findSubscription, getSubscription, type Subscription } from "./views.js";

interface Subject extends ProjectOrigin {
  slug: string;
  plan?: string;
  /** Without it, a paid plan needs no payment method. */
  collector?: Collector;
}

/** Every transaction that changes an installation, its subscription, its nonces or its sequence begins with this. */
export const lockSubject = (tx: Client, { projectId, slug }: Pick<Subject, "projectId" | "slug">): Promise<void> =>
  advisoryLock(tx, `installation ${projectId} ${slug}`);

/** Undefined if the app has no plans. The plans stay as they are until the transaction ends. */
async function choosePlan(tx: Client, { slug, plan: key }: Subject): Promise<Rows.Plan | undefined> {
  const plans = await tx.$queryRaw<Rows.Plan[]>`SELECT * FROM plans WHERE app_slug = ${slug} ORDER BY key FOR SHARE`;
  if (plans.length === 0 && key === undefined) return undefined;
  if (plans.length === 0) throw invalidField("plan", `must be left out, since ${slug} has no plans`);
  const active = plans.filter(({ status }) => status === "active");
  const offered = active.map((plan) => plan.key).join(", ");
  if (active.length === 0) throw new ApiError("plan_retired", `No plan of ${slug} takes new subscribers.`);
  const chosen = key === undefined && active.length === 1 ? active[0] : plans.find((plan) => plan.key === key);
  if (!chosen) throw invalidField("plan", `must be one of the plans of ${slug}: ${offered}`);
  if (chosen.status === "active") return chosen;
  throw new ApiError("plan_retired", `The plan ${chosen.key} takes no new subscribers. These do: ${offered}.`, {
    field: "plan",
  });
}

/** Writing this waits for creates in flight, and makes those that have checked other limits check again. */
const setPlanKey = (tx: Client, { projectId: project_id, slug: app_id }: Subject, plan_key: string | null) =>
  tx.installation.update({ where: { project_id_app_id: { project_id, app_id } }, data: { plan_key } });

/** A fee runs on under a hold, so one that is new or higher is new cost. A cheaper plan stays within reach. */
async function checkAffordable(tx: Client, subject: Subject, plan: Fee, before?: Fee): Promise<void> {
  const paid = before?.currency === plan.currency ? before.monthly_fee : "0";
  if (scaledPrice(plan.monthly_fee) > scaledPrice(paid))
    await checkNotHeld(tx, { org_id: subject.orgId, project_id: subject.projectId });
}

/** Checks that the project can come to the plan, and returns the subscription's columns from then on. */
async function enter(tx: Client, subject: Subject, plan: Rows.Plan, before?: Fee) {
  await checkNotSuspended(tx, subject.orgId);
  await checkAffordable(tx, subject, plan, before);
  const mismatch = (await planMismatches(tx, { org_id: subject.orgId, project_id: subject.projectId }))(plan);
  if (mismatch) throw mismatch;
  const { suspended_at } = await setPlanKey(tx, subject, plan.key);
  if (suspended_at) throw billingError("app_suspended", subject.slug);
  const misfit = misfitOf(plan, await instancesOf(tx, subject, subject.slug, { lock: true }));
  if (misfit) throw misfit;
  if (subject.collector) await checkPaymentMethod(subject.collector, tx, subject.orgId, plan, before);
  await lockTrial(tx, subject, subject.slug);
  const now = await clockNow(tx);
  const trial = plan.trial_days > 0 &&
    !(await hasHadTrial(tx, subject, subject.slug)) && {
      trial_started_at: now,
      trial_ends_at: secondsAfter(now, plan.trial_days * 86_400),
    };
  return { plan_id: plan.id, plan_started_at: now, ...trial, terms: { create: { plan_id: plan.id, started_at: now } } };
}

async function recordChange(tx: Session, subject: Subject, step: "started" | "changed" | "ended", row: Subscription) {
  const { id: subscription_id, org_id, project_id, app_slug } = row;
  const details = { step, plan: row.plan.key, trial_ends_at: isoOrNull(row.trial_ends_at) };
  await recordAudit(tx.prisma, subject, { type: "plan_subscription", id: app_slug, details });
  const at = (row.ended_at ?? row.plan_started_at).toISOString();
  const payload = {
    org_id,
    project_id,
    app_slug,
    subscription_id,
    plan: details.plan,
    at,
    trial_ends_at: details.trial_ends_at,
  };
  await recordEvent(tx, subject, { event_type: `apps.plan_subscription.${step}`, payload });
  await requestSpendingCheck(tx, org_id);
  return row;
}

const include = { plan: true };

async function endTerm(tx: Client, { id }: { id: string }, ended_at: Date): Promise<void> {
  await tx.planTerm.updateMany({ where: { subscription_id: id, ended_at: null }, data: { ended_at } });
}

/** Undefined if the app has no plans. */
export async function subscribe(tx: Session, subject: Subject): Promise<Subscription | undefined> {
  const plan = await choosePlan(tx.prisma, subject);
  if (!plan) return undefined;
  const entered = await enter(tx.prisma, subject, plan);
  const place = { org_id: subject.orgId, project_id: subject.projectId, app_slug: subject.slug };
  const data = { ...place, ...entered, started_at: entered.plan_started_at };
  return recordChange(tx, subject, "started", await tx.prisma.planSubscription.create({ data, include }));
}

/** Activating again changes nothing, so it must not seem to have chosen a plan. */
export async function checkIsOnPlan(tx: Client, subject: Subject): Promise<void> {
  if (subject.plan === undefined) return;
  const current = await findSubscription(tx, subject, subject.slug);
  if (current?.plan.key === subject.plan) return;
  const message = current
    ? `${subject.slug} is activated already, on the plan ${current.plan.key}. Change its subscription instead.`
    : `${subject.slug} was activated without a plan. To come to one, uninstall it first.`;
  throw new ApiError("invalid_state", message, { status: "activated" });
}

export async function unsubscribe(tx: Session, subject: Subject): Promise<void> {
  const current = found(await findSubscription(tx.prisma, subject, subject.slug), `subscription to ${subject.slug}`);
  // A create may be waiting for a change of the org's holds, which would wait for the spending check asked for below.
  await setPlanKey(tx.prisma, subject, null);
  const ended_at = await clockNow(tx.prisma);
  await endTerm(tx.prisma, current, ended_at);
  const ended = await tx.prisma.planSubscription.update({ where: { id: current.id }, data: { ended_at }, include });
  await recordChange(tx, subject, "ended", ended);
}

export function changePlan(
  collector: Collector,
  scope: ProjectScope,
  slug: string,
  key: string,
): Promise<Schemas["PlanSubscription"]> {
  const subject = { ...scope, slug, plan: key, collector };
  return scope.db.transaction(async (tx) => {
    const { prisma } = tx;
    await lockSubject(prisma, subject);
    const before = await getSubscription(prisma, scope, slug);
    checkPrecondition(scope, "PlanSubscription", before);
    if (before.plan === key) return before;
    const plan = (await choosePlan(prisma, subject)) as Rows.Plan;
    const data = await enter(prisma, subject, plan, before);
    await endTerm(prisma, before, data.plan_started_at);
    await recordChange(
      tx,
      subject,
      "changed",
      await prisma.planSubscription.update({ where: { id: before.id }, data, include }),
    );
    return getSubscription(prisma, scope, slug);
  });
}
