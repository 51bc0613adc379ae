// `appyard dev`: the control plane, mock central, an operator and demo data, all on loopback in one process.
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { type Project, SERVICE_ACCOUNT_SCOPES } from "appyard/sdk";
import { operatorFile } from "../agent/local-client.js";
import { readdress } from "../mock-central/billing.js";
import { type ServedMockCentral, serveMockCentral } from "../mock-central/index.js";
import {
  backupSettings,
  hostIdOf,
  openBareMetal,
  openTraefik,
  startOperator,
  traefikSettings,
} from "../operator/index.js";
import type { Cleanup } from "../process/cleanup.js";
import { lockFolder } from "../process/folder-lock.js";
import { createLogger, type Logger } from "../process/logger.js";
import { readSettings, type Settings } from "../process/settings.js";
import { aborted } from "../process/signals.js";
import { messageOf } from "../process/startup-error.js";
import { openDatabase, type ServerConfig, serverSettings, startServer, withFolderKey } from "../server/index.js";
import { type DevAgents, startAgents } from "./agents.js";
import { removeDevFile, welcome, writeDevFile } from "./dev-file.js";
import { type DevState, openDevState } from "./dev-state.js";
import { type DevHost, devHosts, type hostSettings, NEW_ORGS_HOST, TOUR_HOST } from "./hosts.js";
import { serveNewOrgs } from "./new-orgs.js";
import { type People, signInPeople } from "./people.js";
import { ensureProject, seedDemoProject } from "./seed.js";
import { ensureServiceKey } from "./service-keys.js";
import { runTour } from "./tour.js";

export interface DevOptions {
  config: ServerConfig;
  operator: boolean;
  hardware: Settings<typeof hostSettings>;
  demo: boolean;
  rolePicker: boolean;
  signal: AbortSignal;
}

interface Dev {
  url: string;
  dataDir: string;
  log: Logger;
  state: DevState;
  people: People;
  agents: DevAgents;
}

/** On the port after the server's, or on any if that one is taken. */
async function startCentral({ port: serverPort, audience }: ServerConfig, state: DevState): Promise<ServedMockCentral> {
  const { signing_key: signingKey, central_books: books } = state.data;
  const serve = (port: number) => serveMockCentral({ port, audience, signingKey, books, onChange: state.save });
  const central = await (serverPort === 0 ? serve(0) : serve(serverPort + 1).catch(() => serve(0)));
  for (const action of ["activate", "uninstall"] as const) central.setScenario("notebook", action, "redirect");
  return central;
}

function withCentral(config: ServerConfig, central: ServedMockCentral): ServerConfig {
  const mock = readSettings(serverSettings, {}, central.settings);
  const { centralIssuer, centralUrls, centralProof } = mock;
  const jwksEndpoints = new Map([...config.jwksEndpoints, ...mock.jwksEndpoints]);
  return { ...config, jwksEndpoints, centralIssuer, centralUrls, centralProof };
}

/** Returns the function that stops it, and its workloads with it. */
function runHost(
  { url, dataDir, log, agents }: Dev,
  token: string,
  folder: string,
  { name, hostname, devices }: DevHost,
): () => Promise<void> {
  const stop = new AbortController();
  const stateDir = join(dataDir, "operators", folder);
  const agentFile = operatorFile(agents.workloads.state, name);
  const traefik = openTraefik(readSettings(traefikSettings), () => hostIdOf(stateDir));
  const place = { stateDir, agentFile, bindHost: "127.0.0.1", traefik, hostname, devices };
  const adapter = openBareMetal({ ...place, ...readSettings(backupSettings), logger: log, suspendOnClose: true });
  const finished = startOperator({ url, token, adapter, logger: log, signal: stop.signal });
  const stopped = finished.catch((error: unknown) => console.error(`The operator has stopped: ${messageOf(error)}`));
  return () => {
    stop.abort();
    return stopped;
  };
}

async function operate(dev: Dev, project: Project, host: DevHost): Promise<() => Promise<void>> {
  const asPlatform = dev.people.platform_superadmin.client.project(project.id);
  const token = await ensureServiceKey(dev.url, dev.state, asPlatform, {
    display_name: host.account,
    scopes: ["operator"],
  });
  return runHost(dev, token, project.id + host.suffix, host);
}

function operateNewOrgs(dev: Dev): () => Promise<void> {
  const stop = new AbortController();
  const run = (token: string) => runHost(dev, token, NEW_ORGS_HOST.name, NEW_ORGS_HOST);
  const stopped = serveNewOrgs(dev.people.platform_superadmin.client, run, stop.signal).catch((error: unknown) =>
    console.error(`The operator of new orgs has stopped: ${messageOf(error)}`),
  );
  return () => {
    stop.abort();
    return stopped;
  };
}

/** A tour that fails, say on a policy that the user has set since, does not keep Appyard from starting. */
async function tour(dev: Dev, signal: AbortSignal): Promise<void> {
  console.log("An app's life, through the SDK:\n");
  try {
    const project = await ensureProject(dev.people, "tour", "Tour");
    const stopOperator = await operate(dev, project, TOUR_HOST);
    await runTour(dev, project.id, signal).finally(stopOperator);
  } catch (error) {
    if (!signal.aborted) console.error(`  The demo could not go on: ${messageOf(error)}`);
  }
  console.log();
}

async function demoProject({ state, people }: Dev): Promise<Project> {
  for await (const project of people.platform_superadmin.client.admin.projects.list()) {
    if (project.id === state.data.seeded_project_id) return project;
  }
  const project = await seedDemoProject(people);
  state.data.seeded_project_id = project.id;
  state.save();
  return project;
}

export async function runDev(
  { config, operator, hardware, demo, rolePicker, signal }: DevOptions,
  defer: Cleanup,
): Promise<void> {
  const { dataDir } = config;
  defer(lockFolder(dataDir));
  removeDevFile(dataDir);
  defer(() => removeDevFile(dataDir));
  const log = createLogger(config.logLevel, createWriteStream(join(dataDir, "server.log"), { mode: 0o600 }));
  const hosts = await devHosts(hardware, log);
  const state = openDevState(dataDir);

  const central = await startCentral(config, state);
  defer(() => central.stop());
  const db = await openDatabase(config, log);
  defer(() => db.close());
  // The flag takes hold once the demo data is in, since that goes through the same API.
  const serverConfig = { ...withCentral(withFolderKey(config), central), host: "127.0.0.1", mutations: true };
  serverConfig.invoicingFrom ??= state.data.invoicing_from;
  const server = await startServer(db, serverConfig, log);
  defer(() => server.stop());
  const { url } = server;
  serverConfig.publicUrl ??= url;
  // The port may have changed since the books were written.
  readdress(state.data.central_books, url);
  const operators = [...hosts, TOUR_HOST, NEW_ORGS_HOST].map(({ name }) => name);
  const agents = await startAgents(dataDir, operators, log, defer);
  const dev: Dev = { url, dataDir, log, state, agents, people: await signInPeople(url, db, central) };

  if (demo) await tour(dev, signal);
  if (signal.aborted) return;
  const project = await demoProject(dev);
  serverConfig.mutations = config.mutations;
  if (rolePicker) serverConfig.demoUsers = Object.entries(dev.people).map(([name, { token }]) => ({ name, token }));
  for (const host of operator ? hosts : []) defer(await operate(dev, project, host));
  if (operator) defer(operateNewOrgs(dev));

  const service_account = await ensureServiceKey(
    url,
    state,
    dev.people.platform_superadmin.client.project(project.id),
    {
      display_name: "Demo service account",
      scopes: [...SERVICE_ACCOUNT_SCOPES],
    },
  );
  const tokens = {
    ...Object.fromEntries(Object.entries(dev.people).map(([name, { token }]) => [name, token])),
    service_account,
  };
  const file = {
    url,
    central_url: central.url,
    central_control_token: central.controlToken,
    org: { id: project.org_id, slug: "acme" },
    project: { id: project.id },
    tokens,
    agents,
  };
  writeDevFile(dataDir, file);
  console.log(welcome(dataDir, file));
  await aborted(signal);
}
