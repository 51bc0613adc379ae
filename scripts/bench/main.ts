// `npm run bench`. docs/benchmark.md has the method and the current figures.
import { type Cleanup, withCleanup } from "../../src/process/cleanup.js";
import { startPostgres } from "../services/postgres.js";
import { measureAgents, NEEDS } from "./agents.js";
import { httpDriver } from "./driver.js";
import { measureInstances } from "./instances.js";
import { measurePgbench } from "./pgbench.js";
import { measureOpenWaits, measurePromises, OPEN_WAITS } from "./promises.js";
import { seedProjects, startAppyard } from "./server.js";
import { measureWebhooks } from "./webhooks.js";

function print(what: string, value: number, unit: string, digits = 0): void {
  console.log(`${what.padEnd(44)}${value.toFixed(digits).padStart(8)} ${unit}`);
}

async function measureServer(defer: Cleanup): Promise<void> {
  const postgres = await startPostgres();
  defer(() => postgres.stop());
  const limit = await measurePgbench(postgres.url);
  print("pgbench, three inserts", limit, "per s");

  const server = await startAppyard(postgres.url, defer);
  const http = httpDriver(server.url);
  defer(() => http.close());
  const projects = await seedProjects(server, 32);
  const spread = await measureInstances(http, projects);
  print("create an instance, over 32 projects", spread.create, "per s");
  print("  as a share of pgbench", spread.create / limit, "", 2);
  print("read an instance, over 32 projects", spread.read, "per s");
  const deliveries = await measureWebhooks(server);
  print("deliver a webhook", deliveries, "per s");
  print("  as a share of creates", deliveries / spread.create, "", 2);
  const single = await measureInstances(http, projects.slice(0, 1));
  print("create an instance, in one project", single.create, "per s");
  print("read an instance, in one project", single.read, "per s");
  print("promise: create, wait, resolve by key, wake", await measurePromises(server.url, projects), "per s");
  print("the server's peak memory", server.memory("peak"), "MB");

  // On a new server, whose heap has no room to spare from the work above.
  const fresh = await startAppyard(postgres.url, defer);
  print(`${OPEN_WAITS} open waits, above none`, await measureOpenWaits(fresh, projects), "MB");
}

async function measureAgent(defer: Cleanup): Promise<void> {
  const { runs, seconds, idleMb } = await measureAgents(defer);
  print(`${NEEDS} needs at once`, runs, "handler runs");
  print("  all met in", seconds, "s", 1);
  print("the larger agent, idle afterwards", idleMb, "MB");
}

const PARTS = { server: measureServer, agent: measureAgent };
const chosen = Object.entries(PARTS).filter(([name]) => process.argv.includes(name));
for (const [, measure] of chosen.length > 0 ? chosen : Object.entries(PARTS)) await withCleanup(measure);
