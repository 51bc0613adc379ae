// `appyard dev`: the control plane, mock central, mock Stripe, operators and demo data, all on loopback in one process.
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { type Project, SERVICE_ACCOUNT_SCOPES } from "appyard/sdk";
import { readdress } from "../mock-central/billing.js";
import { type ServedMockCentral, serveMockCentral } from "../mock-central/index.js";
import type { Cleanup } from "../process/cleanup.js";
import { lockFolder } from "../process/folder-lock.js";
import { createLogger } from "../process/logger.js";
import { readSettings, type Settings } from "../process/settings.js";
import { aborted } from "../process/signals.js";
import { openDatabase, type ServerConfig, serverSettings, startServer, withFolderKey } from "../server/index.js";
import { startAgents } from "./agents.js";
import { runDemo } from "./demo.js";
import type { Dev } from "./dev.js";
import { removeDevFile, welcome, writeDevFile } from "./dev-file.js";
import { type DevState, openDevState } from "./dev-state.js";
import { devHosts, type hostSettings, NEW_ORGS_HOST, TOUR_HOST } from "./hosts.js";
import { operate, operateNewOrgs } from "./operators.js";
import { signInPeople } from "./people.js";
import { serveNear } from "./ports.js";
import { seedDemoProject } from "./seed.js";
import { ensureServiceKey } from "./service-keys.js";
import { checkOwnKeys, startStripe, withStripe } from "./stripe.js";

export interface DevOptions {
  config: ServerConfig;
  operator: boolean;
  stripe: boolean;
  hardware: Settings<typeof hostSettings>;
  demo: boolean;
  rolePicker: boolean;
  signal: AbortSignal;
}

async function startCentral({ port: serverPort, audience }: ServerConfig, state: DevState): Promise<ServedMockCentral> {
  const { signing_key: signingKey, central_books: books } = state.data;
  const serve = (port: number) => serveMockCentral({ port, audience, signingKey, books, onChange: state.save });
  const central = await serveNear(serverPort, 1, serve);
  for (const action of ["activate", "uninstall"] as const) central.setScenario("notebook", action, "redirect");
  return central;
}

function withCentral(config: ServerConfig, central: ServedMockCentral): ServerConfig {
  const mock = readSettings(serverSettings, {}, central.settings);
  const { centralIssuer, centralUrls, centralProof } = mock;
  const jwksEndpoints = new Map([...config.jwksEndpoints, ...mock.jwksEndpoints]);
  return { ...config, jwksEndpoints, centralIssuer, centralUrls, centralProof };
}

/** So the demo org can take any plan with no card, and is never suspended over a demo's invoice. */
async function letPayByTransfer({ state, people }: Dev, orgId: string): Promise<void> {
  if (state.data.pays_by_transfer) return;
  await people.platform_superadmin.client.admin.billing.updateTerms(orgId, { collection: "manual" });
  state.data.pays_by_transfer = true;
  state.save();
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
  { config, operator, stripe: wantsStripe, hardware, demo, rolePicker, signal }: DevOptions,
  defer: Cleanup,
): Promise<void> {
  const { dataDir } = config;
  checkOwnKeys(config, wantsStripe);
  defer(lockFolder(dataDir));
  removeDevFile(dataDir);
  defer(() => removeDevFile(dataDir));
  const log = createLogger(config.logLevel, createWriteStream(join(dataDir, "server.log"), { mode: 0o600 }));
  const hosts = await devHosts(hardware, log);
  const state = openDevState(dataDir);

  const central = await startCentral(config, state);
  defer(() => central.stop());
  const stripe = wantsStripe && config.stripeSecretKey === undefined ? await startStripe(config, log) : undefined;
  if (stripe) defer(() => stripe.stop());
  const db = await openDatabase(config, log);
  defer(() => db.close());
  // The flag takes hold once the demo data is in, since that goes through the same API.
  const serverConfig = {
    ...withStripe(withCentral(withFolderKey(config), central), stripe),
    host: "127.0.0.1",
    mutations: true,
  };
  serverConfig.invoicingFrom ??= state.data.invoicing_from;
  const server = await startServer(db, serverConfig, log);
  defer(() => server.stop());
  const { url } = server;
  serverConfig.publicUrl ??= url;
  // The port may have changed since the books were written.
  readdress(state.data.central_books, url);
  if (stripe) stripe.webhooks.endpoint = `${url}/api/v1/stripe/webhook`;
  const operators = [...hosts, TOUR_HOST, NEW_ORGS_HOST].map(({ name }) => name);
  const agents = await startAgents(dataDir, operators, log, defer);
  const dev: Dev = { url, dataDir, log, state, agents, people: await signInPeople(url, db, central) };

  if (demo) await runDemo(dev, stripe, signal);
  if (signal.aborted) return;
  const project = await demoProject(dev);
  if (wantsStripe) await letPayByTransfer(dev, project.org_id);
  serverConfig.mutations = config.mutations;
  if (rolePicker) serverConfig.demoUsers = Object.entries(dev.people).map(([name, { token }]) => ({ name, token }));
  for (const host of operator ? hosts : []) defer(await operate(dev, project.id, host));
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
    stripe_url: stripe?.url,
    stripe_control_token: stripe?.controlToken,
    stripe_dashboard_url: stripe?.dashboardUrl,
    org: { id: project.org_id, slug: "acme" },
    project: { id: project.id },
    tokens,
    agents,
  };
  writeDevFile(dataDir, file);
  console.log(welcome(dataDir, file));
  await aborted(signal);
}
