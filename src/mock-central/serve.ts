// Mock central on a real loopback port, with its control routes, and with notifications that go out by themselves.
import { randomBytes } from "node:crypto";
import { createServer } from "node:http";
import { listen } from "../process/listen.js";
import { serveHandlers } from "../process/serve-handlers.js";
import { messageOf } from "../process/startup-error.js";
import { refuse } from "./actions.js";
import type { Notice } from "./billing.js";
import { createMockCentral, type MockCentral, type MockCentralOptions } from "./central.js";
import { controlHandlers } from "./control.js";

/** A notification waits for between one and two of these, so that the browser's callback usually comes first. */
const NOTIFY_EVERY_MS = 10_000;

export interface ServedMockCentral extends MockCentral {
  controlToken: string;
  stop(): Promise<void>;
}

function keepNotifying(central: MockCentral): NodeJS.Timeout {
  let waited = new Set<Notice>();
  return setInterval(() => {
    const due = waited;
    waited = new Set(central.outbox);
    void central.deliverNotifications((notice) => due.has(notice));
  }, NOTIFY_EVERY_MS);
}

export async function serveMockCentral({
  port = 0,
  controlToken = randomBytes(24).toString("hex"),
  ...options
}: Omit<MockCentralOptions, "url"> & { port?: number; controlToken?: string } = {}): Promise<ServedMockCentral> {
  const server = createServer();
  const url = await listen(server, "127.0.0.1", port);
  const central = await createMockCentral({ ...options, url });
  const close = serveHandlers(server, {
    url,
    handlers: [...central.handlers, ...controlHandlers(central, controlToken)],
    notFound: () => refuse(404, "not_found", "Mock central has no such route."),
    failed: (error) => refuse(400, "invalid_request", messageOf(error)),
  });
  const timer = keepNotifying(central);
  return {
    ...central,
    controlToken,
    stop() {
      clearInterval(timer);
      return close();
    },
  };
}
