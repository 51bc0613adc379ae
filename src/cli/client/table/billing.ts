import { everyLevel, type Nouns } from "./types.js";

export const billing: Nouns = {
  usage: {
    summary: "what instances have used",
    examples: [
      "usage summary",
      "usage summary --org acme --group-by project --order-by charges",
      "usage export --org acme --period 2027-01",
    ],
    verbs: {
      summary: { calls: everyLevel("get", "UsageSummary") },
      list: { calls: everyLevel("list", "UsageRecords") },
      export: { calls: everyLevel("export", "UsageRecords") },
      report: { calls: "reportUsage" },
    },
  },
  ledger: {
    summary: "what has been charged",
    examples: ["ledger list --period 2027-01", "ledger export --platform --period 2027-01"],
    verbs: {
      list: { calls: everyLevel("list", "LedgerEntries") },
      export: { calls: everyLevel("export", "LedgerEntries") },
      adjust: { calls: "putLedgerAdjustment", confirm: "An entry is never removed." },
    },
  },
  rate: {
    summary: "the prices",
    examples: [
      "rate create --unit instance_seconds --price 0.12 --per 3600 --currency EUR",
      "rate end $RATE_ID --effective-until 2027-03-01T00:00:00Z",
    ],
    verbs: {
      list: { calls: { org: "listOrgRates", platform: "listRates" } },
      create: { calls: "createRate" },
      end: { calls: "endRate", confirm: "From its end the next rate holds, or the unit is free." },
    },
  },
  "billing-period": {
    summary: "the months of the ledger",
    examples: ["billing-period post 2027-01 --wait"],
    verbs: {
      get: { calls: "getBillingPeriod", summary: "See how far a period is posted" },
      post: { calls: "postBillingPeriod", wait: "posting" },
    },
  },
  "platform-service": {
    summary: "instances whose cost the tenants share",
    examples: ["platform-service get hello"],
    verbs: {
      get: { calls: "getPlatformService" },
      set: { calls: "putPlatformService" },
      delete: { calls: "deletePlatformService", confirm: "Its cost is no longer split." },
    },
  },
};
