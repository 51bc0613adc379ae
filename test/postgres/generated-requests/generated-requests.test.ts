// Varies every field of every operation's request, to values that fit its schema and values that do not.
// A higher TEST_DEPTH sends more, and TEST_SEED picks others.
import { join } from "node:path";
import fc from "fast-check";
import { tempDir } from "../../support/cleanup.js";
import { operations } from "../../support/contract.js";
import { newDatabase } from "../../support/database.js";
import { startFencedDev } from "../../support/fenced-dev.js";
import { newReceiver } from "../../support/receiver.js";
import { startStandInRegistry } from "../../support/stand-in-registry.js";
import { breaksContract, onTheWire, placesOf, schemaOf, urlOf } from "./requests.js";
import { valuesFrom } from "./values.js";

const DEPTH = Number(process.env.TEST_DEPTH ?? 1);
const HANG_MS = 30_000;

// The cases act on the server that they find under TEST_ROOT, of which each test file has its own copy.
const env = { ...(await newDatabase()), ...(await startStandInRegistry()), APPYARD_RATE_LIMIT: "1000000" };
process.env.TEST_ROOT = tempDir();
const dev = await startFencedDev(join(process.env.TEST_ROOT, "shared"), { env, flags: ["--no-operator"] });
const { send, shared } = await import("../../support/server.js");
const { SIGNERS } = await import("../../support/webhooks.js");
const { newWorld } = await import("../contract/world.js");
const specs = new Map((await import("../contract/cases/index.js")).entries);

const { url: hook } = specs.get("createProjectSubscription").body;
dev.open(hook);
const { admin } = shared.admin;
const policy = await admin.policy.getGlobal();
const tally = { accepted: 0, refusedByHandler: 0, invalid: 0 };

function callerOf(world, { path }, { role, scopes }) {
  if (!role) return scopes && world.account(scopes[0]);
  return /\/(org|project|tenant)s\/\{/.test(path) && !path.includes("/admin/") ? world.member(role) : world.user(role);
}

async function prepare(world, operation, spec) {
  const {
    params,
    query,
    headers,
    body = spec.body,
    caller,
    server = world.server,
  } = (await spec.prepare?.(world)) ?? {};
  const good = {
    params: { ...world.params, ...params },
    query,
    headers,
    body: operation["x-raw-body"] ? JSON.parse(body) : body,
  };
  const ids = JSON.stringify(good).match(/[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g);
  const url = ["", "/注文?a=%00#b", "/%", `/${"a".repeat(1900)}`].map((path) => hook + path);
  const known = { app_slug: body?.app_slug ?? (await world.app()), app_version: "1.0.0", ...good.params, ids, url };
  return { good, known, server, token: (caller ?? (await callerOf(world, operation, spec)))?.token };
}

function call(operation, request, { token, server = shared }) {
  const signature = operation["x-raw-body"] && SIGNERS.stripe(request.body ?? "");
  return send(server, operation.method, urlOf(operation, request), {
    token,
    body: request.body,
    headers: { ...request.headers, ...signature },
    signal: AbortSignal.timeout(HANG_MS),
  });
}

/** A value that does not fit, and at every other place one that does. Deeper, also one beside a change elsewhere. */
const kindsAt = (index) =>
  DEPTH > 1 ? ["fitting", "fitting", "unfitting", "pair"] : index % 2 ? ["unfitting"] : ["fitting", "unfitting"];

function variationsOf(schema) {
  const places = placesOf(schema);
  const once = places.flatMap((place, index) => {
    const kinds = place[0] === "params" && place[1].endsWith("_id") ? ["either"] : kindsAt(index);
    return kinds.map((kind) => (values, good) => {
      const fits = kind === "either" ? values.oneIn(2) : kind !== "unfitting";
      const start = kind === "pair" ? values.changed(schema, good, values.pick(places), values.fitting) : good;
      return values.changed(schema, start, place, fits ? values.fitting : values.unfitting);
    });
  });
  return Array(DEPTH).fill(once).flat();
}

/** What was generated for the whole platform would bar, or slow, the requests that follow. */
async function clearPlatform() {
  await admin.policy.putGlobal(policy);
  await admin.signUp.putTerms({});
  for (const kind of [admin.webhookSubscriptions, admin.webhookSources])
    for (const { id } of await kind.list().toArray()) await kind.delete(id);
}
afterEach(clearPlatform);

test("the server reaches no address but those opened to it, and no name", async () => {
  const [opened, closed] = [await newReceiver(), await newReceiver()];
  dev.open(opened.url);
  const { webhookSubscriptions } = (await newWorld()).project;
  const errors = [];
  for (const url of [closed.url, opened.url.replace("127.0.0.1", "localhost"), opened.url]) {
    const { id } = await webhookSubscriptions.create({ display_name: "Hook", url });
    errors.push((await webhookSubscriptions.test(id)).error);
    await webhookSubscriptions.delete(id);
  }
  expect(errors).toEqual([expect.stringContaining("No answer"), expect.stringContaining("No answer"), null]);
  expect([opened.requests.length, closed.requests.length]).toEqual([1, 0]);
});

test.each(operations.map((operation, index) => [operation.operationId, operation, index]))(
  "%s",
  async (id, operation, index) => {
    const [spec] = [specs.get(id)].flat();
    const schema = schemaOf(operation);
    const variations = variationsOf(schema);
    const draws = fc.sample(fc.gen(), { seed: fc.readConfigureGlobal().seed + index, numRuns: variations.length });
    const faults = [];
    let made = 0;
    const server = await spec.server?.();
    let world = await newWorld({ server });
    let prepared = await prepare(world, operation, spec);

    for (const [at, vary] of variations.entries()) {
      const { good, known } = prepared;
      const request = onTheWire(vary(valuesFrom(draws[at], known), good), good);
      const isInvalid = breaksContract(operation, schema, request);
      const { status, text } = await call(operation, request, prepared).catch((error) => ({
        status: 500,
        text: error.message,
      }));
      // A batch answers for each item, so that a bad one costs no other its place.
      const isAccepted = status < 400 && !(operation["x-batch"] && text.includes('"reason":"'));
      if (status >= 500 || (isInvalid && isAccepted))
        faults.push(
          `${urlOf(operation, request).slice(0, 400)} ${request.body?.slice(0, 600)} gave ${status} ${text.slice(0, 600)}`,
        );
      tally[isInvalid ? "invalid" : status < 400 ? "accepted" : "refusedByHandler"]++;
      // A change that has been made cannot always be made again.
      if (status >= 400 || (/GET|PUT|PATCH/.test(operation.method) && !spec.guardedBy)) continue;
      // A place holds only so many of some things.
      if (spec.ownTenant || ++made % 10 === 0) world = await clearPlatform().then(() => newWorld({ server }));
      prepared = await prepare(world, operation, spec);
    }
    expect(faults).toEqual([]);

    // The same caller and ids pass the guard and the handler, so the refusals above were for what was varied.
    if (operation.method === "PUT") prepared = await prepare(world, operation, spec);
    const request = onTheWire(prepared.good, prepared.good);
    const control = await call(operation, request, prepared);
    expect(control.status < 400 ? "served" : control.text).toBe("served");
  },
  60_000 * DEPTH,
);

test("each kind of request was sent in numbers, and nothing that was stored troubles a background task", () => {
  expect(Math.min(...Object.values(tally))).toBeGreaterThan(100);
  expect(dev.loggedErrors()).toEqual([]);
});
