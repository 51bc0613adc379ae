// Serves msw handlers on a real loopback port.
import { createServer, type IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";
import { getResponse, type RequestHandler } from "msw";
import { listen } from "../process/listen.js";
import { messageOf } from "../process/startup-error.js";

async function answer(handlers: RequestHandler[], url: string, incoming: IncomingMessage): Promise<Response> {
  const body = await buffer(incoming);
  const request = new Request(url + incoming.url, {
    method: incoming.method,
    headers: incoming.headers as Record<string, string>,
    body: body.length > 0 ? body : undefined,
  });
  return (await getResponse(handlers, request)) ?? Response.json({ error: "not_found" }, { status: 404 });
}

export async function serveHandlers(
  port: number,
  handlersFor: (url: string) => RequestHandler[],
): Promise<{ url: string; stop(): Promise<void> }> {
  const server = createServer();
  const url = await listen(server, "127.0.0.1", port);
  const handlers = handlersFor(url);
  server.on("request", (incoming, outgoing) => {
    void answer(handlers, url, incoming)
      .catch((error: unknown) => Response.json({ error: messageOf(error) }, { status: 400 }))
      .then(async (response) => outgoing.writeHead(response.status, [...response.headers]).end(await response.text()));
  });
  return {
    url,
    stop: () => new Promise((closed) => server.close(() => closed()).closeAllConnections()),
  };
}
