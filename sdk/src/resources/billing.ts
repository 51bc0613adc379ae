// Rates, postings and adjustments, which take a platform role.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type {
  BillingPeriod,
  LedgerAdjustmentPut,
  LedgerEntry,
  PlatformService,
  PlatformServicePut,
  Rate,
  RateCreate,
} from "../generated/schemas.js";
import { pollUntil } from "./poll-until.js";

export function billingResource(transport: Transport) {
  const getPeriod = (
    period: string,
    query?: OperationQuery<"getBillingPeriod">,
    options?: CallOptions,
  ): Promise<BillingPeriod> => transport.call("getBillingPeriod", { path: { period }, query }, options);
  return {
    listRates: (query?: OperationQuery<"listRates">, options?: CallOptions): List<Rate> =>
      listOf(transport, "listRates", { query }, options),
    createRate: (body: RateCreate, options?: CallOptions): Promise<Rate> =>
      transport.call("createRate", { body }, options),
    getPeriod,
    /** Resolves once the ledger has the period's usage up to this call. */
    async post(period: string, options?: CallOptions): Promise<BillingPeriod> {
      await transport.call("postBillingPeriod", { path: { period } }, options);
      return pollUntil(
        (query, each) => getPeriod(period, query, each),
        ({ posting }) => !posting,
        options?.signal,
      );
    },
    /** `entryId` is any new UUID. Sending it again adds nothing. */
    putAdjustment: (entryId: string, body: LedgerAdjustmentPut, options?: CallOptions): Promise<LedgerEntry> =>
      transport.call("putLedgerAdjustment", { path: { entry_id: entryId }, body }, options),
    getPlatformService: (slug: string, options?: CallOptions): Promise<PlatformService> =>
      transport.call("getPlatformService", { path: { app_slug: slug } }, options),
    putPlatformService: (slug: string, body: PlatformServicePut, options?: CallOptions): Promise<PlatformService> =>
      transport.call("putPlatformService", { path: { app_slug: slug }, body }, options),
    deletePlatformService: (slug: string, options?: CallOptions): Promise<void> =>
      transport.call("deletePlatformService", { path: { app_slug: slug } }, options),
  };
}
