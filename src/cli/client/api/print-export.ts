import { once } from "node:events";
import { outputClosed, writeLines } from "../output/streams.js";
import { jsonText } from "../output/visible.js";
import type { Session } from "../session.js";

/** Prints an org's records as they come, and no faster than they are taken. */
export async function printExport(session: Session, orgId: string): Promise<void> {
  for await (const record of session.client.org(orgId).exportRecords()) {
    writeLines([jsonText(record)]);
    if (process.stdout.writableNeedDrain) await once(process.stdout, "drain", { signal: outputClosed }).catch(() => {});
    if (outputClosed.aborted) return;
  }
}
