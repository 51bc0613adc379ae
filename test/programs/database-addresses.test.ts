// What DATABASE_URL can say, and databases that take no writes.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { jest } from "@jest/globals";
import fc from "fast-check";
import { freePort, startPostgres, startStandby } from "../../scripts/services/postgres.js";
import { createLogger } from "../../src/process/logger.js";
import { urlsOf } from "../../src/server/db/addresses.js";
import { openDatabase } from "../../src/server/db/index.js";
import { afterFile, tempDir } from "../support/cleanup.js";
import { newDatabase, queryPostgres } from "../support/database.js";
import { refusalOf } from "../support/expectations.js";
import { eventually, runAppyard, startServe, watchChild } from "../support/processes.js";
import { succeed } from "../support/programs.js";
import { send, serverAt } from "../support/server.js";
import { newTenant, runningInstance } from "../support/tenant.js";

async function serve(DATABASE_URL) {
  const token = (await runAppyard(["bootstrap"], { DATABASE_URL })).stdout.trim();
  const running = await startServe({ DATABASE_URL });
  return { ...running, ...serverAt(running.url, token) };
}

const readiness = async (server) => (await send(server, "GET", "/readyz")).status;

test("a URL is split at the commas between its hosts, and at no others", () => {
  const text = fc.string({ unit: fc.constantFrom(..."a,:@1") });
  const host = fc.constantFrom("db", "db:5433", "[::1]", "[::1]:5433", "%2Fvar%2Frun");
  const rest = fc.constantFrom("", "/a,b", "/db?options=-csearch_path=a,b&user=c@d", "?a=b,c");
  fc.assert(
    fc.property(fc.option(text), fc.array(host, { minLength: 1 }), rest, (login, hosts, end) => {
      const start = `postgres://${login === null ? "" : `${login}@`}`;
      expect(urlsOf(start + hosts.join() + end)).toEqual(hosts.map((each) => start + each + end));
    }),
  );
});

test.each([
  ["the URL", (url) => `${url}?options=-csearch_path=%22Our%22`],
  [
    "the database",
    async (url, name) => (await queryPostgres(url, `ALTER DATABASE ${name} SET search_path = "Our"`), url),
  ],
])("tables are kept in the schema that %s chooses", async (_, choose) => {
  const { DATABASE_URL: plain } = await newDatabase({ migrated: false });
  const url = await choose(plain, new URL(plain).pathname.slice(1));
  expect((await runAppyard(["migrate"], { DATABASE_URL: url })).stderr).toContain("CREATE SCHEMA");
  await queryPostgres(plain, `CREATE SCHEMA "Our"`);
  const tenant = await newTenant(await serve(url));
  const instance = await runningInstance(tenant, await tenant.addServiceAccount(), await tenant.addApp());
  expect(instance.status).toBe("running");
  expect((await queryPostgres(plain, "SELECT FROM pg_tables WHERE schemaname = 'public'")).rows).toEqual([]);
});

test("Prisma's schema= leaves the tables where they are, and the log says what to write", async () => {
  const server = await serve(`${(await newDatabase()).DATABASE_URL}?schema=other`);
  expect(server.output.stdout).toContain("options=-csearch_path=other");
  expect(await readiness(server)).toBe(200);
});

test("a statement that is under way when a new server first finds that the database takes no writes is answered", async () => {
  const databaseUrl = `${(await newDatabase()).DATABASE_URL}?options=-cdefault_transaction_read_only=on`;
  const log = createLogger("silent");
  const found = jest.spyOn(log, "warn");
  const db = await openDatabase({ databaseUrl, databasePoolSize: 2, migrate: false }, log);
  afterFile(() => db.close());
  while (found.mock.calls.length === 0) await db.prisma.$executeRaw`SELECT pg_sleep(0.2)`;
  expect(found).toHaveBeenCalledWith("the database is read-only");
});

test("of several hosts the primary is used, a standby is not ready, and a promotion is followed", async () => {
  const primary = await startPostgres({ fsync: "off" });
  afterFile(() => primary.stop());
  const standby = await startStandby(primary);
  afterFile(() => standby.stop());
  const hosts = [`127.0.0.1:${await freePort()}`, ...[standby, primary].map(({ url }) => new URL(url).host)];
  const server = await serve(`postgres://postgres@${hosts.join()}/postgres?target_session_attrs=read-write`);
  const tenant = await newTenant(server);
  const slug = await tenant.addApp();
  const before = await tenant.request(slug);
  await eventually(
    async () => (await queryPostgres(standby.url, "SELECT FROM app_instances").catch(() => ({}))).rowCount,
  );

  const reader = serverAt((await startServe({ DATABASE_URL: standby.url })).url, server.adminToken);
  const { instances } = reader.admin.project(tenant.projectId);
  const refused = { status: 503, code: "unavailable", message: expect.stringContaining("takes no writes") };
  expect(await readiness(reader)).toBe(503);
  await eventually(() => instances.get(before.id).catch(() => false));
  expect(await refusalOf(instances.create({ app_slug: slug, display_name: "a" }))).toMatchObject(refused);
  expect(await refusalOf(instances.delete(before.id))).toMatchObject({ status: 503, code: "unavailable" });

  await primary.stop();
  await queryPostgres(standby.url, "SELECT pg_promote()");
  await eventually(() => tenant.request(slug).catch(() => false));
  await eventually(() => instances.delete(before.id).catch(() => false));
  await eventually(async () => (await readiness(server)) === 200 && (await readiness(reader)) === 200);
});

test("each way that TLS differs from psql's comes with what to write, and that works", async () => {
  const [crt, key] = ["tls.crt", "tls.key"].map((name) => join(tempDir(), name));
  await succeed("openssl", [
    ..."req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=elsewhere".split(" "),
    ...["-keyout", key, "-out", crt],
  ]);
  const files = { "server.crt": readFileSync(crt), "server.key": readFileSync(key) };
  const secured = await startPostgres({ ssl: "on", fsync: "off" }, files);
  afterFile(() => secured.stop());
  const { DATABASE_URL: plain } = await newDatabase();
  for (const [start, wrong, right] of [
    [`${secured.url}?`, "sslmode=require", "sslmode=no-verify"],
    [`${secured.url}?sslrootcert=${crt}&`, "sslmode=require", "sslmode=verify-ca&uselibpqcompat=true"],
    [`${plain}?`, "sslmode=prefer", "sslmode=disable"],
  ]) {
    const refused = await runAppyard(["migrate"], { DATABASE_URL: start + wrong });
    expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining(right) });
    expect(await runAppyard(["migrate"], { DATABASE_URL: start + right })).toMatchObject({ code: 0 });
  }
});

test("while the embedded database's disk is full it is not ready and takes no writes, and nothing is lost", async () => {
  const folder = tempDir();
  const env = { APPYARD_DATA_DIR: join(folder, "data"), PORT: "0" };
  const script = 'mount -t tmpfs -o size=128m none "$0" && "$@" bootstrap && exec "$@" serve';
  const command = ["--mount", "sh", "-c", script, folder, process.execPath, "bin/appyard.js"];
  const running = watchChild(spawn("unshare", command, { env: { ...process.env, ...env } }));
  const [, token, url] = await running.printed(/^(\S+)\n.*"url":"([^"]+)".*"listening"/s);
  const tenant = await newTenant(serverAt(url, token));
  const slug = await tenant.addApp();
  const before = await tenant.request(slug);

  const filler = `/proc/${running.pid}/root${folder}/filler`;
  await expect(writeFile(filler, Buffer.alloc(128 * 1024 * 1024))).rejects.toThrow("ENOSPC");
  await eventually(async () => (await readiness({ url })) === 503);
  expect(await refusalOf(tenant.request(slug))).toMatchObject({
    status: 503,
    message: expect.stringContaining("disk"),
  });
  expect(await tenant.project.instances.list().toArray()).toMatchObject([{ id: before.id }]);
  expect((await tenant.project.events.list().page()).has_more).toBe(false);

  await rm(filler);
  await eventually(async () => (await readiness({ url })) === 200);
  await tenant.request(slug);
  expect(await tenant.project.instances.list().toArray()).toHaveLength(2);
});
