import { type Handlers, ok } from "../../handler.js";
import { listEvents } from "./service.js";

export const eventHandlers = {
  listEvents: async ({ scope, query, wait }) => ok(await listEvents(scope, query, wait)),
} satisfies Partial<Handlers>;
