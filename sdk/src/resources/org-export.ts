// An org's export, read as it comes, so that neither its size nor its duration is bounded.
import type { CallOptions } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import { AppyardConnectionError } from "../errors.js";

/** One line of an export. `data` is as the API's own read of that type gives it. */
export interface ExportRecord {
  type: string;
  project_id?: string;
  invoice_id?: string;
  data: Record<string, unknown>;
}

export async function* exportRecords(
  transport: Transport,
  org_id: string,
  options: CallOptions = {},
): AsyncGenerator<ExportRecord> {
  const body = await transport.stream("exportOrg", { path: { org_id } }, options);
  const reader = body.pipeThrough(new TextDecoderStream(), { signal: options.signal }).getReader();
  const cutOff = (cause?: unknown) =>
    new AppyardConnectionError("The export was cut off. Ask for it again.", { cause });
  try {
    for (let rest = ""; ;) {
      const { done, value } = await reader.read().catch((cause: unknown) => {
        throw options.signal?.aborted ? cause : cutOff(cause);
      });
      if (done) throw cutOff();
      const lines = (rest + value).split("\n");
      rest = lines.pop() ?? "";
      for (const line of lines) {
        const record = JSON.parse(line) as ExportRecord;
        yield record;
        if (record.type === "end") return;
      }
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
}
