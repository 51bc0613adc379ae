// What modules are handed, beside a request.
import type { Logger } from "../process/logger.js";
import type { ServerConfig } from "./config.js";
import type { Database } from "./db/index.js";
import { Metrics } from "./metrics.js";
import { createCollector } from "./modules/billing/collection/index.js";
import { createSignatureVerifier } from "./modules/identity/access/index.js";
import { createRegistry } from "./modules/catalog/registry/index.js";
import { printInvoice } from "./modules/billing/invoice-pdf/index.js";
import { Mailer } from "./modules/signals/mail/index.js";
import { createRelay } from "./modules/signals/relay/index.js";
import { createKeyring } from "./modules/platform/secrets/index.js";
import { Dispatcher, Sender } from "./modules/signals/webhook-subscriptions/index.js";

export function createParts(
  db: Database,
  config: ServerConfig,
  log: Logger,
  signals: Record<"draining" | "stopping", AbortSignal>,
) {
  const surroundings = { db, log, ...signals, metrics: new Metrics() };
  const keyring = createKeyring(config.encryptionKeys);
  const sender = new Sender(config);
  return {
    ...surroundings,
    config,
    keyring,
    sender,
    verifySigned: createSignatureVerifier(config),
    registry: createRegistry(config),
    mailer: new Mailer(surroundings, config, keyring, printInvoice),
    collector: createCollector({ db, log, config, stopping: signals.stopping }),
    relay: createRelay(db, config),
    dispatcher: new Dispatcher(surroundings, keyring, sender),
  };
}

export type Parts = ReturnType<typeof createParts>;
