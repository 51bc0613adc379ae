// The only part of the server that knows Express.
import { createServer, type Server } from "node:http";
import express, { type ErrorRequestHandler } from "express";
import { notFound } from "../contract/api-error.js";
import { answerClientError } from "./errors.js";
import { respond } from "./exchange.js";
import { referencePage } from "./reference-page.js";
import { createRouter, type HttpContext } from "./router.js";

const DRAIN_MS = 10_000;

export function createHttpServer(context: HttpContext): Server {
  const onError: ErrorRequestHandler = (error: Error, req, res, next) =>
    res.headersSent ? next(error) : respond(context, req, res, () => Promise.reject(error));
  const app = express()
    .disable("x-powered-by")
    .use(createRouter(context))
    .use(referencePage())
    .use((req) => Promise.reject(notFound(`route ${req.path.slice(0, 300)}. The reference at /docs lists them all`)))
    .use(onError);
  // Idle connections outlast a load balancer's usual 60 s, so that it never sends on one that is closing.
  return createServer({ keepAliveTimeout: 75_000, requestTimeout: 60_000 }, app).on("clientError", answerClientError);
}

/** Stops accepting connections, and gives the requests in flight time to finish. */
export async function closeHttpServer(server: Server): Promise<void> {
  const cutOff = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  await new Promise((closed) => server.close(closed));
  clearTimeout(cutOff);
}
