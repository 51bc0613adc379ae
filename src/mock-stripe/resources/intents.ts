// The API's rules for making, confirming and cancelling a PaymentIntent.
import type Stripe from "stripe";
import type { Account } from "../account.js";
import { invalid, Refusal } from "../errors.js";
import type { PaymentIntent } from "../objects.js";
import { checkExists } from "./customers.js";
import { checkAmount, checkCurrency, checkEmail, checkLength, checkUrl, metadataOf, methodTypesFor } from "./limits.js";
import { usableMethod } from "./methods.js";
import { sessionOf, tryPayment } from "./payments.js";

type Confirmation = Pick<
  Stripe.PaymentIntentConfirmParams,
  "payment_method" | "off_session" | "error_on_requires_action" | "return_url" | "receipt_email"
> & { allowed_payment_method_types?: string[] };

export const isUnfinished = ({ status }: PaymentIntent): boolean => status.startsWith("requires_");

const unexpected = (intent: PaymentIntent, message: string): Refusal =>
  invalid(message, { code: "payment_intent_unexpected_state", payment_intent: intent });

function checkCan(account: Account, intent: PaymentIntent, verb: "confirm" | "cancel"): void {
  if (!isUnfinished(intent))
    throw unexpected(intent, `You cannot ${verb} this PaymentIntent because it has a status of ${intent.status}.`);
  if (sessionOf(account, intent))
    throw invalid(
      `You cannot ${verb} a PaymentIntent that Checkout created. Try expiring the Checkout Session instead.`,
    );
}

export function createIntent(
  account: Account,
  params: Stripe.PaymentIntentCreateParams,
  livemode: boolean,
): PaymentIntent {
  const { amount, currency, customer = null, payment_method = null } = params;
  checkCurrency(currency);
  checkAmount(account, amount, currency);
  checkLength(params.description, 1000, "description");
  checkLength(params.statement_descriptor_suffix, 22, "statement_descriptor_suffix");
  checkEmail(params.receipt_email, "receipt_email");
  for (const param of ["off_session", "error_on_requires_action", "return_url"] as const)
    if (params[param] !== undefined && !params.confirm)
      throw invalid(`The parameter ${param} cannot be passed when creating a PaymentIntent unless confirm is true.`, {
        param,
      });
  if (params.allowed_payment_method_types && params.automatic_payment_methods)
    throw invalid("You may only specify one of allowed_payment_method_types and automatic_payment_methods.", {
      code: "parameters_exclusive",
    });
  if (customer) checkExists(account.get("customer", customer, livemode, "customer"), "customer");
  const intent: PaymentIntent = {
    ...account.stamp("pi", livemode),
    ...{ amount, currency, customer, payment_method },
    object: "payment_intent",
    status: payment_method ? "requires_confirmation" : "requires_payment_method",
    amount_received: 0,
    description: params.description ?? null,
    metadata: metadataOf(params.metadata),
    payment_method_types: methodTypesFor(currency, params.allowed_payment_method_types),
    automatic_payment_methods: { allow_redirects: "always", enabled: true, ...params.automatic_payment_methods },
    receipt_email: params.receipt_email ?? null,
    setup_future_usage: params.setup_future_usage ?? null,
    latest_charge: null,
    last_payment_error: null,
    next_action: null,
    canceled_at: null,
    cancellation_reason: null,
  };
  if (payment_method) usableMethod(account, payment_method, intent);
  account.emit("payment_intent.created", account.add(intent));
  return params.confirm ? confirmIntent(account, intent, params) : intent;
}

export function confirmIntent(account: Account, intent: PaymentIntent, params: Confirmation): PaymentIntent {
  checkCan(account, intent, "confirm");
  checkUrl(params.return_url, "return_url");
  checkEmail(params.receipt_email, "receipt_email");
  const methodId = params.payment_method ?? intent.payment_method;
  if (!methodId)
    throw unexpected(intent, "You cannot confirm this PaymentIntent because it's missing a payment method.");
  const allowed = params.allowed_payment_method_types;
  const payment_method_types = allowed ? methodTypesFor(intent.currency, allowed) : intent.payment_method_types;
  usableMethod(account, methodId, { ...intent, payment_method_types });
  if (!params.off_session && !params.return_url && intent.automatic_payment_methods?.allow_redirects !== "never")
    throw invalid("Some payment methods redirect your customer, so you must provide a return_url.", {
      param: "return_url",
    });

  intent.payment_method_types = payment_method_types;
  if (params.receipt_email !== undefined) intent.receipt_email = params.receipt_email || null;
  tryPayment(account, intent, methodId, !params.off_session && !params.error_on_requires_action);
  if (!intent.last_payment_error) return intent;
  const { message, ...details } = intent.last_payment_error;
  throw new Refusal(402, message, { ...details, payment_intent: intent });
}

export function markCancelled(
  account: Account,
  intent: PaymentIntent,
  reason: PaymentIntent["cancellation_reason"],
): void {
  Object.assign(intent, { status: "canceled", canceled_at: account.now(), cancellation_reason: reason });
  // Stripe does not keep the last error over a later change, so a decline's reason must be read before a cancel.
  Object.assign(intent, { last_payment_error: null, next_action: null });
  account.emit("payment_intent.canceled", intent);
}

export function cancelIntent(
  account: Account,
  intent: PaymentIntent,
  params: Stripe.PaymentIntentCancelParams,
): PaymentIntent {
  checkCan(account, intent, "cancel");
  markCancelled(account, intent, params.cancellation_reason ?? null);
  return intent;
}
