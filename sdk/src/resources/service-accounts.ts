// A project's service accounts and their keys.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type { ApiKey, ApiKeyCreate, IssuedApiKey, ServiceAccount, ServiceAccountCreate } from "../generated/schemas.js";

export function serviceAccountsResource(transport: Transport, projectId: string) {
  const path = { project_id: projectId };
  return {
    list: (query?: OperationQuery<"listServiceAccounts">, options?: CallOptions): List<ServiceAccount> =>
      listOf(transport, "listServiceAccounts", { path, query }, options),
    create: (body: ServiceAccountCreate, options?: CallOptions): Promise<ServiceAccount> =>
      transport.call("createServiceAccount", { path, body }, options),
    get: (accountId: string, options?: CallOptions): Promise<ServiceAccount> =>
      transport.call("getServiceAccount", { path: { ...path, service_account_id: accountId } }, options),
    revoke: (accountId: string, options?: CallOptions): Promise<ServiceAccount> =>
      transport.call("revokeServiceAccount", { path: { ...path, service_account_id: accountId } }, options),
    listKeys: (
      accountId: string,
      query?: OperationQuery<"listServiceAccountKeys">,
      options?: CallOptions,
    ): List<ApiKey> =>
      listOf(transport, "listServiceAccountKeys", { path: { ...path, service_account_id: accountId }, query }, options),
    createKey: (accountId: string, body: ApiKeyCreate, options?: CallOptions): Promise<IssuedApiKey> =>
      transport.call("createServiceAccountKey", { path: { ...path, service_account_id: accountId }, body }, options),
    revokeKey: (accountId: string, keyId: string, options?: CallOptions): Promise<ApiKey> =>
      transport.call(
        "revokeServiceAccountKey",
        { path: { ...path, service_account_id: accountId, key_id: keyId } },
        options,
      ),
  };
}
