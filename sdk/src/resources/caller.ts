// What belongs to the caller: their keys, and the orgs and projects that they have a part in.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type { ApiKey, Org, Project } from "../generated/schemas.js";

export function myKeysResource(transport: Transport) {
  return {
    list: (query?: OperationQuery<"listMyKeys">, options?: CallOptions): List<ApiKey> =>
      listOf(transport, "listMyKeys", { query }, options),
    revoke: (keyId: string, options?: CallOptions): Promise<ApiKey> =>
      transport.call("revokeMyKey", { path: { key_id: keyId } }, options),
  };
}

export function orgsResource(transport: Transport) {
  return {
    list: (query?: OperationQuery<"listOrgs">, options?: CallOptions): List<Org> =>
      listOf(transport, "listOrgs", { query }, options),
  };
}

export function projectsResource(transport: Transport) {
  return {
    list: (query?: OperationQuery<"listProjects">, options?: CallOptions): List<Project> =>
      listOf(transport, "listProjects", { query }, options),
  };
}
