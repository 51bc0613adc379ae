// What a customer does on the checkout page. After a decline the session stays open, for another try.
import type { Account } from "../account.js";
import type { PaymentIntent, Session, SetupAttempt, SetupIntent } from "../objects.js";
import { AUTHENTICATION_FAILED, declineOf, TEST_METHODS, type TestMethod } from "../test-methods.js";
import { createIntent } from "./intents.js";
import { createMethod, detailsOf, saveMethod } from "./methods.js";
import { authenticate, tryPayment } from "./payments.js";

export function intentOf(account: Account, session: Session): PaymentIntent | SetupIntent | undefined {
  if (session.setup_intent) return account.get("setup_intent", session.setup_intent);
  return session.payment_intent ? account.get("payment_intent", session.payment_intent) : undefined;
}

function newIntent(account: Account, session: Session): PaymentIntent {
  const { description, metadata, receipt_email, setup_future_usage } =
    account.books.orders[session.id]?.payment_intent_data ?? {};
  const params = {
    ...{ description, metadata, receipt_email, setup_future_usage },
    amount: Number(session.amount_total),
    currency: String(session.currency),
    customer: session.customer ?? undefined,
    allowed_payment_method_types: session.payment_method_types,
  };
  const intent = createIntent(account, params, session.livemode);
  session.payment_intent = intent.id;
  return intent;
}

function endSetup(account: Account, intent: SetupIntent, error: SetupIntent["last_setup_error"]): void {
  const method = account.get("payment_method", String(intent.payment_method));
  const attempt = account.add<SetupAttempt>({
    ...account.stamp("setatt", intent.livemode),
    object: "setup_attempt",
    status: error ? "failed" : "succeeded",
    customer: intent.customer,
    setup_intent: intent.id,
    payment_method: method.id,
    payment_method_details: detailsOf(method),
  });
  Object.assign(intent, { last_setup_error: error, next_action: null, latest_attempt: attempt.id });
  if (error) {
    Object.assign(intent, { status: "requires_payment_method", payment_method: null });
    return account.emit("setup_intent.setup_failed", intent);
  }
  intent.status = "succeeded";
  saveMethod(account, method, attempt.payment_method_details, intent.customer);
  account.emit("setup_intent.succeeded", intent);
}

function trySetup(account: Account, intent: SetupIntent, methodId: string, chosen: TestMethod): void {
  Object.assign(intent, { payment_method: methodId, last_setup_error: null });
  if (chosen.behaviour !== "needs_authentication")
    return endSetup(account, intent, (chosen !== TEST_METHODS.declines_later && declineOf(chosen.behaviour)) || null);
  Object.assign(intent, { status: "requires_action", next_action: { type: "use_stripe_sdk" } });
  account.emit("setup_intent.requires_action", intent);
}

/** A bank debit completes its session while it is still unpaid. */
function completeIfDone(account: Account, session: Session, { object, status }: PaymentIntent | SetupIntent): void {
  if (status !== "succeeded" && status !== "processing") return;
  Object.assign(session, { status: "complete", url: null });
  if (object === "payment_intent" && status === "succeeded") session.payment_status = "paid";
  account.emit("checkout.session.completed", session);
}

export function submitMethod(account: Account, session: Session, chosen: TestMethod): void {
  const intent = intentOf(account, session) ?? newIntent(account, session);
  const method = createMethod(account, chosen, session.livemode);
  if (intent.object === "setup_intent") trySetup(account, intent, method.id, chosen);
  else tryPayment(account, intent, method.id, true);
  completeIfDone(account, session, intent);
}

export function submitAuthentication(account: Account, session: Session, passes: boolean): void {
  const intent = intentOf(account, session);
  if (intent?.status !== "requires_action") return;
  if (intent.object === "payment_intent") authenticate(account, intent, passes);
  else
    endSetup(
      account,
      intent,
      passes ? null : { ...AUTHENTICATION_FAILED, code: "setup_intent_authentication_failure" },
    );
  completeIfDone(account, session, intent);
}
