// Public addresses on bare metal, through a real Traefik.
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "node:tls";
import { postgresProgram } from "../../scripts/services/postgres.js";
import { BareMetalEngine } from "../../src/operator/adapters/bare-metal/engine.js";
import { bareMetalAdapter } from "../../src/operator/adapters/bare-metal/index.js";
import { openTraefik, traefikSettings } from "../../src/operator/index.js";
import { createLogger } from "../../src/process/logger.js";
import { readSettings } from "../../src/process/settings.js";
import { as, fileOf as documentOf } from "../support/command-line.js";
import { testConformance } from "../support/conformance.js";
import { newMachine, NOBODY } from "../support/machine.js";
import { eventually, runAppyard } from "../support/processes.js";
import { run } from "../support/programs.js";
import { shared, uniqueSlug } from "../support/server.js";
import { newTenant } from "../support/tenant.js";
import { DOMAIN, startTraefik } from "../support/traefik.js";
import { newStateDir, setUpApp, webServer } from "../support/workloads.js";

const traefik = await startTraefik();
const filesOf = ({ id }) => readdirSync(traefik.folder).filter((name) => name.includes(id));
const answerOf = (url) => traefik.visit(url).then(JSON.parse, () => undefined);

/** It is slow to answer and quick to die, so a member that is stopped while in the route drops requests. */
const SLOW = `require("node:http").createServer((_, response) => setTimeout(() => response.end(String(process.pid)), 50))
  .listen(process.env.PORT, process.env.HOST)`;

function createAdapter() {
  const options = { stateDir: newStateDir(), bindHost: "127.0.0.1", logger: createLogger("silent") };
  const proxy = openTraefik(readSettings(traefikSettings, {}, traefik.settings), () => options.stateDir);
  return bareMetalAdapter(new BareMetalEngine({ ...options, traefik: proxy }));
}

testConformance(
  {
    runtimeBackend: "bare_metal",
    address: { runtime: { command: ["node", "-e", SLOW], expose: true }, visit: traefik.visit },
    createAdapter,
    createOtherAdapter: createAdapter,
    workloads: async () => [],
    leftovers: async (instance) => filesOf(instance),
  },
  { only: /^an address/ },
);

const OPTIONAL = { ...webServer, expose: { $from: "config.public" } };
const QUICK = { APPYARD_OPERATOR_HEALTH_INTERVAL_SECONDS: "1", APPYARD_OPERATOR_LEASE_SECONDS: "3" };

test.concurrent("a route follows its members' health, and outlives its operator and its file", async () => {
  const app = await setUpApp(OPTIONAL, { components: [{ key: "main", default_replicas: 2 }] });
  const operator = app.startCommand({ ...traefik.settings, ...QUICK });
  const instance = await app.run({ config: { public: true } });
  const url = `https://${instance.resource_name}.${DOMAIN}:${traefik.port}`;
  const [first, second] = instance.members.map(({ adapter_detail }) => adapter_detail);
  expect(instance.endpoints).toEqual([
    { name: "main-public", url },
    { name: "main", url: first.url },
  ]);
  const { env } = await eventually(() => answerOf(url));
  expect(JSON.parse(env.APPYARD_ENDPOINTS)).toEqual({ "main-public": url });

  const isAllFrom = async ({ pid }) =>
    (await Promise.all([url, url, url, url].map(answerOf))).every((answer) => answer?.pid === pid);
  await fetch(`${first.url}/sick`);
  await eventually(() => isAllFrom(second), "the sick member to leave");

  await operator.stop("SIGKILL");
  expect(await isAllFrom(second)).toBe(true);
  rmSync(join(traefik.folder, filesOf(instance)[0]));
  await eventually(async () => (await traefik.ask(url)).status === 404);
  app.startCommand({ ...traefik.settings, ...QUICK });
  await eventually(() => isAllFrom(second), "the route to come back");

  const closed = await app.instances.waitForOperation(
    (await app.instances.upgrade(instance.id, { config: { public: false } })).id,
  );
  expect([closed.endpoints.map(({ name }) => name), filesOf(instance)]).toEqual([["main"], []]);
});

test.concurrent("an upgrade that exposes an instance never leads to the release before it", async () => {
  const hold = ["sh", "-c", 'echo well; [ "$PUBLIC" != true ] || until [ -e go ]; do sleep 0.05; done'];
  const runtime = { ...OPTIONAL, init: [hold], env: { PUBLIC: { $from: "config.public" } } };
  const app = await setUpApp(runtime, { components: [{ key: "main", default_replicas: 2 }] });
  const bare = app.startCommand(QUICK);
  const instance = await app.run();
  const expose = async () => (await app.instances.upgrade(instance.id, { config: { public: true } })).id;
  const refused = await app.instances.waitForOperation(await expose()).catch((error) => error);
  expect(refused.message).toContain("its operator has no APPYARD_OPERATOR_DOMAIN");
  expect(refused.instance).toMatchObject({ status: "running", runtime_state: instance.runtime_state });
  expect(await app.instances.failureLog(instance.id)).toMatchObject({ items: [] });
  await bare.stop();

  app.startCommand({ ...traefik.settings, ...QUICK });
  await app.instances.waitUntil(await expose(), ({ operation }) => operation.reason?.includes("init command"));
  const url = `https://${instance.resource_name}.${DOMAIN}:${traefik.port}`;
  expect((await eventually(() => traefik.ask(url).catch(() => undefined))).status).toBe(503);
  writeFileSync(join(app.folderOf(instance.id), "go"), "");
  expect((await eventually(() => answerOf(url))).env.PUBLIC).toBe("true");
});

test.concurrent(
  "the example Redis and PostgreSQL answer their own clients over TLS, on the one port, with certificates from Pebble",
  async () => {
    const traefik = await startTraefik({ acme: true });
    const tenant = await newTenant();
    newMachine(shared, (await tenant.addServiceAccount()).token, { uid: NOBODY }).start(traefik.settings);
    const { instances } = tenant.project;
    async function runExample(name) {
      const slug = uniqueSlug(name);
      const text = readFileSync(`examples/${name}.yaml`, "utf8").replaceAll(/^(slug|app): .*/gm, `$1: ${slug}`);
      const apply = ["apply", "--strict", "-f", documentOf(text), "--project", tenant.projectId];
      expect(await runAppyard(apply, as(shared, shared.adminToken))).toMatchObject({ code: 0 });
      const { id } = await tenant.request(slug, { config: { public: true } });
      const [{ url }] = (await instances.waitUntil(id, "running")).endpoints;
      return { url, host: new URL(url).hostname, ...(await instances.revealCredentials(id)) };
    }
    const prints = (text, program, args, env) =>
      eventually(async () => (await run(program, args, { env })).stdout === text, program, { pauseMs: 300 });

    const redis = await runExample("redis");
    expect(redis.url).toBe(`rediss://${redis.host}:${traefik.port}`);
    const tls = ["--tls", "--cacert", traefik.caFile, "--sni", redis.host, "-p", String(traefik.port)];
    await prints("PONG\n", "redis-cli", [...tls, "ping"], { REDISCLI_AUTH: redis.password });

    const postgres = await runExample("postgresql");
    expect(postgres.url).toBe(`postgresql://${postgres.host}:${traefik.port}?sslmode=require`);
    await prints(
      "app\n",
      postgresProgram("psql"),
      ["-Atc", "SELECT user", postgres.url.replace("require", "verify-full")],
      {
        ...{ PGHOSTADDR: "127.0.0.1", PGUSER: "app", PGPASSWORD: postgres.password, PGSSLROOTCERT: traefik.caFile },
      },
    );
    // From version 17 its client names its protocol.
    const named = { servername: postgres.host, ca: traefik.ca, ALPNProtocols: ["postgresql"] };
    const socket = connect(traefik.port, "127.0.0.1", named);
    await once(socket, "secureConnect");
    expect(socket.alpnProtocol).toBe("postgresql");
    socket.destroy();
  },
  120_000,
);
