// Puts the stand-in together. The same handlers intercept requests in a test and answer them on a real port.
import type { RequestHandler } from "msw";
import { Account, emptyStripeBooks, newId, type StripeBooks } from "./account.js";
import type { Faults } from "./api/faults.js";
import { apiHandlers } from "./api/handlers.js";
import { liveKeyOf } from "./api/keys.js";
import { type Controls, controlsOf } from "./controls.js";
import { checkoutPage } from "./pages/checkout.js";
import { Webhooks } from "./webhooks.js";

export interface MockStripeOptions {
  /** The address that its handlers answer under. */
  url: string;
  /** A key of test mode. By default it makes one, as it does the webhooks' secret. */
  secretKey?: string;
  webhookSecret?: string;
  webhookUrl?: string;
  /** Its clock, in milliseconds. */
  now?: () => number;
  /** Its state, which it changes in place. */
  books?: StripeBooks;
  /** Called after each change to the books. */
  onChange?: () => void;
  /** Called for each request that Stripe's types do not allow, or that the stand-in does not model. */
  onBreach?: (message: string) => void;
}

export interface MockStripe extends Controls {
  url: string;
  handlers: RequestHandler[];
  /** The settings that make an Appyard server use it. */
  settings: Record<`APPYARD_STRIPE_${"SECRET_KEY" | "WEBHOOK_SECRET" | "API_URL"}`, string>;
  /** The key of its live mode, which has objects of its own. */
  liveKey: string;
  faults: Faults;
  webhooks: Webhooks;
}

export function createMockStripe({
  url,
  secretKey = newId("sk_test"),
  webhookSecret = newId("whsec"),
  webhookUrl,
  now = Date.now,
  books = emptyStripeBooks(),
  onChange = () => {},
  onBreach = () => {},
}: MockStripeOptions): MockStripe {
  const account = new Account(url, books, now, onChange);
  const faults: Faults = { condition: "up", slowMs: 0 };
  return {
    ...controlsOf(account),
    url,
    handlers: [...apiHandlers({ account, secretKey, faults, onBreach }), checkoutPage(account)],
    settings: {
      APPYARD_STRIPE_SECRET_KEY: secretKey,
      APPYARD_STRIPE_WEBHOOK_SECRET: webhookSecret,
      APPYARD_STRIPE_API_URL: url,
    },
    liveKey: liveKeyOf(secretKey),
    faults,
    webhooks: new Webhooks(account, webhookSecret, webhookUrl),
  };
}
