// One org's routes, with its id filled in.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type { AuditEntry, Org, Permissions, Project, ProjectCreate, Rate, Rename } from "../generated/schemas.js";
import { eventsResource } from "./events.js";
import { peopleResources } from "./people.js";
import { orgSharedRuntimesResource } from "./shared-runtimes.js";
import { usageResource } from "./usage.js";

export type OrgClient = ReturnType<typeof orgResource>;

export function orgResource(transport: Transport, orgId: string) {
  const path = { org_id: orgId };
  return {
    id: orgId,
    get: (options?: CallOptions): Promise<Org> => transport.call("getOrg", { path }, options),
    update: (body: Rename, options?: CallOptions): Promise<Org> => transport.call("updateOrg", { path, body }, options),
    archive: (options?: CallOptions): Promise<Org> => transport.call("archiveOrg", { path }, options),
    projects: {
      create: (body: ProjectCreate, options?: CallOptions): Promise<Project> =>
        transport.call("createProject", { path, body }, options),
    },
    events: eventsResource((query, options) => transport.call("listOrgEvents", { path, query }, options)),
    usage: usageResource(transport, "Org", path),
    listRates: (query?: OperationQuery<"listOrgRates">, options?: CallOptions): List<Rate> =>
      listOf(transport, "listOrgRates", { path, query }, options),
    sharedRuntimes: orgSharedRuntimesResource(transport, orgId),
    ...peopleResources(transport, "Org", path),
    permissions: (options?: CallOptions): Promise<Permissions> =>
      transport.call("getOrgPermissions", { path }, options),
    audit: {
      list: (query?: OperationQuery<"listOrgAuditEntries">, options?: CallOptions): List<AuditEntry> =>
        listOf(transport, "listOrgAuditEntries", { path, query }, options),
    },
  };
}
