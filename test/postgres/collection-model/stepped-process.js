// A clocked server's process, with any number of further servers on its database. Those take no step until the test says
// which. A step is a transaction, a statement outside one, or a call to Stripe, which the test makes and answers.
// A server that is never told again is as dead as after `kill -9`, and its successor shares none of its memory.
import { subscribe } from "node:diagnostics_channel";
import { EventEmitter, once, setMaxListeners } from "node:events";
import { register } from "node:module";
import { setImmediate as nextTurn } from "node:timers/promises";

// Compiling the contract's validators anew for each server would take most of a life. They keep nothing of a request.
const moduleOf = (source) => `data:text/javascript,${encodeURIComponent(source)}`;
const VALIDATE = new URL("../../../dist/server/http/validate.js", import.meta.url).href;
const shared = moduleOf(`import { createValidator as create } from "${VALIDATE}?own";
  let validate;
  export const createValidator = (contract) => (validate ??= create(contract));`);
register(
  moduleOf(`export async function resolve(specifier, context, next) {
    const found = await next(specifier, context);
    return found.url === "${VALIDATE}" ? { url: ${JSON.stringify(shared)} } : found;
  }`),
);

const { commands, config, db, log } = await import("../../support/clocked-server-process.js");
const { startServer } = await import("../../../dist/server/index.js");
const { createParts } = await import("../../../dist/server/parts.js");
const { allTasks } = await import("../../../dist/server/tasks.js");

const TASKS = ["list Stripe's events", "collect payments"];

/** By their keys, which is how a call to Stripe says whose it is. */
const servers = new Map();
const changes = new EventEmitter();
let lastStepId = 0;
let running = 0;

async function counted(work) {
  running++;
  try {
    return await work();
  } finally {
    running--;
    changes.emit("change");
  }
}

function waitForTurn(server, step, work) {
  return new Promise((resolve) => {
    server.waiting.set(++lastStepId, { step, take: (answer) => resolve(counted(() => work(answer))) });
    changes.emit("change");
  });
}

const callerOf = ({ stack }) => /dist\/server\/modules\/(\S+):\d+\)?$/m.exec(stack)?.[1];

function stepped(server, inner) {
  const around = (prisma, run) => prisma.$extends({ query: { $allOperations: run } });
  const gate = (step, work) => (server.hasStarted ? waitForTurn(server, step, work) : work());
  const prisma = around(inner.prisma, ({ model, operation, args, query }) => {
    const text = model ? `${operation} ${model}` : (args.strings ?? args)[0].replace(/\s+/g, " ").slice(0, 40);
    const kind = /^\s*(find|count|SELECT|\/\*)/.test(text) ? "a read" : "a write";
    return gate({ kind, site: text }, async () => query(args));
  });
  // How often Stripe's status is written depends on the wall clock, so as a step it would make each life differ.
  const unstepped = around(inner.noRetry.prisma, ({ args, query }) => counted(() => query(args)));
  const wrap = (each) => ({
    ...{ ...each, prisma, noRetry: { ...each.noRetry, prisma: unstepped } },
    transaction: (work) => gate({ kind: "a transaction", site: callerOf(new Error()) }, () => each.transaction(work)),
    forTenant: (tenant) => wrap(each.forTenant(tenant)),
  });
  return wrap(inner);
}

const { fetch: realFetch } = globalThis;
globalThis.fetch = (url, init) => {
  const headers = Object.fromEntries(new Headers(init?.headers));
  const server = servers.get(headers.authorization?.replace("Bearer ", ""));
  if (!server) return realFetch(url, init);
  headers.authorization = `Bearer ${config.stripeSecretKey}`;
  const call = { url: String(url), method: init.method, headers, body: init.body };
  const kind = `${call.method} ${new URL(url).pathname.replace(/\/\w+_[0-9a-f]{24}/, "/:id")}`;
  return waitForTurn(server, { kind, site: kind, call }, (answer) =>
    answer ? new Response(answer.body, answer) : Promise.reject(new TypeError("fetch failed")),
  );
};

function endJob(server, error) {
  Object.assign(server, { hasEnded: true, error });
  changes.emit("change");
}

subscribe("http.server.response.finish", ({ request }) => {
  const server = [...servers.values()].find(({ url }) => url === `http://${request.headers.host}`);
  if (server) endJob(server);
});

/** Resolves once the server can do no more by itself, to the steps that it waits to take. With none, its job has ended. */
async function standstill(key) {
  const server = servers.get(key);
  const isStill = () => running === 0 && (server.waiting.size > 0 || server.hasEnded);
  do {
    while (!isStill()) await once(changes, "change");
    await nextTurn();
  } while (!isStill());
  if (server.error) throw server.error;
  const steps = [...server.waiting].map(([id, { step }]) => ({ id, ...step }));
  if (steps.length === 0) server.hasEnded = false;
  return { steps };
}

Object.assign(commands, {
  standstill,

  /** A server takes either requests or tasks, since one for tasks starts far sooner. */
  async start(role) {
    const key = `${config.stripeSecretKey}_${servers.size}`;
    const server = { waiting: new Map(), hasStarted: false };
    servers.set(key, server);
    const given = [stepped(server, db), { ...config, stripeSecretKey: key }, log];
    if (role === "requests") server.url = (await startServer(...given)).url;
    else {
      const { signal } = new AbortController();
      setMaxListeners(0, signal);
      const parts = createParts(...given, { draining: signal, stopping: signal });
      await parts.collector.stripe.load();
      server.tasks = allTasks(parts).filter(({ name }) => TASKS.includes(name));
    }
    server.hasStarted = true;
    return { key, role, url: server.url };
  },

  beginTasks(key) {
    const server = servers.get(key);
    const runs = server.tasks.map(async (task) => {
      while (await task.run());
    });
    Promise.all(runs).then(
      () => endJob(server),
      (error) => endJob(server, error),
    );
  },

  take({ key, id, answer }) {
    const { waiting } = servers.get(key);
    waiting.get(id).take(answer);
    waiting.delete(id);
    return standstill(key);
  },
});
