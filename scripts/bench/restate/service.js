// The service that Restate calls. It is JavaScript because only the benchmark installs what it imports.
import { createServer } from "node:http2";

// Restate's SDK is written for Node 22.
Promise.withResolvers ??= () => {
  const parts = {};
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts;
};
const { createEndpointHandler, service } = await import("@restatedev/restate-sdk");

/** `onWaiting(key, id)` is told of each awakeable. */
export function createService(onWaiting) {
  const wait = (context, key) => {
    const { id, promise } = context.awakeable();
    onWaiting(key, id);
    return promise;
  };
  const services = [service({ name: "bench", handlers: { wait } })];
  return createServer(createEndpointHandler({ services, logger: () => {} }));
}
