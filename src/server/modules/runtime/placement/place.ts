// The task that gives out GPUs, and moves requests into the queue and out of it. Servers take turns at it.
import { type Database, firstRow, type Session, sql } from "../../../db/index.js";
import { bySystem } from "../../identity/access/index.js";
import { apply, applyAll, applyToEach, type Command, lockInstancesById, placesBeingHeld } from "../instances/index.js";
import { accountIn, findOperatorsNear, lockPlacement, operatorIdsOf } from "../operators/index.js";
import { candidatesFor, causeOf, type Grant, grants } from "./plan.js";
import { findUnclaimed, type Head, IS_UNCLAIMED, type Reading, readSituation } from "./situation.js";

const BATCH = 200;

/** Each change goes under the ids of its instance's operation, so these are never recorded. */
const PLACING = bySystem("placeInstances", "");

async function grant(tx: Session, { operator, request: { asker } }: Grant<Head>): Promise<void> {
  const [instance] = await lockInstancesById(tx.prisma, [asker.id]);
  if (instance?.queue_lane !== asker.queue_lane) return;
  const accountId = instance.operator_service_account_id ?? (await accountIn(tx.prisma, operator, instance));
  await apply(tx, PLACING, instance, { type: "grant", accountId }, { auditDetails: { operator_id: operator.id } });
  // Two grants within a millisecond must not count as one turn.
  await tx.prisma.$executeRaw`INSERT INTO operator_turns (operator_id, org_id, served_at)
    SELECT ${operator.id}::uuid, ${instance.org_id}::uuid, greatest(clock_timestamp(), max(served_at)) + interval '1 ms'
    FROM operator_turns WHERE operator_id = ${operator.id}::uuid
    ON CONFLICT (operator_id, org_id) DO UPDATE SET served_at = excluded.served_at`;
}

/** Returns whether any lane was on the wrong side. */
async function sortLanes(tx: Session, { operators, requests }: Reading): Promise<boolean> {
  const commands = new Map<string | null, Command>();
  for (const request of requests) {
    const [cause, { queue_lane, queue_until }] = [causeOf(operators, request), request.asker];
    if (!cause !== !queue_until) commands.set(queue_lane, cause ? { type: "enqueue", cause } : { type: "dequeue" });
  }
  if (commands.size === 0) return false;
  const rows = await tx.prisma.$queryRaw<
    { id: string }[]
  >`SELECT first.id FROM unnest(${[...commands.keys()]}::text[]) lane,
    LATERAL (SELECT id FROM app_instances WHERE queue_lane = lane ORDER BY asked_at, id LIMIT ${BATCH}) first LIMIT ${BATCH}`;
  const instances = await lockInstancesById(
    tx.prisma,
    rows.map(({ id }) => id),
  );
  const orders = instances.flatMap((instance) => {
    const command = commands.get(instance.queue_lane);
    return command ? { instance, command } : [];
  });
  return (await applyAll(tx, PLACING, orders)).length > 0;
}

/**
 * No claim would come for a grant whose operator has since been revoked or rerouted, or lacks a feature that the instance
 * has come to require. Returns whether there was any.
 */
async function takeBackUnsuited(tx: Session): Promise<boolean> {
  const granted = await findUnclaimed(tx.prisma);
  const operators = await findOperatorsNear(tx.prisma, granted);
  const accountIds = granted.map((each) => each.operator_service_account_id);
  const operatorOf = await operatorIdsOf(tx.prisma, accountIds);
  const unsuited = granted.filter((asker) => {
    const operatorId = operatorOf.get(asker.operator_service_account_id ?? "");
    return candidatesFor(operators, { asker, askedAt: Number(asker.asked_at), operatorId }).length === 0;
  });
  if (unsuited.length > 0) await applyToEach(tx, PLACING, unsuited, { type: "take_back" });
  return unsuited.length > 0;
}

/** The orders keep the planner to the indexes, where old statistics would have it expect a match early in the table. */
const ANY_TO_PLACE = sql`(SELECT 1 FROM app_instances WHERE queue_lane IS NOT NULL ORDER BY queue_lane LIMIT 1)
  UNION ALL (SELECT 1 FROM app_instances i WHERE ${IS_UNCLAIMED} ORDER BY i.operator_service_account_id LIMIT 1) LIMIT 1`;

/** Makes one grant, or else takes back those that no longer suit, or else sorts the lanes. Returns whether there may be more to do. */
export async function placeInstances(db: Database): Promise<boolean> {
  if (!(await firstRow(db.prisma, ANY_TO_PLACE))) return false;
  return db.transaction(async (tx) => {
    await lockPlacement(tx.prisma);
    const situation = await readSituation(tx.prisma);
    const held = await placesBeingHeld(tx.prisma);
    situation.requests = situation.requests.filter(
      ({ asker }) => !held.has(asker.org_id) && !held.has(asker.project_id),
    );
    const [next] = grants(situation);
    if (!next) return (await takeBackUnsuited(tx)) || sortLanes(tx, situation);
    await grant(tx, next);
    return true;
  });
}
