// The stand-in on a real loopback port, with its dashboard and control routes, and with webhooks that go out by themselves.
import { randomBytes } from "node:crypto";
import { createServer } from "node:http";
import { HttpResponse } from "msw";
import { listen } from "../process/listen.js";
import { serveHandlers } from "../process/serve-handlers.js";
import { messageOf } from "../process/startup-error.js";
import { commandRoute } from "./commands.js";
import type { Event } from "./objects.js";
import { dashboardPage } from "./pages/dashboard.js";
import { createMockStripe, type MockStripe, type MockStripeOptions } from "./stripe.js";

const SEND_EVERY_MS = 100;
const RETRY_AFTER_MS = 5000;

export interface ServedMockStripe extends MockStripe {
  controlToken: string;
  dashboardUrl: string;
  stop(): Promise<void>;
}

function keepSending({ webhooks }: MockStripe): NodeJS.Timeout {
  const triedAt = new WeakMap<Event, number>();
  const isDue = (event: Event): boolean => performance.now() - (triedAt.get(event) ?? -Infinity) > RETRY_AFTER_MS;
  return setInterval(() => {
    if (webhooks.held || !webhooks.endpoint) return;
    const due = new Set(webhooks.outbox.filter(isDue));
    for (const event of due) triedAt.set(event, performance.now());
    void webhooks.deliver((event) => due.has(event));
  }, SEND_EVERY_MS);
}

export async function serveMockStripe({
  port = 0,
  controlToken = randomBytes(24).toString("hex"),
  ...options
}: Omit<MockStripeOptions, "url"> & { port?: number; controlToken?: string } = {}): Promise<ServedMockStripe> {
  const server = createServer();
  const url = await listen(server, "127.0.0.1", port);
  const stripe = createMockStripe({ ...options, url });
  const close = serveHandlers(server, {
    url,
    handlers: [...stripe.handlers, commandRoute(stripe, controlToken), dashboardPage(stripe, controlToken)],
    notFound: () => HttpResponse.text("The stand-in for Stripe has no such page.", { status: 404 }),
    failed(error) {
      options.onBreach?.(`The stand-in itself failed: ${messageOf(error)}`);
      return HttpResponse.json({ error: { type: "api_error", message: messageOf(error) } }, { status: 500 });
    },
  });
  const timer = keepSending(stripe);
  return {
    ...stripe,
    controlToken,
    dashboardUrl: `${url}/dashboard/${encodeURIComponent(controlToken)}`,
    stop() {
      clearInterval(timer);
      return close();
    },
  };
}
