import { accepted, created, type Handlers, noContent, ok } from "../../../handler.js";
import { ATTRIBUTION, csvOf, NAME_COLUMNS, withDisplayName } from "../usage/index.js";
import { listEntries, putAdjustment } from "./entries.js";
import { changeService, getService } from "./platform-services.js";
import { getPeriod, requestPosting } from "./postings.js";
import { createRate, endRate, listRates } from "./rates.js";
import { listSubscriptionCharges } from "./subscription-charges.js";
import { summarize } from "./summary.js";

export const ledgerHandlers = {
  "list<Level>LedgerEntries": async ({ scope, query }) => ok(await listEntries(scope, query, (entry) => entry)),
  "export<Level>LedgerEntries": ({ scope, query: { period }, mayGoOn }) =>
    csvOf({
      name: `ledger-${period}`,
      columns: [
        "id",
        "created_at",
        "period",
        "kind",
        "currency",
        "amount",
        "display_name",
        ...ATTRIBUTION,
        "source_instance_id",
        "adjusts_entry_id",
        "reason",
        ...NAME_COLUMNS,
      ],
      readPage: (cursor) => listEntries(scope, { period, cursor, limit: 2_000 }, withDisplayName),
      mayGoOn,
    }),
  "list<Level>SubscriptionCharges": async ({ scope, query }) => ok(await listSubscriptionCharges(scope, query)),
  "get<Level>UsageSummary": async ({ scope, query }) => ok(await summarize(scope, query)),

  listRates: async ({ scope, query }) => ok(await listRates(scope, query)),
  listOrgRates: async ({ scope, query }) => ok(await listRates(scope, query)),
  createRate: async ({ scope, body }) => created(await createRate(scope, body)),
  endRate: async ({ scope, path, body }) => ok(await endRate(scope, path.rate_id, body)),
  putLedgerAdjustment: async ({ scope, path, body }) => ok(await putAdjustment(scope, path.entry_id, body)),

  postBillingPeriod: async ({ scope, path }) => accepted(await requestPosting(scope, path.period)),
  getBillingPeriod: ({ scope, path, query, wait }) =>
    wait(`period:${path.period}`, query.wait, async () => {
      const period = await getPeriod(scope.db.prisma, path.period);
      return { value: ok(period), done: !period.posting };
    }),

  getPlatformService: async ({ scope, path }) => ok(await getService(scope.db.prisma, path.app_slug)),
  putPlatformService: async ({ scope, path, body }) => ok(await changeService(scope, path.app_slug, body)),
  deletePlatformService: ({ scope, path }) => changeService(scope, path.app_slug).then(() => noContent),
} satisfies Partial<Handlers>;
