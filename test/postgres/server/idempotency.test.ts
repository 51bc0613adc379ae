// Walks the operations that the contract marks `x-idempotent`, with the requests of the contract's own walk.
import { randomUUID } from "node:crypto";
import { withLateCommit } from "../../../src/server/db/index.js";
import { sequenceEvents } from "../../../src/server/modules/signals/events/index.js";
import { operations } from "../../support/contract.js";
import { ownServer } from "../../support/own-server.js";
import { clientFor, send, shared, uniqueSlug } from "../../support/server.js";
import { newTenant } from "../../support/tenant.js";
import { entries } from "../contract/cases/index.js";
import { call, prepare } from "../contract/requests.js";
import { newWorld } from "../contract/world.js";

const marked = operations.filter((operation) => operation["x-idempotent"]);
const isReplay = ({ headers }) => headers.get("idempotent-replayed") === "true";

test("every POST that answers 201 is safe to repeat, but for those that name what they make", () => {
  const unsafe = operations.filter(
    (operation) =>
      operation.method === "POST" &&
      "201" in operation.responses &&
      !operation["x-idempotent"] &&
      !operation["x-repeatable"],
  );
  expect(unsafe.map(({ operationId }) => operationId).sort()).toEqual([
    "createPromise",
    "forceInstallApp",
    "installApp",
  ]);
});

const OTHER_BODIES = {
  createBackup: { keep_days: 77 },
  createCheckout: { purpose: "payment_method" },
  endRate: { effective_until: "2100-01-01T00:00:00Z" },
  grantCredit: { kind: "prepaid", amount: "77", currency: "EUR" },
  recordPayment: { amount: "0.77" },
  restoreBackup: { backup_id: randomUUID() },
  runAppInstanceAction: { input: { other: true } },
};

/** The same body, with one field changed and still valid. */
function otherThan(body) {
  const text = ["display_name", "reason", "secret"].find((field) => field in body);
  if (text) return { ...body, [text]: `${body[text]}2` };
  if ("drop_waiting" in body) return { drop_waiting: true };
  return "to_version" in body || "currency" in body ? { ...body, org_id: randomUUID() } : { overlap_seconds: 77 };
}

test.each(marked)("$operationId makes one thing of many requests with one key", async (operation) => {
  const [spec] = [entries.find(([id]) => id === operation.operationId)[1]].flat();
  const world = await newWorld({ server: await spec.server?.() });
  const request = { ...(await prepare(world, spec)), headers: { "idempotency-key": randomUUID() } };
  const isAdminRoute = operation.path.startsWith("/api/v1/admin/");
  const caller = request.caller ?? (await (isAdminRoute ? world.user(spec.role) : world.member(spec.role)));

  const replies = await Promise.all([1, 2, 3, 4].map(() => call(operation, request, caller)));
  replies.push(await call(operation, request, caller));

  const [{ status, text, headers }, ...others] = replies.filter((reply) => !isReplay(reply));
  expect({ refusal: status < 300 ? undefined : text, others }).toEqual({ others: [] });
  for (const reply of replies)
    expect([reply.status, reply.text, reply.headers.get("etag")]).toEqual([status, text, headers.get("etag")]);
  const audit = await world.server.admin.admin.audit
    .list({ operation: operation.operationId, actor_id: caller.id })
    .toArray();
  expect(new Set(audit.map((entry) => entry.correlation_id))).toEqual(new Set([headers.get("x-correlation-id")]));
  if (!operation.requestBody) return;
  const body = OTHER_BODIES[operation.operationId] ?? otherThan(request.body);
  const other = await call(operation, { ...request, body }, caller);
  expect(other.body).toMatchObject({ code: "idempotency_key_reused", details: { field: "Idempotency-Key" } });
});

test("keys of different callers, places and routes do not meet", async () => {
  const [one, other] = await Promise.all([newTenant(), newTenant()]);
  const user = await one.addUser("project_admin");
  const colleague = await one.addUser("project_admin");
  await other.project.memberships.put(user.id, { role: "project_admin" });
  const options = { idempotencyKey: "k" };
  const account = ({ client }, { projectId }) =>
    client.project(projectId).serviceAccounts.create({ display_name: "a", scopes: ["instances:read"] }, options);
  const made = [await account(user, one), await account(colleague, one), await account(user, other)];
  for (const { id } of made.slice(0, 2))
    made.push(await user.client.project(one.projectId).serviceAccounts.createKey(id, { display_name: "a" }, options));
  expect(new Set(made.map(({ id }) => id)).size).toBe(5);

  await one.project.memberships.put(user.id, { role: "project_viewer" });
  await expect(account(user, one)).rejects.toMatchObject({ code: "insufficient_permissions" });
});

test("a secret is not replayed to a caller who has lost the role that it took", async () => {
  const tenant = await newTenant();
  const { id } = await tenant.addServiceAccount(["operator"]);
  const user = await tenant.addUser("project_admin");
  const { memberships } = shared.admin.admin;
  const createKey = () => user.project.serviceAccounts.createKey(id, { display_name: "a" }, { idempotencyKey: "k" });
  await memberships.put(user.id, { role: "platform_ops" });
  const key = await createKey();

  await memberships.put(user.id, { role: "platform_superadmin" });
  expect(await createKey()).toEqual(key);
  await memberships.delete(user.id);
  await expect(createKey()).rejects.toMatchObject({ code: "insufficient_permissions" });
});

test("a refused request leaves its key free", async () => {
  const { orgs } = shared.admin.admin;
  const [taken, options] = [{ slug: uniqueSlug(), display_name: "Org" }, { idempotencyKey: randomUUID() }];
  await orgs.create(taken);
  await expect(orgs.create(taken, options)).rejects.toMatchObject({ code: "already_exists" });
  expect(await orgs.create({ ...taken, slug: uniqueSlug() }, options)).toHaveProperty("id");
});

describe("on a server of its own", () => {
  let server;
  beforeAll(async () => void (server = await ownServer()));
  const newUser = (display_name, idempotencyKey) =>
    server.admin.admin.users.create({ display_name }, { idempotencyKey });

  test("a change whose key cannot be stored is not made", async () => {
    await server.sql("ALTER TABLE idempotent_replies ADD CONSTRAINT refuse CHECK (false) NOT VALID");
    // The usual client fails a test on any 500.
    const { users } = clientFor(server, server.adminToken, { fetch }).admin;
    await expect(users.create({ display_name: "Lost" })).rejects.toMatchObject({ code: "internal_error" });
    await server.sql("ALTER TABLE idempotent_replies DROP CONSTRAINT refuse");
    expect(await server.sql("SELECT id FROM users WHERE display_name = 'Lost'")).toEqual([]);
  });

  test("the feed is read on a standby, though a keyed request was the first to ask for its end", async () => {
    const refuse = () => Promise.reject(Object.assign(new Error("read-only"), { code: "25006" }));
    const prisma = { $queryRaw: (statement) => server.db.prisma.$queryRaw(statement) };
    const standby = { ...server.db, prisma, noRetry: { prisma: { $queryRaw: refuse } } };
    const nothing = async () => undefined;
    const handle = async (db) => {
      const head = await sequenceEvents(db);
      return db.transaction(async () => head);
    };
    const head = await withLateCommit(standby, handle, { afterBegin: nothing, beforeCommit: nothing });
    expect(await sequenceEvents(standby)).toBeGreaterThanOrEqual(head);
  });

  test("an expired key is free", async () => {
    const first = await newUser("First", "old");
    await server.sql("UPDATE idempotent_replies SET expires_at = now() - interval '1 s'");
    const second = await newUser("Second", "old");
    expect(second.id).not.toBe(first.id);
    expect(await newUser("Second", "old")).toEqual(second);
  });

  test.each([
    ["an encryption key", {}, 201],
    ["none", { APPYARD_ENCRYPTION_KEY: undefined }, 409],
  ])("with %s, a secret is replayed and is not stored in the clear", async (_name, settings, withOtherToken) => {
    await server.start(settings);
    const { user } = await server.admin.me();
    const request = { body: { display_name: "Key" }, headers: { "idempotency-key": randomUUID() } };
    const createKey = (token) => send(server, "POST", `/api/v1/admin/users/${user.id}/keys`, { ...request, token });
    const { body } = await createKey(server.adminToken);
    expect((await createKey(server.adminToken)).body).toEqual(body);

    const rows = await server.sql("SELECT sealed FROM idempotent_replies");
    const stored = rows.map(({ sealed }) => `${sealed} ${Buffer.from(sealed.split(".")[2], "base64url")}`).join();
    expect(stored).not.toContain(body.token);

    const keysOf = () => clientFor(server, body.token).admin.users.listKeys(user.id).toArray();
    const before = await keysOf();
    expect((await createKey(body.token)).status).toBe(withOtherToken);
    expect(await keysOf()).toEqual(before);
  });
});
