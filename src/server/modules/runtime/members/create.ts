import { v7 as uuidv7 } from "uuid";
import type { Schemas } from "../../../contract/index.js";
import { advisoryLock, type Client, type Session, sql } from "../../../db/index.js";
import type { ProjectScope } from "../../identity/access/index.js";
import { type Component, componentsOf, manifestOf } from "../../catalog/apps/index.js";
import { claimKeys, findEarlierId, type IdempotencyClaim } from "../../platform/idempotency/index.js";
import {
  admit,
  apply,
  type CheckCurrency,
  checkMayBegin,
  gpusOf,
  holdError,
  type Instance,
  lockInstance,
  recordMemberOperation,
} from "../instances/index.js";
import { type Plan, planOperation } from "./plan.js";

type Request = Schemas["MemberOperationCreate"];
type Key = IdempotencyClaim & { ttlSeconds: number };

export async function planAndAdmit(
  db: Client,
  scope: ProjectScope,
  checkCurrency: CheckCurrency,
  instance: Instance,
  components: Component[],
  request: Request,
): Promise<Plan> {
  const plan = planOperation(instance, components, request);
  const total_gpus = gpusOf(plan.members);
  const candidate = { instance: { ...instance, total_gpus }, moreGpus: total_gpus - instance.total_gpus };
  // Shrinking is always allowed.
  if (plan.new_member_id) await admit(db, scope, "member", candidate);
  if (candidate.moreGpus > 0) await checkCurrency(db, scope, candidate.instance);
  return plan;
}

async function begin(
  tx: Session,
  scope: ProjectScope,
  checkCurrency: CheckCurrency,
  instanceId: string,
  request: Request,
): Promise<string> {
  const instance = await lockInstance(tx.prisma, scope, instanceId);
  // A hold stops the instance, and is the better answer than its status.
  if (instance.hold) throw holdError(instance.hold);
  checkMayBegin(instance, "member");
  const manifest = await manifestOf(tx.prisma, instance.app_version_id);
  const { members, member_id, new_member_id } = await planAndAdmit(
    tx.prisma,
    scope,
    checkCurrency,
    instance,
    componentsOf(manifest),
    request,
  );

  const id = uuidv7();
  const writes = sql`operation AS (
    INSERT INTO app_member_operations
      (id, app_instance_id, operation, component_key, member_id, new_member_id, correlation_id, traceparent)
    SELECT member_operation_id, id, ${request.operation}, ${request.component_key}, ${member_id}::uuid,
      ${new_member_id}::uuid, operation_correlation_id, operation_traceparent
    FROM changed RETURNING *), ${recordMemberOperation}`;
  const auditDetails = { ...request, member_id, member_operation_id: id };
  const also = { name: "begin_member_operation", writes };
  await apply(
    tx,
    scope,
    instance,
    { type: "change_members", id, members, origin: scope, queue_seconds: request.queue_seconds },
    { auditDetails, also },
  );
  return id;
}

export function createOperation(
  scope: ProjectScope,
  checkCurrency: CheckCurrency,
  instanceId: string,
  request: Request,
  key: Key | undefined,
): Promise<{ id: string; replayed: boolean }> {
  return scope.db.transaction(async (tx) => {
    if (!key) return { id: await begin(tx, scope, checkCurrency, instanceId, request), replayed: false };
    await advisoryLock(tx.prisma, `key ${scope.projectId} ${key.key}`);
    const findEarlier = () => findEarlierId(tx.prisma, scope, "member_operation", key);
    const earlier = await findEarlier();
    if (earlier) return { id: earlier, replayed: true };
    const id = await begin(tx, scope, checkCurrency, instanceId, request);
    const candidate = sql`SELECT ${id}::uuid AS id, ${scope.projectId}::uuid AS project_id, ${key.key} AS key,
      ${key.requestHash} AS "requestHash", ${key.ttlSeconds}::int AS "ttlSeconds"`;
    // Only the creation of an instance, which does not take turns, can have taken the key since. That is refused.
    if ((await tx.prisma.$executeRaw(claimKeys("member_operation", candidate))) === 0) await findEarlier();
    return { id, replayed: false };
  });
}
