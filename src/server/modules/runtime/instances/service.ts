import type { QueryOf, Schemas } from "../../../contract/index.js";
import type { Session } from "../../../db/index.js";
import type { Wait } from "../../../handler.js";
import type { Origin, ProjectScope } from "../../identity/access/index.js";
import type { ReadInbox } from "../../signals/promises/index.js";
import { admit, gpusToRegain } from "./admission.js";
import { type CheckCurrency, findBillingRefusal } from "./billing.js";
import { openGates, removeGates } from "./gates.js";
import { type Command, decide } from "./lifecycle/decide.js";
import { checkUnused } from "./links/users.js";
import type { Instance } from "./model.js";
import { apply, type SaveOptions } from "./save.js";
import { getInstance, lockToChange } from "./store.js";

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

/** Carries out a command that needs no admission. */
export async function applyLocked(
  tx: Session,
  origin: Origin,
  instance: Instance,
  command: Command,
  options?: SaveOptions,
) {
  if (command.type === "delete" && instance.operation_kind !== "delete") await checkUnused(tx.prisma, instance);
  const after = await apply(tx, origin, instance, command, options);
  if (after.operation_kind === "delete") await removeGates(tx, origin, instance);
  return after;
}

export const changeInstance = (scope: ProjectScope, id: string, command: Command, options?: SaveOptions) =>
  scope.db.transaction(async (tx) =>
    applyLocked(tx, scope, await lockToChange(tx.prisma, scope, id), command, options),
  );

export const assignOperator = (scope: ProjectScope, id: string, body: Schemas["OperatorAssignment"]) =>
  scope.db.transaction(async (tx) => {
    const instance = await lockToChange(tx.prisma, scope, id);
    const operator = body.operator_service_account_id?.toLowerCase() ?? null;
    await admit(tx.prisma, scope, "assign", { instance: { ...instance, operator_service_account_id: operator } });
    return apply(tx, scope, instance, { type: "assign", operator }, { auditDetails: body, apart: true });
  });

/** Retries or starts an instance, if the rules as they now stand allow it. */
export async function bringUp(
  scope: ProjectScope,
  id: string,
  type: "retry" | "start",
  checkCurrency: CheckCurrency,
): Promise<Instance> {
  const seen = await getInstance(scope, id);
  return scope.db.transaction(async (tx) => {
    await findBillingRefusal(tx.prisma, seen, { lock: true });
    const instance = await lockToChange(tx.prisma, scope, id);
    const [begun] = decide(instance, { type, origin: scope });
    if (!begun) return instance;
    await admit(tx.prisma, scope, begun.next.operation_kind, { instance, moreGpus: gpusToRegain(instance) });
    await checkCurrency(tx.prisma, scope, instance);
    const after = await apply(tx, scope, instance, { type, origin: scope });
    await openGates(tx, scope, after, instance.gates);
    return after;
  });
}

/** Lets webhooks that came early settle the gates that were just opened. */
export async function afterInbox(scope: ProjectScope, readInbox: ReadInbox, instance: Instance): Promise<Instance> {
  const pending = instance.gates.filter(({ state }) => state === "pending");
  const wasNotified = await Promise.all(pending.map(({ key }) => readInbox(scope.db, scope.orgId, key)));
  return wasNotified.includes(true) ? getInstance(scope, instance.id) : instance;
}
