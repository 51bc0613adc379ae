// Sends each operation's request as callers who must be refused, and then the very same request as one who is allowed.
// cases/index.ts says how to write a case.
import { randomUUID } from "node:crypto";
import { contract, operations } from "../../support/contract.js";
import { shared } from "../../support/server.js";
import { newFleetOperator } from "../../support/tenant.js";
import { entries } from "./cases/index.js";
import { call, prepare } from "./requests.js";
import { newWorld } from "./world.js";

const WEAKEST_FIRST = [
  "no_role",
  "project_viewer",
  "project_member",
  "project_admin",
  "project_owner",
  "tenant_admin",
  "tenant_owner",
  "platform_ops",
  "platform_superadmin",
];
const SCOPES = contract.components.schemas.ServiceAccountScope.enum;
const CODES = { 401: "token_missing", 403: "insufficient_permissions", 404: "not_found" };

/** For each server, the tenant that most cases use and those who must be kept out of it. */
const casts = new Map();

async function castOn(server) {
  if (casts.has(server)) return casts.get(server);
  const [home, abroad] = await Promise.all([newWorld({ server }), newWorld({ server })]);
  const nextDoor = await newWorld({ server, orgId: home.orgId });
  const fleetOperator = await newFleetOperator(server, { app_slugs: [] });
  return casts.set(server, { home, abroad, nextDoor, fleetOperator }).get(server);
}

const isAdminRoute = ({ path }) => path.startsWith("/api/v1/admin/");
const tenantPlaceOf = (operation) =>
  !isAdminRoute(operation) && /\/(org|project|tenant)s\/\{/.exec(operation.path)?.[1];
const scopesOf = ({ scopes = [] }) => (scopes === "any" ? SCOPES : scopes);
const admitsStrangers = ({ stranger }) => stranger === 200 || stranger === "nothing of ours";
const userOf = (world, operation, role) => (tenantPlaceOf(operation) ? world.member(role) : world.user(role));

/** The distinct outcomes and actors that the audit log has for this operation under one correlation id. */
async function audited({ operationId }, correlation_id, server = shared) {
  const found = await server.admin.admin.audit.list({ operation: operationId, correlation_id }).toArray();
  return [...new Set(found.map(({ outcome, actor_id }) => `${outcome} by ${actor_id}`))].sort();
}

/** A caller who `isLetIn`, and then finds nothing of their own by that id, has attempted nothing to audit. */
async function expectRefused(operation, request, refusals) {
  const correlationId = randomUUID();
  const replies = await Promise.all(
    refusals.map(async ({ who, caller, params = request.params }) => {
      const { status, body } = await call(operation, { ...request, params }, caller, correlationId);
      return `${who}: ${status} ${body?.code}`;
    }),
  );
  expect(replies).toEqual(refusals.map(({ who, status }) => `${who}: ${status} ${CODES[status]}`));
  if (operation.method === "GET" && !isAdminRoute(operation)) return;
  const attempts = refusals.filter(({ caller, isLetIn }) => caller && !isLetIn);
  expect(await audited(operation, correlationId, request.server)).toEqual(
    attempts.map(({ caller }) => `refused by ${caller.id}`).sort(),
  );
}

async function expectAllowed(operation, spec, request, who, caller) {
  const auditedUnder = request.begunUnder ?? randomUUID();
  // Where there must be no entry, there must be none under the request's own id either.
  const ownId = request.begunUnder && !spec.unaudited ? randomUUID() : auditedUnder;
  const reply = await call(operation, request, caller, ownId);
  expect({ who, refusal: reply.status < 400 ? undefined : reply.text }).toEqual({ who });
  if (operation.method !== "GET" || request.auditedAs) {
    const audit = await audited(operation, auditedUnder, request.server);
    const actor = typeof request.auditedAs === "function" ? request.auditedAs(reply.body) : request.auditedAs;
    expect({ who, audit }).toEqual({
      who,
      audit: spec.unaudited ? [] : [`succeeded by ${(actor ?? caller)?.id ?? null}`],
    });
  }
  return reply;
}

async function expectStaleRefused(operation, request, caller) {
  const correlationId = randomUUID();
  const headers = { ...request.headers, "if-match": '"stale"' };
  const { body } = await call(operation, { ...request, headers }, caller, correlationId);
  expect([body?.code, await audited(operation, correlationId)]).toEqual(["precondition_failed", []]);
}

async function strangers(world, operation, spec, request) {
  const { abroad, nextDoor } = await castOn(world.server);
  const place = tenantPlaceOf(operation);
  const status = spec.stranger ?? (place ? 404 : isAdminRoute(operation) ? 403 : undefined);
  if (status === undefined) throw new Error("The path names no tenant, so the case must say what a `stranger` gets.");
  if (admitsStrangers(spec) || spec.stranger === "anyone with the token") return [];
  const caller = await abroad.user("tenant_owner");
  const refusals = [{ who: "another tenant's owner", caller, status, isLetIn: !place && status === 404 }];
  if (!place) return refusals;

  refusals.push({ who: "another tenant's service account", caller: await abroad.account(...SCOPES), status });
  if (place === "project")
    refusals.push({ who: "another project's owner", caller: await nextDoor.user("project_owner"), status });

  // The path of a tenant's route names no project, so a neighbour gets as far as finding nothing.
  if (place === "tenant" && (request.params.identifier || request.body?.projectId))
    refusals.push({
      who: "another project's owner",
      caller: await nextDoor.user("project_owner"),
      status,
      isLetIn: true,
    });

  // Users belong to no tenant. Any other id must not be found through the path of a stranger's own tenant.
  if (/\{(?!org_id|project_id|user_id)\w+_id\}/.test(operation.path)) {
    const theirs = { [request.params.org_id]: abroad.orgId, [request.params.project_id]: abroad.projectId };
    refusals.push({
      who: "a stranger, through their own path",
      caller: await (spec.role ? abroad.member(spec.role) : abroad.account(...SCOPES)),
      params: Object.fromEntries(Object.entries(request.params).map(([name, id]) => [name, theirs[id] ?? id])),
      status,
      isLetIn: true,
    });
  }
  return refusals;
}

async function tooWeak(world, operation, spec) {
  const { fleetOperator } = await castOn(world.server);
  const place = tenantPlaceOf(operation);
  const refusals = [];
  const role = spec.role ? WEAKEST_FIRST[WEAKEST_FIRST.indexOf(spec.role) - 1] : WEAKEST_FIRST.at(-1);
  if (role) {
    const status = role === "no_role" && place ? 404 : 403;
    refusals.push({ who: role, caller: await userOf(world, operation, role), status });
  }
  if (!operation.path.startsWith("/api/v1/fleet/"))
    refusals.push({ who: "a fleet operator's own key", caller: fleetOperator, status: place ? 404 : 403 });
  const others = SCOPES.filter((scope) => !scopesOf(spec).includes(scope));
  if (others.length > 0) {
    // A service account has a part in its project, and none in the org.
    const status = place === "org" ? 404 : 403;
    refusals.push({ who: `the scopes ${others}`, caller: await world.account(...others), status });
  }
  return refusals;
}

async function walkWithTokens(world, operation, spec) {
  expect([...WEAKEST_FIRST, undefined]).toContain(spec.role);
  const request = await prepare(world, spec);
  await expectRefused(operation, request, [
    { who: "no token", status: 401 },
    ...(await strangers(world, operation, spec, request)),
    ...(await tooWeak(world, operation, spec)),
  ]);
  if (admitsStrangers(spec)) {
    const { abroad } = await castOn(world.server);
    const reply = await expectAllowed(operation, spec, request, "a stranger", await abroad.user("tenant_owner"));
    if (spec.stranger === "nothing of ours") expect(reply.text).not.toContain(request.ours);
  }

  const allowed = [];
  if (spec.role || request.caller)
    allowed.push([spec.role, request.caller ?? (await userOf(world, operation, spec.role))]);
  for (const scope of scopesOf(spec)) allowed.push([`scope ${scope}`, await world.account(scope)]);
  const [control, ...rest] = allowed;
  if (operation["x-if-match"]) await expectStaleRefused(operation, request, control[1]);
  const reply = await expectAllowed(operation, spec, request, ...control);
  if (spec.stranger === "nothing of ours") expect(reply.text).toContain(request.ours);
  // A change that has been made cannot always be made again.
  for (const other of rest)
    await expectAllowed(operation, spec, operation.method === "GET" ? request : await prepare(world, spec), ...other);
}

async function walkWithoutTokens(world, operation, spec) {
  const request = await prepare(world, spec);
  const refusals = Object.entries(request.refusals ?? {});
  expect(refusals.length > 0).toBe(spec.guardedBy !== undefined);
  for (const [who, { status, params, ...changes }] of refusals) {
    const reply = await call(operation, { ...request, ...changes, params: { ...request.params, ...params } });
    expect({ who, status: reply.status, isRefusal: reply.status >= 400 }).toEqual({ who, status, isRefusal: true });
  }
  await expectAllowed(operation, spec, request, spec.guardedBy ?? "no token");
}

test("every operation has its case, and every case its operation", () => {
  expect(entries.map(([id]) => id).sort()).toEqual(operations.map(({ operationId }) => operationId).sort());
});

describe.each(operations)("$operationId", (operation) => {
  const specs = entries.filter(([id]) => id === operation.operationId).flatMap(([, specs]) => specs);
  for (const spec of specs) {
    const takesToken = !spec.public && !spec.guardedBy;
    const admits = takesToken ? [spec.role ?? [], scopesOf(spec)].flat().join(", ") : (spec.guardedBy ?? "anyone");
    test(`admits ${admits}${spec.unaudited ? ", unaudited" : ""}`, async () => {
      const server = (await spec.server?.()) ?? shared;
      const world = spec.ownTenant ? await newWorld({ server }) : (await castOn(server)).home;
      await (takesToken ? walkWithTokens : walkWithoutTokens)(world, operation, spec);
    });
  }
});
