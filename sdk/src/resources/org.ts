// One org's routes, with its id filled in: the generated methods, its event feed and its export.
import type { CallOptions } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import { type OrgMethods, orgMethods } from "../generated/methods.js";
import { type Events, eventsResource } from "./events.js";
import { type ExportRecord, exportRecords } from "./org-export.js";

export interface OrgClient extends OrgMethods {
  id: string;
  events: Events;
  /** The lines of `export`, parsed, as they come. It throws if they are cut off. */
  exportRecords(options?: CallOptions): AsyncGenerator<ExportRecord>;
}

export const orgResource = (transport: Transport, id: string): OrgClient => ({
  ...orgMethods(transport, id),
  id,
  exportRecords: (options) => exportRecords(transport, id, options),
  events: eventsResource((query, options) => transport.call("listOrgEvents", { path: { org_id: id }, query }, options)),
});
