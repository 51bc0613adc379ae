// The part of Stripe's API that the stand-in has. `npm run generate` makes each route's schema from the named type of the
// `stripe` package. A parameter that is not listed is refused, since ignoring it would hide what it does at Stripe.
import type Stripe from "stripe";

export interface Params {
  "customers.create": Stripe.CustomerCreateParams;
  "customers.retrieve": Stripe.CustomerRetrieveParams;
  "customers.update": Stripe.CustomerUpdateParams;
  "customers.list": Stripe.CustomerListParams;
  "checkout.sessions.create": Stripe.Checkout.SessionCreateParams;
  "checkout.sessions.retrieve": Stripe.Checkout.SessionRetrieveParams;
  "checkout.sessions.list": Stripe.Checkout.SessionListParams;
  "checkout.sessions.expire": Stripe.Checkout.SessionExpireParams;
  "setup_intents.retrieve": Stripe.SetupIntentRetrieveParams;
  "payment_methods.retrieve": Stripe.PaymentMethodRetrieveParams;
  "payment_methods.list": Stripe.PaymentMethodListParams;
  "payment_methods.detach": Stripe.PaymentMethodDetachParams;
  "payment_intents.create": Stripe.PaymentIntentCreateParams;
  "payment_intents.confirm": Stripe.PaymentIntentConfirmParams;
  "payment_intents.cancel": Stripe.PaymentIntentCancelParams;
  "payment_intents.retrieve": Stripe.PaymentIntentRetrieveParams;
  "payment_intents.list": Stripe.PaymentIntentListParams;
  "charges.retrieve": Stripe.ChargeRetrieveParams;
  "refunds.create": Stripe.RefundCreateParams;
  "refunds.retrieve": Stripe.RefundRetrieveParams;
  "refunds.list": Stripe.RefundListParams;
  "disputes.retrieve": Stripe.DisputeRetrieveParams;
  "disputes.list": Stripe.DisputeListParams;
  "events.list": Stripe.EventListParams;
}

export type RouteName = keyof Params;

const PAGE = ["limit", "starting_after", "ending_before"] as const;
const CUSTOMER = ["name", "email", "description", "phone", "address", "metadata", "preferred_locales"] as const;
const CONFIRMATION = [
  "payment_method",
  "off_session",
  "error_on_requires_action",
  "return_url",
  "receipt_email",
  "allowed_payment_method_types",
] as const;

/** Each route's parameters, besides `expand`. */
export const MODELLED: { [Name in RouteName]: readonly (keyof Params[Name])[] } = {
  "customers.create": CUSTOMER,
  "customers.retrieve": [],
  "customers.update": [...CUSTOMER, "invoice_settings"],
  "customers.list": [...PAGE, "created", "email"],
  "checkout.sessions.create": [
    "mode",
    "customer",
    "currency",
    "line_items",
    "success_url",
    "cancel_url",
    "expires_at",
    "metadata",
    "client_reference_id",
    "allowed_payment_method_types",
    "payment_intent_data",
    "setup_intent_data",
    "excluded_payment_method_types",
    "adaptive_pricing",
    "managed_payments",
    "custom_text",
    "locale",
    "submit_type",
  ],
  "checkout.sessions.retrieve": [],
  "checkout.sessions.list": [...PAGE, "created", "customer", "payment_intent", "status"],
  "checkout.sessions.expire": [],
  "setup_intents.retrieve": [],
  "payment_methods.retrieve": [],
  "payment_methods.list": [...PAGE, "customer", "type"],
  "payment_methods.detach": [],
  "payment_intents.create": [
    ...CONFIRMATION,
    "amount",
    "currency",
    "customer",
    "confirm",
    "description",
    "metadata",
    "automatic_payment_methods",
    "statement_descriptor_suffix",
  ],
  "payment_intents.confirm": CONFIRMATION,
  "payment_intents.cancel": ["cancellation_reason"],
  "payment_intents.retrieve": [],
  "payment_intents.list": [...PAGE, "created", "customer"],
  "charges.retrieve": [],
  "refunds.create": ["payment_intent", "charge", "amount", "reason", "metadata"],
  "refunds.retrieve": [],
  "refunds.list": [...PAGE, "created", "charge", "payment_intent"],
  "disputes.retrieve": [],
  "disputes.list": [...PAGE, "created", "charge", "payment_intent"],
  "events.list": [...PAGE, "created", "type", "types", "delivery_success"],
};

/** A route's method and path follow from its name. */
export function addressOf(name: RouteName): { method: "get" | "post"; path: string } {
  const parts = name.split(".");
  const verb = parts.pop();
  const method = verb === "list" || verb === "retrieve" ? "get" : "post";
  if (verb !== "list" && verb !== "create") parts.push(":id");
  if (method === "post" && verb !== "create" && verb !== "update") parts.push(String(verb));
  return { method, path: `/v1/${parts.join("/")}` };
}
