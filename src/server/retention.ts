// The one loop that prunes whatever expires. Nothing relies on it for correctness: readers check expiry themselves.
import type { Logger } from "../process/logger.js";
import { type Client, PRUNE_BATCH } from "./db/index.js";
import { pruneEvents } from "./modules/signals/events/index.js";
import { pruneProjectKeys } from "./modules/runtime/fleet-operators/index.js";
import { pruneKeys, pruneReplies } from "./modules/platform/idempotency/index.js";
import { pruneNonces, prunePendingActivations } from "./modules/billing/installs/index.js";
import { pruneMail } from "./modules/signals/mail/index.js";
import { prunePromises } from "./modules/signals/promises/index.js";
import { pruneRegistryCredentials } from "./modules/catalog/registry/index.js";
import { pruneFailures } from "./modules/signals/timeline/index.js";
import { pruneDeliveries, pruneSecrets } from "./modules/signals/webhook-sources/index.js";
import { pruneOutboundDeliveries } from "./modules/signals/webhook-subscriptions/index.js";
import { pruneFailureLogs, pruneLogReads } from "./modules/runtime/logs/index.js";
import { pruneBackups } from "./modules/runtime/backups/index.js";
import { pruneLeases } from "./modules/runtime/work/index.js";

/** Prunes one batch of each kind, and returns whether there may be more. */
export async function retention(db: Client, config: { eventRetentionDays: number }, log: Logger): Promise<boolean> {
  const pruned = {
    nonces: await pruneNonces(db),
    pending_activations: await prunePendingActivations(db),
    idempotency_keys: await pruneKeys(db),
    idempotent_replies: await pruneReplies(db),
    promises: await prunePromises(db, config.eventRetentionDays),
    webhook_deliveries: await pruneDeliveries(db, config.eventRetentionDays),
    outbound_deliveries: await pruneOutboundDeliveries(db, config.eventRetentionDays),
    mails: await pruneMail(db, config.eventRetentionDays),
    failed_requests: await pruneFailures(db, config.eventRetentionDays),
    webhook_secrets: await pruneSecrets(db),
    registry_credentials: await pruneRegistryCredentials(db),
    project_keys: await pruneProjectKeys(db),
    backups: await pruneBackups(db),
    leases: await pruneLeases(db),
    log_reads: await pruneLogReads(db),
    failure_logs: await pruneFailureLogs(db, config.eventRetentionDays),
    events: await pruneEvents(db, config.eventRetentionDays),
  };
  const most = Math.max(...Object.values(pruned));
  log[most > 0 ? "info" : "debug"]({ pruned }, "retention");
  return most === PRUNE_BATCH;
}
