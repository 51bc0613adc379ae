// Closing last month, which is posting it and invoicing it, against posting the same records with another build.
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { type Cleanup, withCleanup } from "../../src/process/cleanup.js";
import { type Postgres, startPostgres } from "../services/postgres.js";
import { addLines, addMonth, PERIOD, RECORDS_EACH, subscribeAll } from "./closing-data.js";
import { print } from "./print.js";
import { BIN, type BenchServer, startAppyard } from "./server.js";

const ORGS = Number(process.env.BENCH_ORGS ?? 1_000);

interface Stage {
  server: BenchServer;
  db: pg.Client;
}

let databases = 0;

function onStage<T>(postgres: Postgres, bin: string, orgs: number, measure: (stage: Stage) => Promise<T>): Promise<T> {
  return withCleanup(async (defer) => {
    const connect = async (url: string) => {
      const client = new pg.Client(url);
      await client.connect();
      defer(() => client.end());
      return client;
    };
    const name = `closing_${++databases}`;
    await (await connect(postgres.url)).query(`CREATE DATABASE ${name}`);
    const url = new URL(name, postgres.url).href;
    const server = await startAppyard(url, defer, { bin, settings: { APPYARD_INVOICING_FROM: PERIOD } });
    const db = await connect(url);
    await addMonth(server, db, orgs);
    return measure({ server, db });
  });
}

const secondsSince = (start: number): number => (performance.now() - start) / 1000;

/** Returns when the posting began. */
async function post({ server, db }: Stage): Promise<number> {
  await db.query("ANALYZE");
  await db.query("INSERT INTO billing_periods (period) VALUES ($1)", [PERIOD]);
  const start = performance.now();
  await server.admin.admin.billing.post(PERIOD);
  return start;
}

async function close(stage: Stage, orgs: number) {
  const start = await post(stage);
  const posted = secondsSince(start);
  const count = async (rows: string) => (await stage.db.query(`SELECT FROM ${rows}`)).rowCount;
  while (!(await count("invoiced_periods WHERE NOT EXISTS (SELECT FROM queued_invoices)"))) await sleep(25);
  const seconds = secondsSince(start);
  if ((await count("invoices")) !== orgs) throw new Error("Not every org has one invoice.");
  return { posted, seconds, memory: stage.server.memory("peak") };
}

async function measureLongInvoice({ server, db }: Stage): Promise<void> {
  const orgId = await addLines(db, ORGS * RECORDS_EACH);
  const { invoices } = server.admin.admin;
  let start = performance.now();
  const [invoice] = (await invoices.issue(orgId)).items;
  if (!invoice) throw new Error("No invoice was issued.");
  print(`issue one invoice of ${invoice.line_count} lines`, secondsSince(start), "s", 1);
  start = performance.now();
  const lines = await invoices.listLines(invoice.id, { limit: 200 }).toArray();
  print(`  read its ${lines.length} lines`, secondsSince(start), "s", 1);
  print("  the server's peak memory", server.memory("peak"), "MB");
}

/** `against` is the folder of another clone, which has been built. */
export async function measureClosing(against: string | undefined, defer: Cleanup): Promise<void> {
  const postgres = await startPostgres();
  defer(() => postgres.stop());
  const records = (orgs: number) => `${orgs * RECORDS_EACH} records`;
  const before =
    against &&
    print(
      `the other build posts ${records(ORGS)}`,
      await onStage(postgres, join(resolve(against), "bin/appyard.js"), ORGS, async (stage) =>
        secondsSince(await post(stage)),
      ),
      "s",
      1,
    );
  for (const pricing of ["rates", "plans"]) {
    const closeWith = (orgs: number) =>
      onStage(postgres, BIN, orgs, async (stage) => {
        if (pricing === "plans") await subscribeAll(stage.server, stage.db);
        return close(stage, orgs);
      });
    const fewer = Math.ceil(ORGS / 4);
    const [small, full] = [await closeWith(fewer), await closeWith(ORGS)];
    print(`on ${pricing}, close ${ORGS} orgs and ${records(ORGS)}`, full.seconds, "s", 1);
    print("  of which posting", full.posted, "s", 1);
    if (before) print("  against the other build's posting", full.seconds / before, "times", 2);
    print(`  against ${records(fewer)}`, full.seconds / small.seconds, "times", 2);
    print("  the server's peak memory", full.memory, "MB");
  }
  await onStage(postgres, BIN, 1, measureLongInvoice);
}
