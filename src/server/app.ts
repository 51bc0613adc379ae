// Wires the modules to the database and to HTTP.
import { listen } from "../process/listen.js";
import type { Logger } from "../process/logger.js";
import { runTasks, type Task } from "./background.js";
import type { ServerConfig } from "./config.js";
import { type Database, maintainEmbedded } from "./db/index.js";
import type { Handlers } from "./handler.js";
import { closeHttpServer, createHttpServer } from "./http/index.js";
import {
  createAuthenticator,
  createJwtVerifier,
  createSignatureVerifier,
  type VerifySigned,
} from "./modules/access/index.js";
import { artifactHandlers } from "./modules/artifacts/index.js";
import { auditHandlers } from "./modules/audit/index.js";
import { catalogHandlers } from "./modules/catalog/index.js";
import { eventHandlers, placeEvents } from "./modules/events/index.js";
import { fleetOperatorHandlers } from "./modules/fleet-operators/index.js";
import { advanceFleetUpgrades, fleetUpgradeHandlers } from "./modules/fleet-upgrades/index.js";
import { identityHandlers } from "./modules/identity/index.js";
import { installHandlers } from "./modules/installs/index.js";
import { INSTANCE_SECRETS, instanceHandlers, reviewInstances, settlePromiseOrGate } from "./modules/instances/index.js";
import { memberHandlers } from "./modules/members/index.js";
import { membershipHandlers } from "./modules/memberships/index.js";
import { policyHandlers } from "./modules/policy/index.js";
import { promiseHandlers, timeOutPromises } from "./modules/promises/index.js";
import { createRegistry, type Registry, registryHandlers } from "./modules/registry/index.js";
import { createKeyring, type Keyring, reseal } from "./modules/secrets/index.js";
import { sharedRuntimeHandlers } from "./modules/shared-runtimes/index.js";
import { systemHandlers } from "./modules/system/index.js";
import { tenancyHandlers } from "./modules/tenancy/index.js";
import { readInbox, sweepInbox, WEBHOOK_SECRETS, webhookHandlers } from "./modules/webhook-sources/index.js";
import { workHandlers } from "./modules/work/index.js";
import { retention } from "./retention.js";

export interface RunningServer {
  url: string;
  /** Ends open waits, finishes the requests in flight, and leaves the database open. */
  stop(): Promise<void>;
}

/** What modules are handed, beside a request. */
interface Parts {
  db: Database;
  config: ServerConfig;
  log: Logger;
  verifySigned: VerifySigned;
  keyring: Keyring;
  registry: Registry | undefined;
}

const allHandlers = ({ db, config, verifySigned, keyring, registry }: Parts): Handlers => ({
  ...installHandlers({ db, config, verifySigned }),
  // Instances and webhooks are built on promises, so what promises need of them is handed in.
  ...promiseHandlers({ settle: settlePromiseOrGate, readInbox }),
  ...instanceHandlers(config, keyring, readInbox),
  ...webhookHandlers({ db, config, keyring }),
  ...workHandlers(keyring, registry),
  ...artifactHandlers(registry),
  ...registryHandlers(db, registry),
  ...memberHandlers(config),
  ...sharedRuntimeHandlers(keyring),
  ...fleetUpgradeHandlers,
  ...fleetOperatorHandlers,
  ...eventHandlers,
  ...catalogHandlers,
  ...policyHandlers,
  ...tenancyHandlers,
  ...membershipHandlers,
  ...identityHandlers,
  ...auditHandlers,
  ...systemHandlers(db),
});

const allTasks = ({ db, config, keyring, registry, log }: Parts): Task[] => [
  { name: "time promises out", everyMs: 500, run: () => timeOutPromises(db, settlePromiseOrGate) },
  // Only a crash between storing a delivery or a promise and looking for the other leaves this anything to do.
  { name: "sweep the inbox", everyMs: 15_000, run: () => sweepInbox(db) },
  {
    name: "reseal secrets",
    everyMs: 60_000,
    run: () => reseal(db.prisma, keyring, [WEBHOOK_SECRETS, ...INSTANCE_SECRETS], log),
  },
  { name: "retention", everyMs: 60_000, run: () => retention(db.prisma, config, log) },
  { name: "review instances", everyMs: 500, run: () => reviewInstances(db) },
  {
    name: "advance fleet upgrades",
    everyMs: 500,
    run: async () => config.mutations && advanceFleetUpgrades(db, keyring),
  },
  { name: "renew the Vault token", everyMs: 60_000, run: async () => registry?.keepVaultToken() },
  // Readers of the feed do this too. The timer only keeps them from finding a long backlog.
  { name: "place events", everyMs: 1_000, run: () => placeEvents(db.prisma) },
  ...(db.embedded ? [{ name: "maintain the database", everyMs: 300_000, run: () => maintainEmbedded(db) }] : []),
];

export async function startServer(db: Database, config: ServerConfig, log: Logger): Promise<RunningServer> {
  const stopping = new AbortController();
  const verifySigned = createSignatureVerifier(config);
  const parts = {
    db,
    config,
    log,
    verifySigned,
    keyring: createKeyring(config.encryptionKeys),
    registry: createRegistry(config),
  };
  const server = createHttpServer({
    db,
    log,
    handlers: allHandlers(parts),
    authenticate: createAuthenticator(db.prisma, createJwtVerifier(verifySigned, config.centralIssuer)),
    config,
    stopping: stopping.signal,
  });
  const url = await listen(server, config.host, config.port);
  const tasks = runTasks(allTasks(parts), log, stopping.signal);
  return {
    url,
    async stop() {
      stopping.abort();
      await Promise.all([closeHttpServer(server), tasks]);
    },
  };
}
