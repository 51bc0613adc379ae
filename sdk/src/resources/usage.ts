// The usage and the ledger of a project, an org or the platform.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type { LedgerEntry, UsageRecord, UsageSummary } from "../generated/schemas.js";

export function usageResource(
  transport: Transport,
  level: "Project" | "Org" | "Platform",
  place: Record<string, string>,
) {
  // The three sets of routes differ only in the path, so the project's types stand for all.
  const owner = level as "Project";
  const path = place as { project_id: string };
  return {
    listRecords: (query?: OperationQuery<"listProjectUsageRecords">, options?: CallOptions): List<UsageRecord> =>
      listOf(transport, `list${owner}UsageRecords`, { path, query }, options),
    listLedgerEntries: (query?: OperationQuery<"listProjectLedgerEntries">, options?: CallOptions): List<LedgerEntry> =>
      listOf(transport, `list${owner}LedgerEntries`, { path, query }, options),
    getSummary: (query: OperationQuery<"getProjectUsageSummary">, options?: CallOptions): Promise<UsageSummary> =>
      transport.call(`get${owner}UsageSummary`, { path, query }, options),
    /** As CSV. */
    exportRecords: (period: string, options?: CallOptions): Promise<string> =>
      transport.call(`export${owner}UsageRecords`, { path, query: { period } }, options),
    /** As CSV. */
    exportLedgerEntries: (period: string, options?: CallOptions): Promise<string> =>
      transport.call(`export${owner}LedgerEntries`, { path, query: { period } }, options),
  };
}
