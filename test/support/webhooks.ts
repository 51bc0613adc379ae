// Deliveries as their senders make them. The signing is done by the senders' own packages.
import { createHmac, randomUUID } from "node:crypto";
import { createRequire } from "node:module";
import { send } from "./server.js";

const require = createRequire(import.meta.url);
const { webhooks: stripe } = require("stripe");
const { Webhook } = require("standardwebhooks");

export const SECRET = `whsec_${Buffer.from("a secret that only tests know").toString("base64")}`;

/** Each gives the headers for a body that was sent `age` seconds ago. */
export const SIGNERS = {
  stripe: (payload, { secret = SECRET, age = 0 } = {}) => ({
    "stripe-signature": stripe.generateTestHeaderString({
      payload,
      secret,
      timestamp: Math.floor(Date.now() / 1000) - age,
    }),
  }),
  standard_webhooks(payload, { secret = SECRET, age = 0, id = randomUUID() } = {}) {
    const seconds = Math.floor(Date.now() / 1000) - age;
    const signature = new Webhook(secret).sign(id, new Date(seconds * 1000), payload);
    return { "webhook-id": id, "webhook-timestamp": String(seconds), "webhook-signature": signature };
  },
  github: (payload, { secret = SECRET, id = randomUUID(), event = "paid" } = {}) => ({
    "x-hub-signature-256": `sha256=${createHmac("sha256", secret).update(payload).digest("hex")}`,
    "x-github-delivery": id,
    "x-github-event": event,
  }),
};

export const eventFor = (key, more) => ({ id: `evt_${randomUUID()}`, type: "paid", key, ...more });

export const RULES = [
  { event_type: "paid", action: "resolve", key: "{/key}", value: "/data" },
  { event_type: "declined", action: "reject", key: "{/key}", error: "Declined: {/why}" },
];

/** `sources` is a project's or the platform's. */
export async function newSource(server, sources, { scheme = "stripe", rules = RULES, ...more } = {}) {
  const source = await sources.create({ display_name: "Sender", scheme, rules, secret: SECRET, ...more });
  const post = (body, headers) => send(server, "POST", `/api/v1/webhooks/${source.id}`, { body, headers });
  return {
    ...source,
    post,
    deliver(event, options) {
      const body = typeof event === "string" ? event : JSON.stringify(event);
      return post(body, SIGNERS[scheme](body, options));
    },
    deliveries: (query) => sources.listDeliveries(source.id, query).toArray(),
  };
}

export const newPlatformSource = (server) =>
  newSource(server, server.admin.admin.webhookSources, { rules: RULES.map((rule) => ({ ...rule, org: "{/org}" })) });
