// Turns a case of cases/ into a request, and sends it.
import { randomUUID } from "node:crypto";
import { send, shared } from "../../support/server.js";

export async function prepare(world, { body, prepare }) {
  const request = await prepare?.(world);
  return { body, server: world.server, ...request, params: { ...world.params, ...request?.params } };
}

export function call(
  { method, path },
  { params, query, body, headers, server = shared },
  caller,
  correlationId = randomUUID(),
) {
  const filled = path.replace(/\{(\w+)\}/g, (_, name) => {
    if (params[name] === undefined) throw new Error(`The case gives no path parameter ${name}.`);
    return encodeURIComponent(params[name]);
  });
  return send(server, method, query ? `${filled}?${new URLSearchParams(query)}` : filled, {
    token: caller?.token,
    body,
    headers: { ...headers, "x-correlation-id": correlationId },
  });
}
