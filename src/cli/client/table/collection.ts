import { type Nouns, orgOrPlatform } from "./types.js";

const NO_SUM = { amount: undefined, currency: undefined };

export const collection: Nouns = {
  collection: {
    summary: "how an org pays through Stripe, and what it has not paid",
    examples: ["collection get --org acme", "collection remove-payment-method --org acme", "collection status"],
    verbs: {
      get: { calls: { org: "getCollection", platform: "getCustomerCollection" } },
      "remove-payment-method": {
        calls: "removePaymentMethod",
        confirm: "Invoices must then be paid by hand, or the org is suspended.",
      },
      status: { calls: "getStripeStatus" },
    },
  },
  checkout: {
    summary: "Stripe's pages, on which a person saves a payment method or pays",
    examples: [
      "checkout save-payment-method --org acme --wait",
      "checkout top-up --org acme --amount 100 --currency EUR --field url",
      "checkout pay INV-000017 --org acme --save-payment-method --wait",
    ],
    verbs: {
      "save-payment-method": {
        calls: "createCheckout",
        summary: "Get the page that saves the org's payment method",
        fixed: { purpose: "payment_method", amount: undefined, invoice_id: undefined, save_payment_method: undefined },
        wait: "stripeCheckout",
      },
      "top-up": {
        calls: "createCheckout",
        summary: "Get the page that buys prepaid credit",
        fixed: { purpose: "top_up", invoice_id: undefined },
        wait: "stripeCheckout",
      },
      pay: {
        calls: "createCheckout",
        summary: "Get the page that pays an invoice by hand",
        args: ["invoice_id"],
        fixed: { purpose: "invoice", ...NO_SUM },
        wait: "stripeCheckout",
      },
      get: { calls: "getCheckout" },
    },
  },
  payment: {
    summary: "payments through Stripe, those that failed, and refunds",
    examples: [
      "payment list --platform --status failed",
      "payment list --org acme --invoice INV-000017",
      "payment refund $ATTEMPT_ID --amount 20 --reason 'The outage' --idempotency-key outage-acme",
    ],
    verbs: {
      list: { calls: orgOrPlatform("list", "PaymentAttempts") },
      get: { calls: orgOrPlatform("get", "PaymentAttempt") },
      refund: { calls: "createRefund", stakes: "refund" },
    },
  },
};
