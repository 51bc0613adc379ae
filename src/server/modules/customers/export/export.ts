import { ApiError } from "../../../contract/api-error.js";
import { type Handlers, TextBody } from "../../../handler.js";
import { getOrg } from "../../identity/tenancy/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { type Reads, type Request, type Source, sourcesOf } from "./sources.js";

const lineOf = (record: object): string => `${JSON.stringify(record)}\n`;

/** Yields after every page, also an empty one, since between pieces the tenant's other requests get their turn. */
async function* piecesOf(reads: Reads, request: Request): AsyncGenerator<string> {
  const counts: Record<string, number> = {};
  async function* walk({ type, parent, ...source }: Source): AsyncGenerator<string> {
    let cursor: string | undefined;
    do {
      if (!(await request.mayGoOn())) throw new ApiError("unavailable", "The export was cut off.");
      const { items, next_cursor } = await source.read(cursor);
      counts[type] = (counts[type] ?? 0) + items.length;
      yield items.map((data) => lineOf({ type, ...parent, data })).join("");
      for (const item of items) for (const inner of source.within?.(item) ?? []) yield* walk(inner);
      cursor = next_cursor ?? undefined;
    } while (cursor !== undefined);
  }
  for (const source of sourcesOf(reads, request)) yield* walk(source);
  yield lineOf({ type: "end", data: { counts } });
}

/** Adds the export to the other handlers, of whose reads it is made. */
export const withExport = (reads: Reads): Handlers => ({
  ...reads,
  async exportOrg(request) {
    const { scope } = request;
    const { slug } = await getOrg(scope);
    await recordAudit(scope.db.prisma, scope, { type: "org", id: scope.orgId });
    const headers = { "Content-Disposition": `attachment; filename="${slug}.ndjson"` };
    return {
      status: 200,
      headers,
      body: new TextBody("application/x-ndjson", piecesOf(reads, { ...request, header: () => undefined })),
    };
  },
});
