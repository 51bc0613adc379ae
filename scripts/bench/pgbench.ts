// What PostgreSQL alone can do with the least that a create must write: a row, an event and an audit entry.
import { execFileSync } from "node:child_process";
import { postgresProgram } from "../services/postgres.js";
import { IN_FLIGHT, medianOfThree, RUN_SECONDS } from "./driver.js";

const TABLES = ["bench_rows", "bench_events", "bench_audit"];
const INSERTS = TABLES.map((table) => `INSERT INTO ${table} (body) VALUES ('{"app_slug": "bench", "size": 2}');`);

/** Transactions of three inserts per second. */
export function measurePgbench(url: string): Promise<number> {
  const columns = "id uuid PRIMARY KEY DEFAULT gen_random_uuid(), at timestamptz DEFAULT now(), body jsonb";
  const tables = TABLES.map((table) => `CREATE TABLE ${table} (${columns});`).join("");
  execFileSync(postgresProgram("psql"), ["-qc", tables, url]);
  const args = ["-n", "-M", "prepared", "-c", `${IN_FLIGHT}`, "-T", `${RUN_SECONDS}`, "-f", "-", url];
  const input = ["BEGIN;", ...INSERTS, "COMMIT;"].join("\n");
  const run = (): number =>
    Number(/^tps = ([\d.]+)/m.exec(execFileSync(postgresProgram("pgbench"), args, { input, encoding: "utf8" }))?.[1]);
  run();
  return medianOfThree(run);
}
