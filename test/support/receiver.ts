import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { afterFile } from "./cleanup.js";
import { eventually } from "./processes.js";

/** A server that keeps what is posted to it. `answer` gives a status, or `[status, headers]`, and may be replaced. */
export async function newReceiver(answer = () => 204) {
  const receiver = { answer, requests: [] };
  const server = createServer(async (request, response) => {
    const bytes = await buffer(request).catch(() => undefined);
    if (!bytes) return;
    const received = { path: request.url, headers: request.headers, bytes, body: bytes.toString() };
    receiver.requests.push(received);
    response.writeHead(...[await receiver.answer(received)].flat()).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterFile(() => server.close().closeAllConnections());
  return Object.assign(receiver, {
    url: `http://127.0.0.1:${server.address().port}`,
    events: () => receiver.requests.map(({ body }) => JSON.parse(body)),
    has: (count) => eventually(() => receiver.requests.length >= count && receiver.requests, `${count} requests`),
  });
}

export const hang = () => new Promise(() => {});
