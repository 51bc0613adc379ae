// Stripe's test cards and test IBANs, and what each does.
import type { Decline } from "./objects.js";

const cardError = (code: Decline["code"], decline_code: string, message: string, retry = false): Decline => ({
  type: "card_error",
  code,
  decline_code,
  advice_code: retry ? "try_again_later" : "do_not_try_again",
  message,
});

export const DECLINES = {
  declines: cardError("card_declined", "generic_decline", "Your card was declined.", true),
  insufficient_funds: cardError("card_declined", "insufficient_funds", "Your card has insufficient funds.", true),
  stolen: cardError("card_declined", "stolen_card", "Your card was declined."),
  expired: cardError("expired_card", "expired_card", "Your card has expired."),
  needs_authentication: {
    type: "card_error",
    code: "authentication_required",
    decline_code: "authentication_required",
    message: "Your card was declined. This transaction requires authentication.",
  },
} satisfies Record<string, Decline>;

export const AUTHENTICATION_FAILED: Decline = {
  type: "invalid_request_error",
  code: "payment_intent_authentication_failure",
  message: "The provided payment method has failed authentication.",
};

export const DEBIT_FAILED: Decline = {
  type: "card_error",
  code: "insufficient_funds",
  message: "The customer's account has insufficient funds to cover this payment.",
};

export const BEHAVIOURS = [
  "succeeds",
  "declines",
  "insufficient_funds",
  "stolen",
  "expired",
  "needs_authentication",
  "requires_action",
  "processing",
  "disputed",
  "refund_fails",
] as const;

/** What a payment with a method does. `requires_action` waits for its customer even when they are said to be away. */
export type Behaviour = (typeof BEHAVIOURS)[number];

export interface TestMethod {
  number: string;
  type: "card" | "link" | "sepa_debit" | "ideal";
  behaviour: Behaviour;
  label: string;
}

const card = (number: string, behaviour: Behaviour, label: string): TestMethod => ({
  number,
  type: "card",
  behaviour,
  label,
});

export const TEST_METHODS = {
  succeeds: card("4242424242424242", "succeeds", "Succeeds"),
  declines: card("4000000000000002", "declines", "Is declined"),
  insufficient_funds: card("4000000000009995", "insufficient_funds", "Has insufficient funds"),
  declines_later: card("4000000000000341", "declines", "Is saved, but declines each payment"),
  needs_authentication: card("4000002760003184", "needs_authentication", "Always needs authentication"),
  disputed: card("4000000000000259", "disputed", "Succeeds, and is disputed"),
  refund_fails: card("4000000000005126", "refund_fails", "Succeeds, but a refund fails"),
  processing: {
    number: "AT321904300235473204",
    type: "sepa_debit",
    behaviour: "processing",
    label: "Bank debit that takes time",
  },
  link: { number: "link", type: "link", behaviour: "succeeds", label: "Succeeds, from Stripe's wallet" },
  ideal: { number: "ideal", type: "ideal", behaviour: "succeeds", label: "Succeeds, and is saved as a bank debit" },
} satisfies Record<string, TestMethod>;

export type TestMethodName = keyof typeof TEST_METHODS;

export const declineOf = (behaviour: Behaviour): Decline | undefined =>
  (DECLINES as Partial<Record<Behaviour, Decline>>)[behaviour];
