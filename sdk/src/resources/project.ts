// One project's routes, with its id filled in.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type { AuditEntry, Permissions, Project, Rename, Timeline } from "../generated/schemas.js";
import { artifactsResource } from "./artifacts.js";
import { entitlementsResource } from "./entitlements.js";
import { eventsResource } from "./events.js";
import { installationsResource } from "./installations.js";
import { instancesResource } from "./instances.js";
import { membersResource } from "./members.js";
import { peopleResources } from "./people.js";
import { serviceAccountsResource } from "./service-accounts.js";
import { projectSharedRuntimesResource } from "./shared-runtimes.js";
import { usageResource } from "./usage.js";
import { webhookSourcesResource } from "./webhook-sources.js";
import { subscriptionsResource } from "./webhook-subscriptions.js";
import { workResource } from "./work.js";

export type ProjectClient = ReturnType<typeof projectResource>;

export function projectResource(transport: Transport, projectId: string) {
  const path = { project_id: projectId };
  return {
    id: projectId,
    get: (options?: CallOptions): Promise<Project> => transport.call("getProject", { path }, options),
    update: (body: Rename, options?: CallOptions): Promise<Project> =>
      transport.call("updateProject", { path, body }, options),
    archive: (options?: CallOptions): Promise<Project> => transport.call("archiveProject", { path }, options),
    artifacts: artifactsResource(transport, projectId),
    entitlements: entitlementsResource(transport, projectId),
    events: eventsResource((query, options) => transport.call("listEvents", { path, query }, options)),
    timeline: (correlation_id: string, options?: CallOptions): Promise<Timeline> =>
      transport.call("getProjectTimeline", { path, query: { correlation_id } }, options),
    webhookSubscriptions: subscriptionsResource(transport, path),
    installations: installationsResource(transport, projectId),
    instances: instancesResource(transport, projectId),
    members: membersResource(transport, projectId),
    sharedRuntimes: projectSharedRuntimesResource(transport, projectId),
    serviceAccounts: serviceAccountsResource(transport, projectId),
    webhookSources: webhookSourcesResource(transport, path),
    usage: usageResource(transport, "Project", path),
    work: workResource(transport, projectId),
    ...peopleResources(transport, "Project", path),
    permissions: (options?: CallOptions): Promise<Permissions> =>
      transport.call("getProjectPermissions", { path }, options),
    audit: {
      list: (query?: OperationQuery<"listProjectAuditEntries">, options?: CallOptions): List<AuditEntry> =>
        listOf(transport, "listProjectAuditEntries", { path, query }, options),
    },
  };
}
