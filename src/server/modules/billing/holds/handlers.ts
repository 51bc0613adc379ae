import { type Handlers, ok } from "../../../handler.js";
import { thenSweep } from "./hasten.js";
import { listHolds } from "./store.js";
import { resumeOrg, suspendOrg } from "./suspension.js";

export const holdHandlers = {
  "list<Level>BillingHolds": async ({ scope, query }) => ok(await listHolds(scope, query)),
  suspendOrg: async ({ scope, body }) => thenSweep(scope, ok(await suspendOrg(scope, body))),
  resumeOrg: async ({ scope, body }) => thenSweep(scope, ok(await resumeOrg(scope, body ?? {}))),
} satisfies Partial<Handlers>;
