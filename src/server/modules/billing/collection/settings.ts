import { z } from "zod";
import { baseUrl, type Setting, type Settings, wholeNumber } from "../../../../process/settings.js";
import type { InvoicingConfig } from "../invoices/index.js";

const secretKey = z
  .string()
  .refine((key) => !key.startsWith("pk_"), "is a publishable key. Give the secret key, which begins with sk_ or rk_")
  .refine((key) => !key.startsWith("whsec_"), "is a webhook's secret, which belongs in APPYARD_STRIPE_WEBHOOK_SECRET")
  .regex(/^[sr]k_(test|live)_\w+$/, "must be a key of Stripe's, such as sk_test_… or rk_live_…");

const webhookSecret = z
  .string()
  .refine((secret) => !/^[spr]k_/.test(secret), "is an API key. Give the endpoint's secret, which begins with whsec_")
  .regex(/^whsec_\S+$/, "must be the signing secret of a webhook endpoint, which begins with whsec_");

const RISING_DAYS = "must be up to 8 rising numbers of days from 1 to 365, such as 1,3,7, or none";

const retryDays = z
  .string()
  .regex(/^(none|\d{1,3}(\s*,\s*\d{1,3}){0,7})$/, RISING_DAYS)
  .transform((text) => (text === "none" ? [] : text.split(",").map(Number)))
  .refine((days) => days.every((day, at) => day > (days[at - 1] ?? 0) && day <= 365), RISING_DAYS);

export const collectionSettings = {
  stripeSecretKey: { env: "APPYARD_STRIPE_SECRET_KEY", secret: true, schema: secretKey.optional() },
  stripeWebhookSecret: { env: "APPYARD_STRIPE_WEBHOOK_SECRET", secret: true, schema: webhookSecret.optional() },
  stripeApiUrl: {
    env: "APPYARD_STRIPE_API_URL",
    schema: baseUrl.refine((url) => /^https?:\/\/[^/]+$/.test(url), "must have no path").optional(),
  },
  stripeTimeoutSeconds: { env: "APPYARD_STRIPE_TIMEOUT_SECONDS", schema: wholeNumber(1, 80).default(15) },
  paymentRetryDays: { env: "APPYARD_PAYMENT_RETRY_DAYS", schema: retryDays.default([1, 3, 7]) },
  unpaidGraceDays: { env: "APPYARD_UNPAID_GRACE_DAYS", schema: wholeNumber(0, 365).default(14) },
} satisfies Record<string, Setting>;

export type CollectionConfig = Settings<typeof collectionSettings> &
  InvoicingConfig & { publicUrl: string | undefined };

export const collectionConflicts = (config: CollectionConfig): (string | false)[] => [
  config.stripeSecretKey !== undefined &&
    !config.stripeWebhookSecret &&
    "APPYARD_STRIPE_WEBHOOK_SECRET must be set, since APPYARD_STRIPE_SECRET_KEY is.",
  (config.stripeWebhookSecret ?? config.stripeApiUrl) !== undefined &&
    !config.stripeSecretKey &&
    `APPYARD_STRIPE_SECRET_KEY must be set, since APPYARD_STRIPE_${config.stripeWebhookSecret ? "WEBHOOK_SECRET" : "API_URL"} is.`,
];
