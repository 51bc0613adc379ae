// Activations that wait for the org to save a payment method at Stripe's Checkout. The browser's return only says when to
// look: the outcome is Stripe's, and a task carries it out if no browser returns. Their `state` is kept apart from
// central's nonces, since a server that knows only those would take the address's word for a success.
import { randomBytes } from "node:crypto";
import type { Task } from "../../../background.js";
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { type Client, clockNow, prune, type Rows, type Session, sql } from "../../../db/index.js";
import { getApp } from "../../catalog/apps/index.js";
import { lockUnarchived, type ProjectScope } from "../../identity/access/index.js";
import {
  beginPaymentMethodCheckout,
  callOffSetup,
  type Collector,
  readCheckout,
  UNENDED,
} from "../collection/index.js";
import { lockSubject } from "../plans/index.js";
import { complete } from "./changes.js";
import { checkCanActivate } from "./checks.js";
import { callbackUrl, keyOf, refused, type Subject } from "./model.js";
import { requesterOf } from "./nonces.js";
import { checkRequester, mayActivateAsMember } from "./requesters.js";
import { getInstallation, recordStep } from "./store.js";

type Pending = Rows.PendingActivation & { installation: Rows.Installation };
type Status = Schemas["CheckoutStatus"];

const BATCH = 20;
const include = { installation: true };

const REPLACED = "You have asked again since, so this checkout activates nothing.";

/** Otherwise an old tab, or a bank's late answer, would activate a plan that the person has thought better of. */
async function replaceEarlier(
  tx: Session,
  { installation_id, requested_by, plan_key }: Pick<Pending, "installation_id" | "requested_by" | "plan_key">,
): Promise<void> {
  const OR = [{ plan_key: { not: plan_key } }, { checkout: { status: "open" } }];
  const replaced = await tx.prisma.pendingActivation.updateManyAndReturn({
    where: { installation_id, requested_by, ended_at: null, OR },
    data: { status: "cancelled", refusal: REPLACED, ended_at: await clockNow(tx.prisma) },
  });
  for (const { checkout_id } of replaced) await callOffSetup(tx, checkout_id);
}

export async function beginPendingActivation(
  collector: Collector,
  subject: ProjectScope & Subject,
  { key: plan_key, currency }: Pick<Rows.Plan, "key" | "currency">,
  baseUrl: string,
): Promise<Schemas["CheckoutRedirect"]> {
  const state = randomBytes(32).toString("hex");
  const url = callbackUrl(baseUrl, subject, "activate", state);
  const addresses = { successUrl: `${url}&status=success`, cancelUrl: `${url}&status=cancelled` };
  // A project's admin may give the org its first method, but only the org's may change it.
  const checkout = await beginPaymentMethodCheckout(collector, subject, { ...addresses, currency, replaces: false });
  await subject.db.transaction(async (tx) => {
    await lockSubject(tx.prisma, subject);
    const { id: installation_id } = await getInstallation(tx.prisma, subject);
    const { actor, correlationId: correlation_id, traceparent } = subject;
    await replaceEarlier(tx, { installation_id, requested_by: actor.id, plan_key });
    const is_member = await mayActivateAsMember(tx.prisma, subject, actor.id);
    const asker = { requested_by: actor.id, is_member, correlation_id, traceparent };
    await tx.prisma.pendingActivation.create({
      data: { state, checkout_id: checkout.id, installation_id, plan_key, ...asker },
    });
    await recordStep(tx, subject, "checkout_started", "activate");
  });
  return { redirectUrl: checkout.url as string };
}

export const findPendingActivation = (
  db: Client,
  place: Pick<Subject, "projectId" | "slug">,
  state: string,
): Promise<Pending | null> => db.pendingActivation.findFirst({ where: { state, installation: keyOf(place) }, include });

/** Runs `change` unless the activation has ended already, or has gone with its installation. */
function end(
  { db }: Collector,
  pending: Pending,
  outcome: { status: Status; refusal: string | null },
  change: (tx: Session, subject: Subject) => Promise<unknown>,
): Promise<void> {
  const { org_id: orgId, project_id: projectId, app_id: slug } = pending.installation;
  const subject = { ...requesterOf(pending), operation: "activateApp", orgId, projectId, slug };
  return db.transaction(async (tx) => {
    await lockSubject(tx.prisma, subject);
    const data = { ...outcome, ended_at: await clockNow(tx.prisma) };
    const where = { state: pending.state, ended_at: null };
    if ((await tx.prisma.pendingActivation.updateMany({ where, data })).count > 0) await change(tx, subject);
  });
}

const cancel = (collector: Collector, pending: Pending, refusal?: string): Promise<void> =>
  end(collector, pending, { status: "cancelled", refusal: refusal ?? null }, async (tx, subject) => {
    await recordStep(tx, { ...subject, reason: refusal }, "checkout_cancelled", "activate");
    await callOffSetup(tx, pending.checkout_id);
  });

/** Up to a day has passed since the request was checked, so it is checked again. */
async function activate(collector: Collector, pending: Pending): Promise<void> {
  try {
    await end(collector, pending, { status: "success", refusal: null }, async (tx, subject) => {
      await lockUnarchived(tx.prisma, subject);
      await checkRequester(tx.prisma, subject, pending);
      await checkCanActivate(tx.prisma, subject, await getApp(tx.prisma, subject.slug));
      await complete(tx, { ...subject, plan: pending.plan_key, isPlanned: true, collector }, "activate");
    });
  } catch (error) {
    if (!(error instanceof ApiError) || error.status >= 500) throw error;
    await cancel(collector, pending, `The payment method is saved, but the plan was not activated. ${error.message}`);
  }
}

function follow(collector: Collector, pending: Pending, checkoutStatus: string): Promise<void> {
  if (checkoutStatus === "succeeded") return activate(collector, pending);
  const why = checkoutStatus === "expired" ? "The checkout has expired" : "The payment method could not be saved";
  return cancel(collector, pending, `${why}, so the plan was not activated.`);
}

/** `claimed` is what the address says. Returns how the activation has ended, however often it is asked. */
export async function returnToPendingActivation(
  collector: Collector,
  pending: Pending,
  claimed: Status,
): Promise<Status> {
  if (!pending.ended_at) {
    const { status } = await readCheckout(collector, pending.installation.org_id, pending.checkout_id);
    if (status === "processing")
      throw refused("The bank has yet to confirm the payment method. The plan will be activated when it has.");
    if (status === "open" && claimed === "success")
      throw refused("Stripe says that this checkout is not finished, so the plan is not activated.");
    await (status === "open" ? cancel(collector, pending) : follow(collector, pending, status));
  }
  const ended = await collector.db.prisma.pendingActivation.findUnique({ where: { state: pending.state } });
  if (!ended || ended.refusal) throw refused(ended?.refusal ?? "The app has been uninstalled.");
  return ended.status as Status;
}

async function followEndedCheckouts(collector: Collector): Promise<boolean> {
  const due = await collector.db.prisma.pendingActivation.findMany({
    where: { ended_at: null, checkout: { status: { notIn: UNENDED } } },
    include: { ...include, checkout: true },
    orderBy: { checkout: { created_at: "asc" } },
    take: BATCH,
  });
  // One that fails must not keep the later ones waiting.
  const errors: unknown[] = [];
  for (const pending of due)
    await follow(collector, pending, pending.checkout.status).catch((error: unknown) => errors.push(error));
  if (errors.length > 0) throw errors[0];
  return due.length === BATCH;
}

export const activationTasks = (collector: Collector, { mutations }: { mutations: boolean }): Task[] =>
  collector.stripe && mutations
    ? [{ name: "finish activations", everyMs: 5_000, wakeOn: "checkout:*", run: () => followEndedCheckouts(collector) }]
    : [];

/** One that has ended is kept for a browser that returns late. */
export const prunePendingActivations = (db: Client): Promise<number> =>
  prune(db, "pending_activations", sql`ended_at <= now() - interval '1 day'`);
