import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";
import { messageOf, StartupError } from "./startup-error.js";

/** Starts listening and returns the URL, with the port that the system picked when `port` is 0. */
export async function listen(server: Server, host: string, port: number, flag = "--port"): Promise<string> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const inUse = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    const cause = inUse ? `the port is in use. Choose another with ${flag}` : messageOf(error);
    throw new StartupError(`Cannot listen on ${host}:${port}: ${cause}.`);
  }
  return `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}
