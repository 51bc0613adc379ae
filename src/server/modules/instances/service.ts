import type { QueryOf } from "../../contract/index.js";
import type { Wait } from "../../handler.js";
import type { ProjectScope } from "../access/index.js";
import { checkPlacement } from "../policy/index.js";
import { onDelete, onForceDelete, onRetry } from "./lifecycle.js";
import type { Instance, Step } from "./model.js";
import type { FindOffer } from "./offers.js";
import { getInstance, lockInstance, saveSteps } from "./store.js";

export function readInstance(
  scope: ProjectScope,
  id: string,
  query: QueryOf<"getAppInstance">,
  wait: Wait,
): Promise<Instance> {
  let known = query.after_revision;
  return wait(`instance:${id}`, query.wait, async () => {
    const instance = await getInstance(scope, id);
    known ??= instance.revision;
    const isFinal = instance.status === "deleted" && instance.work_due_at === null;
    return { value: instance, done: instance.revision > known || isFinal };
  });
}

function change(
  scope: ProjectScope,
  id: string,
  decide: (instance: Instance) => Step[],
  auditDetails?: object,
): Promise<Instance> {
  return scope.db.transaction(async (tx) => {
    const instance = await lockInstance(tx.prisma, scope, id);
    return saveSteps(tx, scope, instance, decide(instance), { auditDetails });
  });
}

export const deleteInstance = (scope: ProjectScope, id: string): Promise<Instance> =>
  change(scope, id, (instance) => onDelete(instance, scope));

export const forceDeleteInstance = (scope: ProjectScope, id: string, reason: string): Promise<Instance> =>
  change(scope, id, (instance) => onForceDelete(instance, scope), { reason });

/** A failed instance still counts towards the quotas, so they are not checked again. */
export async function retryInstance(scope: ProjectScope, findOffer: FindOffer, id: string): Promise<Instance> {
  const seen = await getInstance(scope, id);
  checkPlacement((await findOffer(scope, seen.app_slug, seen.app_version)).policy, seen);
  return change(scope, id, (instance) => onRetry(instance, scope));
}
