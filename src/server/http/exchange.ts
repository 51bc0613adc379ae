// One request and its answer: its ids, its JSON reply or error body, and its line in the log.
import type { Request, Response } from "express";
import type { Logger } from "../../process/logger.js";
import type { ApiError } from "../contract/api-error.js";
import type { Reply } from "../handler.js";
import type { Scope } from "../modules/access/index.js";
import { errorReply, toApiError } from "./errors.js";
import { errorPage, PAGE_HEADERS } from "./result-pages.js";
import { type RequestIds, requestIdsOf } from "./request-ids.js";

export interface Exchange {
  ids: RequestIds;
  operation?: string;
  /** A browser is asking, so an error is shown as a page. */
  isPage?: boolean;
  /** Set once the caller is admitted, for the log. */
  scope?: Pick<Scope, "actor" | "orgId" | "projectId">;
}

function levelOf(req: Request, error: ApiError | undefined): "debug" | "info" | "warn" | "error" {
  if (error?.cause) return error.code === "internal_error" ? "error" : "warn";
  return req.path.startsWith("/api/") ? "info" : "debug";
}

export async function respond(
  { log, stopping }: { log: Logger; stopping: AbortSignal },
  req: Request,
  res: Response,
  answer: (exchange: Exchange) => Promise<Reply<number, unknown>>,
): Promise<void> {
  const startedAt = performance.now();
  const exchange: Exchange = { ids: requestIdsOf(req.headers) };
  const { correlationId, traceparent } = exchange.ids;
  let error: ApiError | undefined;
  const reply = await answer(exchange).catch((thrown: unknown) =>
    errorReply((error = toApiError(thrown)), correlationId, req.path),
  );

  const page = error && exchange.isPage ? errorPage(error.message, correlationId) : undefined;
  const text = page ?? (reply.body === undefined ? undefined : JSON.stringify(reply.body));
  res.writeHead(reply.status, {
    ...reply.headers,
    ...(text && { "Content-Type": "application/json", "Content-Length": Buffer.byteLength(text) }),
    ...(exchange.isPage && PAGE_HEADERS),
    ...(stopping.aborted && { Connection: "close" }),
    "X-Correlation-ID": correlationId,
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
  });
  res.end(text);

  const { scope } = exchange;
  const about = reply.body as { id?: string; app_slug?: string; resource_name?: string } | undefined;
  log[levelOf(req, error)](
    {
      operation: exchange.operation,
      method: req.method,
      // Never the query, which may hold a caller's secret.
      path: req.path.slice(0, 300),
      status: reply.status,
      code: error?.code,
      duration_ms: Math.round((performance.now() - startedAt) * 10) / 10,
      correlation_id: correlationId,
      trace_id: traceparent?.slice(3, 35),
      actor_id: scope?.actor.id,
      org_id: scope?.orgId,
      project_id: scope?.projectId,
      app_slug: about?.app_slug,
      app_instance_id: about?.resource_name && about.id,
      err: error?.cause,
    },
    "request",
  );
}
