// Stripe's side of an attempt: takes it one step further there, or says how it stands.
import type Stripe from "stripe";
import { sumOf } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import { bigintOf, jsonb, sql } from "../../../db/index.js";
import { totalOf } from "./agenda.js";
import { roundedUp, toStripe } from "./amounts.js";
import { type Attempt, metadataOf, referencesOf } from "./attempts.js";
import type { ActiveCollector } from "./collector.js";
import { CANCELED_AT_STRIPE, declineOf, type Failure, failureOf, NEEDS_AUTHENTICATION } from "./failures.js";
import { Refusal } from "./gateway.js";
import { generatedBy, idOf } from "./payment-methods.js";
import { type RefundsAtStripe, sendRefunds } from "./refunds.js";
import { methodOf, readStanding } from "./standing.js";

export interface Success {
  status: "succeeded";
  intent: Stripe.PaymentIntent;
  refunds: RefundsAtStripe;
  /** Newest first. */
  disputes: Stripe.Dispute[];
  /** The one that paid, if the payer asked that it be saved. */
  method: Stripe.PaymentMethod | undefined;
}

export type Observation =
  | Success
  | { status: Exclude<Schemas["PaymentAttemptStatus"], "succeeded">; intent?: Stripe.PaymentIntent; failure?: Failure };

/** Something has changed, at Stripe or here, so the attempt is to be read again. */
export const AGAIN = Symbol("again");

type Step = Promise<Observation | typeof AGAIN>;

const hasMovedMoney = ({ status }: Stripe.PaymentIntent): boolean => status === "succeeded" || status === "processing";

const endedBy = (failure: Failure | undefined, intent?: Stripe.PaymentIntent): Observation => ({
  status: failure && failure.decline !== "none" ? "failed" : "canceled",
  ...{ failure, intent },
});

/** Sets a column of a live attempt, unless it has a value. */
async function storeOnce(
  { db }: ActiveCollector,
  { id }: Attempt,
  fields: { intent_id: string } | { failure: Failure },
) {
  const [column, value] =
    "intent_id" in fields ? [sql`intent_id`, sql`${fields.intent_id}`] : [sql`failure`, jsonb(fields.failure)];
  await db.prisma.$executeRaw`UPDATE payment_attempts SET ${column} = ${value}, revision = revision + 1
    WHERE id = ${id}::uuid AND ${column} IS NULL AND status IN ('pending', 'processing')`;
}

/** Returns the saved method's type, unless the org, its method or what it owes has changed since the attempt was stored. */
async function typeToCharge(collector: ActiveCollector, attempt: Attempt): Promise<string | undefined> {
  if (attempt.is_called_off) return undefined;
  const { isAutomatic, isArchived, customer, debts } = await readStanding(
    collector,
    collector.db.prisma,
    attempt.org_id,
  );
  const owed = totalOf(debts.filter((debt) => debt.attempt?.id === attempt.id));
  const isSame =
    customer?.method_id === attempt.method_id && roundedUp(owed, attempt.currency) === bigintOf(attempt.amount);
  return isAutomatic && !isArchived && isSame ? methodOf(customer)?.type : undefined;
}

/** A method that the org has replaced during the call may be detached by now, and its refusal is then no decline. */
const failureIfCurrent = async (
  collector: ActiveCollector,
  attempt: Attempt,
  refusal: Refusal,
): Promise<Failure | undefined> => ((await typeToCharge(collector, attempt)) ? failureOf(refusal) : undefined);

/** An intent is made unconfirmed, so one that is made twice, or whose answer is lost, moves no money. */
async function obtainIntent(collector: ActiveCollector, attempt: Attempt): Step {
  const { stripe } = collector;
  const { id, currency, customer_id: customer, invoices } = attempt;
  const listed = await stripe.ask((api) => api.paymentIntents.list({ customer, limit: 100 }));
  if (listed instanceof Refusal) return endedBy(failureOf(listed));
  const earlier = listed.data.filter(({ metadata }) => metadata.appyard_attempt_id === id);
  let intent = earlier.find(hasMovedMoney) ?? earlier.at(-1);
  if (!intent) {
    const type = await typeToCharge(collector, attempt);
    if (!type) return endedBy(undefined);
    const answer = await stripe.ask((api) =>
      api.paymentIntents.create({
        ...{ customer, currency: currency.toLowerCase(), amount: toStripe(bigintOf(attempt.amount), currency) },
        payment_method: attempt.method_id as string,
        // Link is allowed only beside cards. With them, a method that cannot pay is also refused as the customer's fault.
        allowed_payment_method_types: [...new Set([type, "card"])],
        description: referencesOf(invoices).slice(0, 1_000),
        metadata: metadataOf(attempt, invoices),
      }),
    );
    if (answer instanceof Refusal) return endedBy(await failureIfCurrent(collector, attempt, answer));
    intent = answer;
  }
  await storeOnce(collector, attempt, { intent_id: intent.id });
  return AGAIN;
}

async function confirm(collector: ActiveCollector, attempt: Attempt, intentId: string): Step {
  // It names no method. A decline takes the intent's away, so a second server's confirm cannot try the card again.
  const answer = await collector.stripe.ask((api) => api.paymentIntents.confirm(intentId, { off_session: true }));
  if (!(answer instanceof Refusal)) return AGAIN;
  const { status } = await collector.stripe.call((api) => api.paymentIntents.retrieve(intentId));
  // Otherwise it was declined, or another server had confirmed it, and the intent says so.
  const failure = status === "requires_confirmation" && (await failureIfCurrent(collector, attempt, answer));
  if (failure) await storeOnce(collector, attempt, { failure });
  return AGAIN;
}

async function observeSuccess(
  collector: ActiveCollector,
  attempt: Attempt,
  intent: Stripe.PaymentIntent,
): Promise<Success> {
  const { stripe } = collector;
  if (intent.currency.toUpperCase() !== attempt.currency)
    throw new Error(`${intent.id} is in ${intent.currency}, but its attempt is in ${attempt.currency}.`);
  const refunds = await sendRefunds(collector, attempt, intent.id);
  const { data: disputes } = await stripe.call((api) => api.disputes.list({ payment_intent: intent.id, limit: 100 }));
  const saves = attempt.status !== "succeeded" && intent.setup_future_usage;
  const methodId = saves && (generatedBy(intent.latest_charge) ?? idOf(intent.payment_method));
  const method = methodId ? await stripe.ask((api) => api.paymentMethods.retrieve(methodId)) : undefined;
  return { status: "succeeded", intent, refunds, disputes, method: method instanceof Refusal ? undefined : method };
}

async function observeIntent(collector: ActiveCollector, attempt: Attempt, intentId: string): Step {
  const { stripe } = collector;
  const intent = await stripe.call((api) => api.paymentIntents.retrieve(intentId, { expand: ["latest_charge"] }));
  const { status, last_payment_error: error } = intent;
  if (status === "succeeded") return observeSuccess(collector, attempt, intent);
  if (status === "processing") return { status: "processing", intent };
  const failure = (attempt.failure as Failure | null) ?? undefined;
  // Checkout's intent cannot be cancelled, and once its session is complete nothing confirms it again.
  if (attempt.kind !== "saved_method")
    return status === "canceled" || status === "requires_payment_method"
      ? endedBy(error ? declineOf(error) : CANCELED_AT_STRIPE, intent)
      : { status: "processing", intent };
  if (status === "canceled")
    return endedBy(failure ?? (intent.cancellation_reason === "abandoned" ? undefined : CANCELED_AT_STRIPE), intent);
  if (!failure && status === "requires_confirmation" && (await typeToCharge(collector, attempt)))
    return confirm(collector, attempt, intentId);
  if (!failure && status !== "requires_confirmation")
    await storeOnce(collector, attempt, {
      failure: status === "requires_action" ? NEEDS_AUTHENTICATION : declineOf(error),
    });
  // Until it is cancelled it could still be paid, so the attempt stays live.
  await stripe.ask((api) => api.paymentIntents.cancel(intentId, { cancellation_reason: "abandoned" }));
  return AGAIN;
}

/** Reads a session, and first expires it if it has been called off. That fails if it was completed meanwhile. */
export async function readSession(
  { stripe }: ActiveCollector,
  id: string,
  isCalledOff: boolean,
): Promise<Stripe.Checkout.Session> {
  if (isCalledOff) await stripe.ask((api) => api.checkout.sessions.expire(id));
  return stripe.call((api) => api.checkout.sessions.retrieve(id));
}

export async function observe(collector: ActiveCollector, attempt: Attempt): Step {
  if (attempt.intent_id) return observeIntent(collector, attempt, attempt.intent_id);
  if (!attempt.session_id) return obtainIntent(collector, attempt);
  const session = await readSession(collector, attempt.session_id, attempt.is_called_off);
  if (session.status === "expired") return endedBy(undefined);
  // A decline on Stripe's page is shown there, and leaves the session open.
  const intentId = session.status === "complete" && idOf(session.payment_intent);
  return intentId ? observeIntent(collector, attempt, intentId) : { status: "pending" };
}

/** Whether the dispute's amount has left the seller. An inquiry takes nothing, and one that was prevented may or may not have. */
export function isWithdrawn({ status, balance_transactions }: Stripe.Dispute): boolean {
  if (status === "prevented") return sumOf(balance_transactions.map(({ amount }) => BigInt(amount))) < 0n;
  return status !== "won" && !status.startsWith("warning_");
}
