// Mounts every operation of the contract. A request is authorized before its body is read, then validated, then handled.
import { type Request, type RequestHandler, type Response, Router } from "express";
import type { Logger } from "../../process/logger.js";
import { ApiError } from "../contract/api-error.js";
import { type OperationId, operations, readContract } from "../contract/index.js";
import type { Database, PageQuery } from "../db/index.js";
import { type Handlers, type Reply, TextBody } from "../handler.js";
import type { Metrics } from "../metrics.js";
import type { Authenticate } from "../modules/identity/access/index.js";
import { handleOnce, idempotencyClaim, type ReplyConfig } from "../modules/platform/idempotency/index.js";
import { failureRecorder, type RecordFailure } from "../modules/signals/timeline/index.js";
import { Limits, type LimitsConfig, MIB, SMALL_BYTES } from "./limits.js";
import { withEtag, withPrecondition } from "./conditions.js";
import { cutOffIfUnread, respond } from "./exchange.js";
import { createGuard } from "./guard.js";
import { readPage } from "./pages.js";
import { rawBodyOf, readBody } from "./read-body.js";
import { Permit } from "./permit.js";
import { createValidator, type Validate } from "./validate.js";
import { createWaits, type Waits } from "./waits.js";

export interface HttpContext {
  db: Database;
  log: Logger;
  handlers: Handlers;
  authenticate: Authenticate;
  config: LimitsConfig & ReplyConfig & { mutations: boolean; maxPageMib: number; webhookMaxBodyMib: number };
  metrics: Metrics;
  draining: AbortSignal;
  stopping: AbortSignal;
}

/** Returns the path's parameters with ids in lower case, since they are compared as text from here on. */
const pathOf = ({ params }: Request): Record<string, unknown> =>
  Object.fromEntries(
    Object.entries(params).map(([name, value]) => [name, name.endsWith("_id") ? String(value).toLowerCase() : value]),
  );

const abandon =
  ({ log }: HttpContext, res: Response) =>
  (err: unknown): void => {
    log.error({ err }, "an answer could not be sent");
    res.destroy();
  };

/** Releases the permit, but for the memory of a large answer, which is held until the client has read it. */
function releaseOnceSent(res: Response, permit: Permit): void {
  if (res.closed || res.writableLength <= SMALL_BYTES) return permit.release();
  permit.releaseSlot();
  permit.hold(res.writableLength);
  cutOffIfUnread(res).once("close", () => permit.release());
}

async function followedUp({ log }: HttpContext, reply: Reply<number, unknown>): Promise<Reply<number, unknown>> {
  await reply.afterCommit?.().catch((err: unknown) => log.warn({ err }, "what follows a change is left to a task"));
  return reply;
}

interface Shared {
  validate: Validate;
  waits: Waits;
  limits: Limits;
  recordFailure: RecordFailure;
}

function serveOperation(context: HttpContext, shared: Shared, id: OperationId): RequestHandler {
  const { validate, waits, limits, recordFailure } = shared;
  const guarding = { ...context, recordFailure };
  const { method, action, mutationFlag, page, path, rawBody, list, idempotent } = operations[id];
  // Probes and the contracts take no input and ignore any, and count against no limit.
  const isApi = path.startsWith("/api/");
  // Validation is what gives the request the type that this handler declares.
  const handle = context.handlers[operations[id].handler] as (request: object) => Promise<Reply<number, unknown>>;

  const serve = (req: Request, res: Response, permit: Permit): Promise<void> =>
    respond(context, req, res, async (exchange) => {
      Object.assign(exchange, { operation: id, isPage: page });
      // A write has been made by then, so its answer cannot be refused.
      if (method === "get") exchange.reserveAnswer = (bytes) => permit.reserveAnswer(bytes);
      const guard = action === null ? undefined : createGuard(guarding, req, { id, action }, exchange.ids);
      // Callers with no token share one holder, or each path that they made up would get a share of its own.
      if (isApi) permit.acquireFor(guard?.token ?? "anyone");
      try {
        const scope = (exchange.scope = await guard?.admit((callerId) => limits.count(callerId)));
        if (isApi) permit.chargeTo(scope ? (scope.orgId ?? scope.actor.id) : "anyone");
        if (mutationFlag && !context.config.mutations) {
          const message = "Changes to entitlements, installations and instances are switched off. Reads still work.";
          throw new ApiError("mutations_disabled", message);
        }
        const raw = rawBody && rawBodyOf(req, res, permit, context.config.webhookMaxBodyMib);
        const body = operations[id].body && !raw ? await readBody(req, res, operations[id], permit) : undefined;
        if (list || (body && body.bytes.length > SMALL_BYTES)) await permit.acquireSlot();
        if (isApi) await validate(id, req, res, body);
        const request = {
          scope: withPrecondition(scope, id, req),
          call: { operation: id, ...exchange.ids },
          path: pathOf(req),
          query: req.query,
          body: raw || (req.body as unknown),
          header: (name: string) => req.get(name),
          ...waits.forRequest(res, permit, async () => guard?.admit()),
        };
        const claim = idempotent && idempotencyClaim(request.header, { query: req.query, body: request.body });
        if (claim && guard && scope) {
          const keyed = { scope, route: [id, request.path], token: guard.token, claim };
          const handleOn = (db: Database) => handle({ ...request, scope: { ...request.scope, db } });
          return withEtag(id, await followedUp(context, await handleOnce(context.config, keyed, handleOn)));
        }
        const reply = await (list === "plain"
          ? readPage(req.query as unknown as PageQuery, context.config.maxPageMib * MIB, (part) =>
              handle({ ...request, query: { ...req.query, ...part } }),
            )
          : handle(request));
        if (reply.afterCommit) await followedUp(context, reply);
        return reply.body instanceof TextBody ? { ...reply, body: permit.paced(reply.body) } : withEtag(id, reply);
      } catch (error) {
        await guard?.noteError(error);
        throw error;
      }
    });

  return (req, res) => {
    const permit = new Permit(limits);
    // A client that leaves keeps its permit for as long as its work goes on.
    void serve(req, res, permit)
      .catch(abandon(context, res))
      .then(() => releaseOnceSent(res, permit));
  };
}

function refuseMethod(context: HttpContext, allowed: string): RequestHandler {
  return (req, res) => {
    const error = new ApiError("method_not_allowed", `This route takes ${allowed}, not ${req.method}.`);
    return respond(context, req, res.set("Allow", allowed), () => Promise.reject(error));
  };
}

/** Express tries routes one by one, so they are kept apart by what no parameter changes: their depth, and their area. */
function groupOf(path: string): string {
  const steps = path.split("/");
  return `${steps.length} ${steps[steps[2] === "v1" ? 3 : 1]}`;
}

export function createRouter(context: HttpContext): RequestHandler {
  const shared: Shared = {
    validate: createValidator(readContract("openapi")),
    waits: createWaits(context.db, context.stopping),
    limits: new Limits(context.config),
    recordFailure: failureRecorder(context),
  };
  const routers = new Map<string, Router>();
  const ids = Object.keys(operations) as OperationId[];
  for (const path of new Set(ids.map((id) => operations[id].path))) {
    const router = routers.get(groupOf(path)) ?? Router({ strict: true, caseSensitive: true });
    routers.set(groupOf(path), router);
    const route = router.route(path.replace(/\{(\w+)\}/g, ":$1"));
    const onPath = ids.filter((id) => operations[id].path === path);
    // A link checker's HEAD must not use up what the browser is about to.
    if (onPath.some((id) => operations[id].page)) route.head(refuseMethod(context, "GET"));
    for (const id of onPath) route[operations[id].method](serveOperation(context, shared, id));
    route.all(refuseMethod(context, onPath.map((id) => operations[id].method.toUpperCase()).join(", ")));
  }
  return (req, res, next) => {
    const router = routers.get(groupOf(req.path));
    return router ? router(req, res, next) : next();
  };
}
