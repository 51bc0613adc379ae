import { newReceiver } from "../../../support/receiver.js";
import { shared } from "../../../support/server.js";

const { url } = await newReceiver();
// Nothing in these tests makes this event, so the platform's subscriptions get none of other tests' either.
const body = { display_name: "Hook", url, event_types: ["apps.webhook_subscription.test"] };
const LEVELS = {
  Project: { role: "project_admin", of: (world) => world.project.webhookSubscriptions },
  Platform: { role: "platform_ops", of: () => shared.admin.admin.webhookSubscriptions },
};

export const cases = {};
for (const [level, { role, of }] of Object.entries(LEVELS)) {
  const one = { role, prepare: async (world) => ({ params: { subscription_id: (await of(world).create(body)).id } }) };
  Object.assign(cases, {
    [`list${level}Subscriptions`]: { role },
    [`create${level}Subscription`]: { role, body },
    [`get${level}Subscription`]: one,
    [`update${level}Subscription`]: { ...one, body: { enabled: false } },
    [`delete${level}Subscription`]: one,
    [`rotate${level}SubscriptionSecret`]: { ...one, body: {} },
    [`test${level}Subscription`]: one,
    [`replay${level}Subscription`]: { ...one, body: { since: "2026-01-01T00:00:00Z" } },
    [`list${level}SubscriptionDeliveries`]: one,
  });
}
