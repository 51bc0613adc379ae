// Serves the routes of the agent's contract. A request is authenticated before its handler sees it.
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import type { Logger } from "../../process/logger.js";
import { type Agent, MAX_BODY_BYTES, Refusal } from "../contract.js";
import { routes } from "../generated/routes.js";
import type { operations } from "../generated/types.js";
import { readBounded } from "../post.js";

type Id = keyof typeof routes;
type Responses<Op extends Id> = operations[Op]["responses"];
type JsonOf<Message> = Message extends { content: { "application/json": infer Body } } ? Body : never;

export interface RouteRequest<Path> {
  /** The host that signed it, or the operator whose token it has. */
  caller: string;
  timestamp: number;
  path: Path;
  body: Buffer;
}

/** A Buffer is JSON that goes out as it is. */
export type RouteReply<Op extends Id> = {
  [Status in keyof Responses<Op> & number]: [Status, JsonOf<Responses<Op>[Status]> | Buffer];
}[keyof Responses<Op> & number];

export type RouteHandlers = {
  [Op in Id]: (request: RouteRequest<operations[Op]["parameters"]["path"]>) => Promise<RouteReply<Op>> | RouteReply<Op>;
};

/** Returns the caller, or refuses. */
export type Guard = (request: IncomingMessage, body: Buffer) => string;
export type Guards = Partial<Record<(typeof routes)[Id]["guard"], Guard>>;

/** Serves only the routes whose guard it is given. */
export function createListener(handlers: RouteHandlers, guards: Guards, log: Logger): RequestListener {
  const mounted = (Object.keys(routes) as Id[]).flatMap((id) => {
    const { method, path, guard: name } = routes[id];
    const guard = guards[name];
    return guard
      ? { id, method, guard, shape: new RegExp(`^${path.replace(/\{(\w+)\}/g, "(?<$1>[\\w.-]+)")}(\\?|$)`) }
      : [];
  });

  async function answer(request: IncomingMessage): Promise<[number, unknown]> {
    const { url = "" } = request;
    const route = mounted.find(({ shape }) => shape.test(url));
    if (!route) throw new Refusal(404, "not_found", "The agent has no such route.");
    if (route.method !== request.method)
      throw new Refusal(405, "method_not_allowed", `This route takes ${route.method}.`);
    const body =
      Number(request.headers["content-length"]) > MAX_BODY_BYTES
        ? undefined
        : await readBounded(request, MAX_BODY_BYTES);
    if (!body) throw new Refusal(413, "payload_too_large", "The body is over 4 MiB.");
    const caller = route.guard(request, body);
    const handle = handlers[route.id] as (request: object) => Promise<[number, unknown]>;
    return handle({
      caller,
      timestamp: Number(request.headers["x-fort-timestamp"]),
      path: route.shape.exec(url)?.groups,
      body,
    });
  }

  function failure(request: IncomingMessage, error: unknown): [number, Agent["Error"]] {
    const refusal =
      error instanceof Refusal ? error : new Refusal(500, "internal_error", "The agent failed. Its log has the cause.");
    const { status, code, message } = refusal;
    const fields = { path: request.url?.slice(0, 300), status, reason: message };
    if (refusal === error || request.socket.destroyed) log.info(fields, "refused a request");
    else log.error({ ...fields, err: error }, "a request failed");
    return [status, { code, message }];
  }

  function send(response: ServerResponse, [status, body]: [number, unknown]): void {
    response
      .writeHead(status, { "Content-Type": "application/json" })
      .end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
  }

  return (request, response) =>
    void answer(request)
      .catch((error: unknown) => (request.resume(), failure(request, error)))
      .then((reply) => send(response, reply));
}
