// An instance's members, and the operations that change them.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type { Member, MemberOperation, MemberOperationCreate } from "../generated/schemas.js";
import { pollUntil } from "./poll-until.js";

export function membersResource(transport: Transport, projectId: string) {
  const at = (instanceId: string) => ({ project_id: projectId, app_instance_id: instanceId });
  const getOperation = (
    instanceId: string,
    operationId: string,
    query?: OperationQuery<"getMemberOperation">,
    options?: CallOptions,
  ): Promise<MemberOperation> =>
    transport.call("getMemberOperation", { path: { ...at(instanceId), operation_id: operationId }, query }, options);
  return {
    list: (instanceId: string, query?: OperationQuery<"listMembers">, options?: CallOptions): List<Member> =>
      listOf(transport, "listMembers", { path: at(instanceId), query }, options),
    get: (instanceId: string, memberId: string, options?: CallOptions): Promise<Member> =>
      transport.call("getMember", { path: { ...at(instanceId), member_id: memberId } }, options),
    operate: (instanceId: string, body: MemberOperationCreate, options?: CallOptions): Promise<MemberOperation> =>
      transport.call("createMemberOperation", { path: at(instanceId), body }, options),
    listOperations: (
      instanceId: string,
      query?: OperationQuery<"listMemberOperations">,
      options?: CallOptions,
    ): List<MemberOperation> => listOf(transport, "listMemberOperations", { path: at(instanceId), query }, options),
    getOperation,
    /** Resolves once it has succeeded or failed. It waits through outages. */
    wait: (
      { app_instance_id, id }: Pick<MemberOperation, "app_instance_id" | "id">,
      { signal }: { signal?: AbortSignal } = {},
    ): Promise<MemberOperation> =>
      pollUntil(
        (query, options) => getOperation(app_instance_id, id, query, options),
        ({ finished_at }) => finished_at !== null,
        signal,
      ),
  };
}
