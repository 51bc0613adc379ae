import { everyLevel, type Nouns, projectOrPlatform } from "./types.js";

export const activity: Nouns = {
  events: {
    summary: "list events, or follow them",
    examples: ["events --instance web", "events --follow --from now --type apps.instance.failed --json"],
    verbs: {
      "": {
        calls: { project: "listEvents", org: "listOrgEvents", platform: "listPlatformEvents" },
        summary: "List a project's events, oldest first, or follow them",
      },
    },
  },
  trace: {
    summary: "show all that happened under a correlation id",
    examples: ["trace order-1042"],
    verbs: { "": { calls: everyLevel("get", "Timeline"), args: ["correlation_id"] } },
  },
  audit: {
    summary: "who did what",
    examples: [
      "audit list --outcome refused --limit 20",
      "audit list --org acme --csv",
      "audit values --of actor --search ada",
    ],
    verbs: {
      list: { calls: everyLevel("list", "AuditEntries") },
      values: { calls: everyLevel("list", "AuditFilterValues") },
    },
  },
  mail: {
    summary: "the mail that the server sends",
    examples: ["mail test ada@example.com", "mail list --state failed", "mail retry --since 2027-01-01T00:00:00Z"],
    verbs: {
      status: { calls: "getMailStatus" },
      list: { calls: "listMail" },
      retry: { calls: "retryMail" },
      test: { calls: "sendTestMail", args: ["to"] },
    },
  },
  "webhook-source": {
    summary: "webhooks that come in and settle promises",
    examples: ["webhook-source create -f stripe.yaml --secret-file secret.txt", "webhook-source deliveries Stripe"],
    verbs: {
      list: { calls: projectOrPlatform("list", "WebhookSources") },
      get: { calls: projectOrPlatform("get", "WebhookSource") },
      create: { calls: projectOrPlatform("create", "WebhookSource") },
      update: { calls: projectOrPlatform("update", "WebhookSource") },
      "rotate-secret": { calls: projectOrPlatform("rotate", "WebhookSecret") },
      "revoke-secrets": {
        calls: projectOrPlatform("revoke", "WebhookSecrets"),
        confirm: "What is signed with them is refused.",
      },
      deliveries: { calls: projectOrPlatform("list", "WebhookDeliveries") },
      delete: { calls: projectOrPlatform("delete", "WebhookSource"), confirm: "Its address stops working." },
    },
  },
  "webhook-subscription": {
    summary: "webhooks that carry events out",
    examples: [
      "webhook-subscription create --name alerts --endpoint https://example.com/hook --event-types apps.instance.failed",
      "webhook-subscription update alerts --headers @headers.yaml",
      "webhook-subscription test alerts",
    ],
    verbs: {
      list: { calls: projectOrPlatform("list", "Subscriptions") },
      get: { calls: projectOrPlatform("get", "Subscription") },
      create: { calls: projectOrPlatform("create", "Subscription") },
      update: { calls: projectOrPlatform("update", "Subscription") },
      "rotate-secret": { calls: projectOrPlatform("rotate", "SubscriptionSecret") },
      test: { calls: projectOrPlatform("test", "Subscription") },
      replay: { calls: projectOrPlatform("replay", "Subscription") },
      deliveries: { calls: projectOrPlatform("list", "SubscriptionDeliveries") },
      delete: { calls: projectOrPlatform("delete", "Subscription"), confirm: "What is not yet delivered is lost." },
    },
  },
};
