// The system under test, on loopback: PostgreSQL, three replicas, an operator for each project, agents and central.
import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { promisify } from "node:util";
import { Appyard } from "appyard/sdk";
import { operatorFile } from "../../../src/agent/local-client.js";
import { type MockCentral, serveMockCentral } from "../../../src/mock-central/index.js";
import { BIN } from "../../bench/server.js";
import { startPgBouncer } from "../../services/pgbouncer.js";
import { freePort, type Postgres, startPostgres } from "../../services/postgres.js";
import { isOk } from "../../services/program.js";
import { agentState, prepareAgents } from "./agents.js";
import { Service, type Site } from "./service.js";
import { seedTenants, type Tenant } from "./tenants.js";
import { endWorkloads, markOf } from "./workloads.js";

const PROJECTS = ["north", "south", "west"];

export interface Cluster {
  site: Site;
  postgres: Postgres;
  central: MockCentral;
  urls: string[];
  platformToken: string;
  /** A platform admin's client of each replica. */
  platform: [Appyard, ...Appyard[]];
  tenants: Tenant[];
  services: Record<"replica" | "operator" | "agent", Service[]>;
}

export const operatorState = ({ folder }: Site, { name }: Tenant): string => join(folder, `operator-${name}`);

function replicaOf(site: Site, index: number, url: string, settings: Record<string, string>): Service {
  const env = {
    ...settings,
    PORT: new URL(url).port,
    APPYARD_PUBLIC_URL: url,
    // Low enough that clients and operators are turned away now and then.
    APPYARD_RATE_LIMIT: "150",
    APPYARD_MAX_REQUESTS: "128",
  };
  const isUp = () => isOk(`${url}/readyz`);
  return new Service(site, { name: `replica-${index + 1}`, args: ["serve"], env: () => env, isUp });
}

function operatorOf(site: Site, tenant: Tenant, index: number, urls: string[]): Service {
  let turn = index;
  const env = () => ({
    // Each of its lives is with the next replica.
    APPYARD_URL: urls[turn++ % urls.length] as string,
    APPYARD_TOKEN: tenant.operatorToken,
    APPYARD_OPERATOR_STATE_DIR: operatorState(site, tenant),
    APPYARD_OPERATOR_AGENT_FILE: operatorFile(agentState(site, "consumer"), tenant.name),
    // Short, so that leases lapse under a living operator too.
    APPYARD_OPERATOR_LEASE_SECONDS: "3",
    APPYARD_OPERATOR_HEALTH_INTERVAL_SECONDS: "2",
  });
  const isUp = () => Promise.resolve(true);
  return new Service(site, { name: `operator-${tenant.name}`, args: ["operator"], env, isUp });
}

/** Waits for all before it throws, so that none is still starting when the cleanup begins. */
export async function startAll(services: Service[]): Promise<void> {
  const starts = services.map((service) => service.start());
  await Promise.allSettled(starts);
  await Promise.all(starts);
}

export async function startCluster(site: Site): Promise<Cluster> {
  const { defer } = site;
  // Deferred first, so that it runs once no operator is left to start another.
  defer(() => endWorkloads(site));
  const postgres = await startPostgres();
  defer(() => postgres.stop());
  const pooled = {
    DATABASE_URL: await startPgBouncer(postgres.url, 10, defer),
    APPYARD_DATABASE_DIRECT_URL: postgres.url,
  };
  const central = await serveMockCentral();
  defer(() => central.stop());
  for (const action of ["activate", "uninstall"] as const) central.setScenario("paid", action, "redirect");

  const direct = { DATABASE_URL: postgres.url, APPYARD_ENCRYPTION_KEY: randomBytes(32).toString("hex") };
  const { stdout } = await promisify(execFile)(process.execPath, [BIN, "bootstrap"], { env: direct });
  const platformToken = stdout.trim();
  const urls: string[] = [];
  const replica: Service[] = [];
  for (const [index, database] of [direct, direct, { ...direct, ...pooled }].entries()) {
    const url = `http://127.0.0.1:${await freePort()}`;
    urls.push(url);
    replica.push(replicaOf(site, index, url, { ...central.settings, ...database }));
  }
  const agent = await prepareAgents(site, PROJECTS);
  await startAll([...replica, ...agent]);

  const platform = urls.map((url) => new Appyard({ url, token: platformToken, maxRetries: 8 })) as Cluster["platform"];
  const tenants = await seedTenants(platform[0], central, PROJECTS, markOf(site));
  const operator = tenants.map((tenant, index) => operatorOf(site, tenant, index, urls));
  await startAll(operator);
  return { site, postgres, central, urls, platformToken, platform, tenants, services: { replica, operator, agent } };
}
