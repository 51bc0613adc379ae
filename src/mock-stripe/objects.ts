// Stripe's objects as the stand-in keeps them: some of their fields, each with the type that Stripe gives it.
import type Stripe from "stripe";

/** A reference is kept as its id. */
type Kept<Whole, Field extends keyof Whole> = {
  [Name in Field | (("id" | "object" | "created" | "livemode" | "metadata") & keyof Whole)]: Exclude<
    Whole[Name],
    { id: string }
  >;
};

export type Customer = Kept<
  Stripe.Customer,
  "name" | "email" | "description" | "phone" | "address" | "preferred_locales" | "balance"
> & { invoice_settings: { default_payment_method: string | null }; deleted?: true };

export type PaymentMethod = Kept<Stripe.PaymentMethod, "type" | "customer" | "billing_details"> & {
  card?: Pick<Stripe.PaymentMethod.Card, "brand" | "last4" | "exp_month" | "exp_year" | "funding" | "country">;
  sepa_debit?: Pick<Stripe.PaymentMethod.SepaDebit, "last4" | "country">;
};

/** iDEAL is for one use. What it saves is another payment method, for debits from the same account. */
export type MethodDetails = Pick<PaymentMethod, "type" | "card" | "sepa_debit"> & {
  ideal?: { generated_sepa_debit: string | null };
};

export type SetupAttempt = Kept<Stripe.SetupAttempt, "status" | "customer" | "payment_method" | "setup_intent"> & {
  payment_method_details: MethodDetails;
};

export type Decline = Pick<Stripe.PaymentIntent.LastPaymentError, "type" | "code" | "decline_code" | "advice_code"> & {
  message: string;
};

type IntentField = "status" | "customer" | "description" | "payment_method" | "payment_method_types" | "next_action";

export type SetupIntent = Kept<Stripe.SetupIntent, IntentField | "usage" | "latest_attempt"> & {
  last_setup_error: Decline | null;
};

export type PaymentIntent = Kept<
  Stripe.PaymentIntent,
  | IntentField
  | "amount"
  | "amount_received"
  | "currency"
  | "latest_charge"
  | "canceled_at"
  | "cancellation_reason"
  | "receipt_email"
  | "setup_future_usage"
  | "automatic_payment_methods"
> & { last_payment_error: (Decline & { charge: string; payment_method: PaymentMethod }) | null };

export type Session = Kept<
  Stripe.Checkout.Session,
  | "mode"
  | "status"
  | "payment_status"
  | "customer"
  | "currency"
  | "amount_subtotal"
  | "amount_total"
  | "client_reference_id"
  | "expires_at"
  | "payment_intent"
  | "setup_intent"
  | "payment_method_types"
  | "success_url"
  | "cancel_url"
  | "url"
>;

export type Charge = Kept<
  Stripe.Charge,
  | "status"
  | "amount"
  | "amount_captured"
  | "amount_refunded"
  | "currency"
  | "customer"
  | "description"
  | "paid"
  | "captured"
  | "refunded"
  | "disputed"
  | "failure_code"
  | "failure_message"
  | "receipt_url"
> & {
  payment_intent: string;
  payment_method: string;
  payment_method_details: MethodDetails;
};

export type Refund = Kept<Stripe.Refund, "status" | "amount" | "currency" | "customer" | "reason"> &
  Pick<Stripe.Refund, "failure_reason"> & { charge: string; payment_intent: string };

export type Dispute = Kept<Stripe.Dispute, "status" | "amount" | "currency" | "reason" | "is_charge_refundable"> & {
  charge: string;
  payment_intent: string;
  balance_transactions: Kept<Stripe.BalanceTransaction, "amount" | "currency" | "fee" | "net" | "type">[];
  evidence_details: Pick<Stripe.Dispute.EvidenceDetails, "due_by" | "has_evidence" | "past_due" | "submission_count">;
};

export type Event = Kept<Stripe.EventBase, "type" | "api_version" | "pending_webhooks"> & { data: { object: object } };

export interface Objects {
  customer: Customer;
  payment_method: PaymentMethod;
  setup_intent: SetupIntent;
  setup_attempt: SetupAttempt;
  payment_intent: PaymentIntent;
  "checkout.session": Session;
  charge: Charge;
  refund: Refund;
  dispute: Dispute;
  event: Event;
}

export type Kind = keyof Objects;
export type AnyObject = Objects[Kind];
