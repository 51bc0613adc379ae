// Shared runtimes, as their org manages them and as its projects attach to them.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type {
  Attachment,
  Credentials,
  SharedRuntime,
  SharedRuntimeCreate,
  SharedRuntimeUpdate,
} from "../generated/schemas.js";

export function orgSharedRuntimesResource(transport: Transport, orgId: string) {
  const path = { org_id: orgId };
  const at = (id: string) => ({ ...path, shared_runtime_id: id });
  return {
    list: (query?: OperationQuery<"listSharedRuntimes">, options?: CallOptions): List<SharedRuntime> =>
      listOf(transport, "listSharedRuntimes", { path, query }, options),
    create: (body: SharedRuntimeCreate, options?: CallOptions): Promise<SharedRuntime> =>
      transport.call("createSharedRuntime", { path, body }, options),
    get: (id: string, options?: CallOptions): Promise<SharedRuntime> =>
      transport.call("getSharedRuntime", { path: at(id) }, options),
    update: (id: string, body: SharedRuntimeUpdate, options?: CallOptions): Promise<SharedRuntime> =>
      transport.call("updateSharedRuntime", { path: at(id), body }, options),
    delete: (id: string, options?: CallOptions): Promise<void> =>
      transport.call("deleteSharedRuntime", { path: at(id) }, options),
  };
}

export function projectSharedRuntimesResource(transport: Transport, projectId: string) {
  const path = { project_id: projectId };
  const at = (id: string) => ({ ...path, shared_runtime_id: id });
  return {
    list: (query?: OperationQuery<"listAttachments">, options?: CallOptions): List<Attachment> =>
      listOf(transport, "listAttachments", { path, query }, options),
    get: (id: string, options?: CallOptions): Promise<Attachment> =>
      transport.call("getAttachment", { path: at(id) }, options),
    attach: (id: string, options?: CallOptions): Promise<Attachment> =>
      transport.call("attachSharedRuntime", { path: at(id) }, options),
    detach: (id: string, options?: CallOptions): Promise<void> =>
      transport.call("detachSharedRuntime", { path: at(id) }, options),
    /** Each call is audited. */
    revealCredentials: async (id: string, options?: CallOptions): Promise<Credentials> =>
      (await transport.call("revealSharedRuntimeCredentials", { path: at(id) }, options)).credentials,
  };
}
