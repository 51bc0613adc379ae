// Stripe for `appyard dev`: the stand-in, whose state is kept beside the database, unless test keys are given.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { emptyStripeBooks, type ServedMockStripe, serveMockStripe, type StripeBooks } from "../mock-stripe/index.js";
import type { Logger } from "../process/logger.js";
import { writePrivateFile } from "../process/private-file.js";
import { readSettings } from "../process/settings.js";
import { StartupError } from "../process/startup-error.js";
import { type ServerConfig, serverSettings } from "../server/index.js";
import { serveNear } from "./ports.js";

const pathIn = (dataDir: string): string => join(dataDir, "stripe.json");

const hasEveryPart = (value: unknown): boolean =>
  Object.keys(emptyStripeBooks()).every((part) => typeof (value as Record<string, unknown>)[part] === "object");

function readBooks(path: string): StripeBooks {
  if (!existsSync(path)) return emptyStripeBooks();
  try {
    return z.custom<StripeBooks>(hasEveryPart).parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    throw new StartupError(`${path} is damaged. Remove it, and mock Stripe will have no customers or payments.`);
  }
}

export function checkOwnKeys({ stripeSecretKey, dataDir }: ServerConfig, wantsStripe: boolean): void {
  if (stripeSecretKey === undefined) return;
  if (!wantsStripe) throw new StartupError("APPYARD_STRIPE_SECRET_KEY is set. Unset it for --no-stripe.");
  if (/^[sr]k_live_/.test(stripeSecretKey))
    throw new StartupError(
      "APPYARD_STRIPE_SECRET_KEY is a live key. Demo data must charge nobody, so give a test key.",
    );
  if (existsSync(pathIn(dataDir)))
    throw new StartupError(
      `${dataDir} has customers of mock Stripe, which the account of APPYARD_STRIPE_SECRET_KEY does not. Give another --data-dir.`,
    );
}

export function startStripe({ port: serverPort, dataDir }: ServerConfig, log: Logger): Promise<ServedMockStripe> {
  const path = pathIn(dataDir);
  const books = readBooks(path);
  let isSaving = false;
  // One request makes several changes. They are saved together, before it is answered.
  function onChange(): void {
    if (isSaving) return;
    isSaving = true;
    queueMicrotask(() => {
      isSaving = false;
      writePrivateFile(path, JSON.stringify(books));
    });
  }
  const onBreach = (message: string): void => log.error({ message }, "mock Stripe refused a request");
  return serveNear(serverPort, 2, (port) => serveMockStripe({ port, books, onChange, onBreach }));
}

export function withStripe(config: ServerConfig, stripe: ServedMockStripe | undefined): ServerConfig {
  if (!stripe) return config;
  const { stripeSecretKey, stripeWebhookSecret, stripeApiUrl } = readSettings(serverSettings, {}, stripe.settings);
  return { ...config, stripeSecretKey, stripeWebhookSecret, stripeApiUrl };
}
