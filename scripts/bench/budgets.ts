// What an enforced budget and a spending limit cost a create. Orgs with and without them take turns on one server.
import type { Cleanup } from "../../src/process/cleanup.js";
import { startPostgres } from "../services/postgres.js";
import { httpDriver, median, RUN_SECONDS, runsOf } from "./driver.js";
import { createInstance, PROJECTS } from "./instances.js";
import { print } from "./print.js";
import { type BenchProject, seedProjects, startAppyard } from "./server.js";

const PAIRS = 7;

export async function measureBudgets(defer: Cleanup): Promise<{ loss: number }> {
  const postgres = await startPostgres();
  defer(() => postgres.stop());
  const server = await startAppyard(postgres.url, defer);
  const http = httpDriver(server.url);
  defer(() => http.close());
  const { admin } = server;
  const projects = await seedProjects(server, 2 * PROJECTS);
  const [free, limited] = [projects.slice(0, PROJECTS), projects.slice(PROJECTS)];
  await admin.admin.billing.createRate({ unit: "instance_seconds", price: "0.10", per: 3600, currency: "EUR" });
  for (const { id } of limited) {
    const project = admin.project(id);
    const { org_id } = await project.budget.put({ amount: "1000", currency: "EUR", enforce: true });
    await admin.admin.billing.updateTerms(org_id, { currency: "EUR", spending_limit: "5000" });
  }

  const runIn = (own: BenchProject[]) =>
    runsOf((sequence) => createInstance(http, own[sequence % own.length] as BenchProject), RUN_SECONDS / 2);
  const runs = { without: runIn(free), with: runIn(limited) };
  const pairs = [];
  // The first pair only warms up. The order alternates, since the tables grow.
  for (let pair = 0; pair <= PAIRS; pair++) {
    const rates = { without: 0, with: 0 };
    for (const side of pair % 2 ? (["with", "without"] as const) : (["without", "with"] as const))
      rates[side] = await runs[side]();
    if (pair > 0) pairs.push(rates);
  }
  const losses = pairs.map((rates) => 100 * (1 - rates.with / rates.without));
  print("create an instance, with no limit", median(pairs.map((rates) => rates.without)), "per s");
  print("  with an enforced budget and a spending limit", median(pairs.map((rates) => rates.with)), "per s");
  const loss = print(`the loss, as the median of ${PAIRS} pairs`, median(losses), "%", 1);
  print("  the least", Math.min(...losses), "%", 1);
  print("  the most", Math.max(...losses), "%", 1);
  return { loss };
}
