// Which apps a project may use, and within which limits.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type { EffectivePolicy, Entitlement, EntitlementPut } from "../generated/schemas.js";

export function entitlementsResource(transport: Transport, projectId: string) {
  const path = { project_id: projectId };
  return {
    list: (query?: OperationQuery<"listEntitlements">, options?: CallOptions): List<Entitlement> =>
      listOf(transport, "listEntitlements", { path, query }, options),
    get: (slug: string, options?: CallOptions): Promise<Entitlement> =>
      transport.call("getEntitlement", { path: { ...path, app_slug: slug } }, options),
    put: (slug: string, body: EntitlementPut, options?: CallOptions): Promise<Entitlement> =>
      transport.call("putEntitlement", { path: { ...path, app_slug: slug }, body }, options),
    getEffectivePolicy: (slug: string, options?: CallOptions): Promise<EffectivePolicy> =>
      transport.call("getEffectivePolicy", { path: { ...path, app_slug: slug } }, options),
  };
}
