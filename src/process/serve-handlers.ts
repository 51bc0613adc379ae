// Answers a real port's requests with msw's handlers, for the stand-ins of central and Stripe.
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { getResponse, type RequestHandler } from "msw";

export interface Served {
  url: string;
  handlers: RequestHandler[];
  notFound: () => Response;
  failed: (error: unknown) => Response;
}

async function answer(served: Served, incoming: IncomingMessage, outgoing: ServerResponse): Promise<Response> {
  const left = new AbortController();
  outgoing.once("close", () => left.abort());
  const body = await buffer(incoming);
  const request = new Request(served.url + incoming.url, {
    method: incoming.method,
    headers: incoming.headers as Record<string, string>,
    body: body.length > 0 ? body : undefined,
    signal: left.signal,
  });
  return (await getResponse(served.handlers, request)) ?? served.notFound();
}

/** A handler's network error cuts the connection. Returns a function that closes the server. */
export function serveHandlers(server: Server, served: Served): () => Promise<void> {
  server.on("request", (incoming, outgoing) => {
    void answer(served, incoming, outgoing)
      .catch(served.failed)
      .then(async (response) => {
        if (response.type === "error") outgoing.destroy();
        else outgoing.writeHead(response.status, [...response.headers]).end(await response.text());
      });
  });
  return () => new Promise((closed) => server.close(() => closed()).closeAllConnections());
}
