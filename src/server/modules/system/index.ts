// The public routes: probes, and the contracts themselves.
import { readContract } from "../../contract/index.js";
import { type Database, databaseNow } from "../../db/index.js";
import { type Handlers, ok } from "../../handler.js";

export function systemHandlers(db: Database) {
  const openapi = readContract("openapi");
  const asyncapi = readContract("asyncapi");
  return {
    getHealth: () => ok({ status: "ok" }),
    getReadiness: async () => {
      await databaseNow(db.prisma);
      return ok({ status: "ok" });
    },
    getOpenApi: () => ok(openapi),
    getAsyncApi: () => ok(asyncapi),
  } satisfies Partial<Handlers>;
}
