// Why a payment failed, and what follows from that.
import type { Schemas } from "../../../contract/index.js";
import type { Refusal } from "./gateway.js";

export type Failure = Schemas["PaymentFailure"] & {
  /** A `soft` decline is retried, and a `hard` one is not. `none` is no fault of the customer's, and starts no grace. */
  decline: "soft" | "hard" | "none";
};

export const NO_METHOD: Failure = {
  code: "no_payment_method",
  message: "No payment method is saved.",
  decline: "soft",
};

export const NEEDS_AUTHENTICATION: Failure = {
  code: "authentication_required",
  message: "The bank asks the payer to confirm this payment, so it must be paid by hand.",
  decline: "hard",
};

export const DISPUTED: Failure = {
  code: "disputed",
  message: "The payment was disputed, and the bank has taken it back.",
  decline: "hard",
};

export const CANCELED_AT_STRIPE: Failure = {
  code: "canceled",
  message: "The payment was canceled at Stripe.",
  decline: "none",
};

export const TOO_SMALL = "amount_too_small";

/** Stripe asks that the payer be told of these only as a decline. */
const SUSPECT = ["fraudulent", "lost_card", "stolen_card", "pickup_card", "merchant_blacklist"];

/** The same method would fail again, and card networks fine those who keep trying. */
const HARD = [
  ...SUSPECT,
  ...["incorrect_number", "highest_risk_level", "transaction_not_allowed", "stop_payment_order"],
  ...["revocation_of_authorization", "revocation_of_all_authorizations", "debit_not_authorized", "account_closed"],
  ...["no_account", "bank_account_declined", "bank_account_restricted", "bank_account_unusable"],
];

/** The cause is the seller's account at Stripe, or a processor that is down. */
const BLAMELESS = [
  ...["payment_method_unactivated", "payment_method_configuration_failures", "payment_method_not_available"],
  ...["capability_not_active", "testmode_charges_only"],
  ...["charge_exceeds_source_limit", "charge_exceeds_transaction_limit", "charge_exceeds_weekly_limit"],
];

type PaymentError = Partial<Record<"type" | "code" | "decline_code" | "advice_code" | "message", string>>;

export function declineOf(error: PaymentError | null): Failure {
  const code = error?.decline_code || error?.code || "generic_decline";
  if (code === NEEDS_AUTHENTICATION.code) return NEEDS_AUTHENTICATION;
  if (SUSPECT.includes(code)) return { code: "generic_decline", message: "The payment was declined.", decline: "hard" };
  const isHard = HARD.includes(code) || error?.advice_code === "do_not_try_again";
  const isBlameless = error?.type === "api_error" || BLAMELESS.includes(error?.code ?? code);
  const decline = isBlameless ? "none" : isHard ? "hard" : "soft";
  return { code, message: error?.message ?? "The payment was declined.", decline };
}

/** A method that cannot pay, such as a bank debit in another currency, is the customer's to replace. */
export function failureOf({ error, message }: Refusal): Failure {
  if (error.rawType === "card_error") return declineOf(error);
  const { code = "refused", param } = error;
  const isMethods = HARD.includes(code) || /payment_method|mandate/.test(`${code} ${param}`);
  return { code, message, decline: isMethods && !BLAMELESS.includes(code) ? "hard" : "none" };
}

export function failureView(stored: unknown): Schemas["PaymentFailure"] | null {
  const failure = stored as Failure | null;
  return failure && { code: failure.code, message: failure.message };
}
