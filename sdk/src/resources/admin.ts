// The routes under /api/v1/admin, which take a platform role.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type {
  ApiKey,
  ApiKeyCreate,
  AuditEntry,
  BreakGlass,
  FleetInstance,
  IssuedApiKey,
  Membership,
  Org,
  OrgCreate,
  Policy,
  Project,
  ProjectProvision,
  Timeline,
  User,
  UserCreate,
} from "../generated/schemas.js";
import { billingResource } from "./billing.js";
import { adminCatalogResource } from "./catalog.js";
import { eventsResource } from "./events.js";
import { fleetOperatorsResource } from "./fleet-operators.js";
import { fleetUpgradesResource } from "./fleet-upgrades.js";
import { adminInstallationsResource } from "./installations.js";
import { peopleResources } from "./people.js";
import { usageResource } from "./usage.js";
import { webhookSourcesResource } from "./webhook-sources.js";
import { subscriptionsResource } from "./webhook-subscriptions.js";

export type AdminClient = ReturnType<typeof adminResource>;

export function adminResource(transport: Transport) {
  return {
    catalog: adminCatalogResource(transport),
    users: {
      list: (query?: OperationQuery<"listUsers">, options?: CallOptions): List<User> =>
        listOf(transport, "listUsers", { query }, options),
      create: (body: UserCreate, options?: CallOptions): Promise<User> =>
        transport.call("createUser", { body }, options),
      listKeys: (userId: string, query?: OperationQuery<"listUserKeys">, options?: CallOptions): List<ApiKey> =>
        listOf(transport, "listUserKeys", { path: { user_id: userId }, query }, options),
      createKey: (userId: string, body: ApiKeyCreate, options?: CallOptions): Promise<IssuedApiKey> =>
        transport.call("createUserKey", { path: { user_id: userId }, body }, options),
      revokeKey: (userId: string, keyId: string, options?: CallOptions): Promise<ApiKey> =>
        transport.call("revokeUserKey", { path: { user_id: userId, key_id: keyId } }, options),
    },
    orgs: {
      list: (query?: OperationQuery<"listAllOrgs">, options?: CallOptions): List<Org> =>
        listOf(transport, "listAllOrgs", { query }, options),
      create: (body: OrgCreate, options?: CallOptions): Promise<Org> => transport.call("createOrg", { body }, options),
      breakGlass: (orgId: string, body: BreakGlass, options?: CallOptions): Promise<Membership> =>
        transport.call("breakGlassOrg", { path: { org_id: orgId }, body }, options),
    },
    projects: {
      list: (query?: OperationQuery<"listAllProjects">, options?: CallOptions): List<Project> =>
        listOf(transport, "listAllProjects", { query }, options),
      create: (orgId: string, body: ProjectProvision, options?: CallOptions): Promise<Project> =>
        transport.call("provisionProject", { path: { org_id: orgId }, body }, options),
      breakGlass: (projectId: string, body: BreakGlass, options?: CallOptions): Promise<Membership> =>
        transport.call("breakGlassProject", { path: { project_id: projectId }, body }, options),
    },
    ...peopleResources(transport, "Platform", {}),
    policy: {
      getGlobal: (options?: CallOptions): Promise<Policy> => transport.call("getGlobalPolicy", {}, options),
      putGlobal: (body: Policy, options?: CallOptions): Promise<Policy> =>
        transport.call("putGlobalPolicy", { body }, options),
      getTenant: (orgId: string, options?: CallOptions): Promise<Policy> =>
        transport.call("getTenantPolicy", { path: { org_id: orgId } }, options),
      putTenant: (orgId: string, body: Policy, options?: CallOptions): Promise<Policy> =>
        transport.call("putTenantPolicy", { path: { org_id: orgId }, body }, options),
    },
    events: eventsResource((query, options) => transport.call("listPlatformEvents", { query }, options)),
    timeline: (correlation_id: string, options?: CallOptions): Promise<Timeline> =>
      transport.call("getPlatformTimeline", { query: { correlation_id } }, options),
    webhookSubscriptions: subscriptionsResource(transport),
    usage: usageResource(transport, "Platform", {}),
    billing: billingResource(transport),
    fleetOperators: fleetOperatorsResource(transport),
    fleetUpgrades: fleetUpgradesResource(transport),
    installations: adminInstallationsResource(transport),
    webhookSources: webhookSourcesResource(transport),
    instances: {
      list: (query?: OperationQuery<"listAllAppInstances">, options?: CallOptions): List<FleetInstance> =>
        listOf(transport, "listAllAppInstances", { query }, options),
    },
    audit: {
      list: (query?: OperationQuery<"listPlatformAuditEntries">, options?: CallOptions): List<AuditEntry> =>
        listOf(transport, "listPlatformAuditEntries", { query }, options),
    },
  };
}
