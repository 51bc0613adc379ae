// A stand-in for the part of Stripe that Appyard uses, written from Stripe's docs and types.
export { emptyStripeBooks, type StripeBooks } from "./account.js";
export { type ServedMockStripe, serveMockStripe } from "./serve.js";
export { createMockStripe, type MockStripe, type MockStripeOptions } from "./stripe.js";
export { TEST_METHODS } from "./test-methods.js";
