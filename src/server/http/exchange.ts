// One request and its answer: its ids, its reply or error body, and its line in the log, its span and its metrics.
import { pipeline } from "node:stream/promises";
import type { Request, Response } from "express";
import { type Logger, redact } from "../../process/logger.js";
import { startSpan, traceIdOf } from "../../process/tracing.js";
import type { ApiError } from "../contract/api-error.js";
import { BinaryBody, type Reply, TextBody } from "../handler.js";
import type { Metrics } from "../metrics.js";
import type { Scope } from "../modules/identity/access/index.js";
import { errorReply, toApiError } from "./errors.js";
import { errorPage, PAGE_HEADERS } from "./error-page.js";
import { type RequestIds, requestIdsOf } from "./request-ids.js";

export interface Exchange {
  ids: RequestIds;
  operation?: string;
  /** A browser is asking, so an error is shown as a page. */
  isPage?: boolean;
  /** Set once the caller is admitted, for the log. */
  scope?: Pick<Scope, "actor" | "orgId" | "projectId">;
  /** Reserves memory for the answer, or throws, and then the answer is not sent. */
  reserveAnswer?: (bytes: number) => void;
}

const UNREAD_MS = 60_000;

/** Closes the connection of a client that reads nothing for long, unless there is nothing to read. */
export const cutOffIfUnread = (res: Response): Response =>
  res.setTimeout(UNREAD_MS, () => res.writableLength > 0 && res.destroy());

/** A body that is sent in one piece. */
function wholeOf(body: unknown): string | Buffer | undefined {
  if (body instanceof BinaryBody) return body.bytes;
  return body === undefined || body instanceof TextBody ? undefined : JSON.stringify(body);
}

function encoded(reply: Reply<number, unknown>, reserve?: Exchange["reserveAnswer"]) {
  const whole = wholeOf(reply.body);
  if (whole) reserve?.(Buffer.byteLength(whole));
  return { ...reply, whole };
}

function levelOf(req: Request, error: ApiError | undefined): "debug" | "info" | "warn" | "error" {
  if (error?.cause) return error.code === "internal_error" ? "error" : "warn";
  return req.path.startsWith("/api/") ? "info" : "debug";
}

/** Sends a body, and resolves to its error if it fails. It is then cut off, so that the client cannot take it for whole. */
async function stream(res: Response, { pieces }: TextBody): Promise<ApiError | undefined> {
  cutOffIfUnread(res).flushHeaders();
  try {
    await pipeline(pieces, res);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_STREAM_PREMATURE_CLOSE") return toApiError(error);
  }
  return undefined;
}

/** What the request was about, in the fields that every log line, event and span names it by. */
function subjectOf(req: Request, { scope, ids }: Exchange, body: unknown) {
  const about = body as { id?: string; app_slug?: string; resource_name?: string } | undefined;
  const asked = (name: string) =>
    [req.params, req.body as unknown]
      .map((part) => (part as Record<string, unknown> | undefined)?.[name])
      .find((value) => typeof value === "string");
  return {
    correlation_id: ids.correlationId,
    actor_id: scope?.actor.id,
    org_id: scope?.orgId,
    project_id: scope?.projectId,
    app_slug: about?.app_slug ?? asked("app_slug")?.slice(0, 63),
    app_instance_id: (about?.resource_name && about.id) ?? asked("app_instance_id")?.slice(0, 36).toLowerCase(),
  };
}

export async function respond(
  { log, metrics, draining }: { log: Logger; metrics: Metrics; draining: AbortSignal },
  req: Request,
  res: Response,
  answer: (exchange: Exchange) => Promise<Reply<number, unknown>>,
): Promise<void> {
  const startedAt = performance.now();
  const { correlationId, traceparent: given } = requestIdsOf(req.headers);
  const span = req.path.startsWith("/api/") ? startSpan(req.method, "server", given) : undefined;
  const exchange: Exchange = { ids: { correlationId, traceparent: span?.traceparent ?? given } };
  let error: ApiError | undefined;
  const { status, headers, body, whole } = await answer(exchange)
    .then((reply) => encoded(reply, exchange.reserveAnswer))
    .catch((thrown: unknown) => encoded(errorReply((error = toApiError(thrown)), correlationId, req.path)));

  const page = error && exchange.isPage ? errorPage(error.message, correlationId, req.params) : undefined;
  const content = page ?? whole;
  res.writeHead(status, {
    ...headers,
    ...(content && {
      "Content-Type": body instanceof BinaryBody ? body.contentType : "application/json",
      "Content-Length": Buffer.byteLength(content),
    }),
    // Otherwise the connection of a stream that the server's stopping ends would stay open.
    ...(body instanceof TextBody && {
      "Content-Type": body.contentType,
      Connection: "close",
      "X-Accel-Buffering": "no",
    }),
    ...(exchange.isPage && PAGE_HEADERS),
    ...(draining.aborted && { Connection: "close" }),
    "X-Correlation-ID": correlationId,
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
  });
  if (body instanceof TextBody) error = await stream(res, body);
  else res.end(content);

  const { operation } = exchange;
  const { method } = req;
  const [ms, code, subject] = [performance.now() - startedAt, error?.code, subjectOf(req, exchange, body)];
  // Never the query, which may hold a caller's secret.
  const path = req.path.slice(0, 300);
  metrics.requestEnded(operation, status, ms);
  span?.end({
    name: operation,
    failure: status >= 500 ? code : undefined,
    attributes: {
      "http.request.method": method,
      "url.path": redact(path),
      "http.response.status_code": status,
      code,
      ...subject,
    },
  });
  const trace_id = traceIdOf(exchange.ids.traceparent);
  const duration_ms = Math.round(ms * 10) / 10;
  log[levelOf(req, error)](
    { operation, method, path, status, code, duration_ms, trace_id, ...subject, err: error?.cause },
    "request",
  );
}
