import { accepted, type Handlers, ok } from "../../../handler.js";
import { idempotencyClaim, replayHeaders } from "../../platform/idempotency/index.js";
import type { CheckCurrency } from "../instances/index.js";
import { getActions } from "./actions.js";
import { createOperation } from "./create.js";
import { getMember, getOperation, listMembers, listOperations } from "./read.js";

export const memberHandlers = (
  { idempotencyTtlSeconds: ttlSeconds }: { idempotencyTtlSeconds: number },
  checkCurrency: CheckCurrency,
) =>
  ({
    getAppInstanceActions: async ({ scope, path }) => ok(await getActions(scope, checkCurrency, path.app_instance_id)),
    listMembers: async ({ scope, path, query }) => ok(await listMembers(scope, path.app_instance_id, query)),
    getMember: async ({ scope, path }) => ok(await getMember(scope, path.app_instance_id, path.member_id)),
    listMemberOperations: async ({ scope, path, query }) =>
      ok(await listOperations(scope, path.app_instance_id, query)),
    createMemberOperation: async ({ scope, path: { app_instance_id }, body, header }) => {
      const claim = idempotencyClaim(header, { app_instance_id, ...body });
      const { id, replayed } = await createOperation(
        scope,
        checkCurrency,
        app_instance_id,
        body,
        claim && { ...claim, ttlSeconds },
      );
      return { ...accepted(await getOperation(scope, app_instance_id, id)), headers: replayHeaders(replayed) };
    },
    getMemberOperation: ({ scope, path, query, wait }) =>
      wait(`instance:${path.app_instance_id}`, query.wait, async () => {
        const operation = await getOperation(scope, path.app_instance_id, path.operation_id);
        return { value: ok(operation), done: operation.finished_at !== null };
      }),
  }) satisfies Partial<Handlers>;
