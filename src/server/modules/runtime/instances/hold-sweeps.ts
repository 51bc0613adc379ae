// Brings the instances of an org or a project in line with its holds, oldest first and a batch at a time. Sweeps take
// turns by the batch, and those that stop go first. A later change of the holds begins the sweep anew.
import {
  type Client,
  type Database,
  empty,
  exactJson,
  firstRow,
  raw,
  type Rows,
  type Session,
  sql,
} from "../../../db/index.js";
import type { Origin } from "../../identity/access/index.js";
import { findHold } from "./holds.js";
import { resumeOrders } from "./resume.js";
import { applyAll, type Order } from "./save.js";
import { lockInstancesById } from "./store.js";

type Sweep = Omit<Rows.HoldSweep, "origin"> & { origin: Origin };

/** A start is admitted by itself, so it takes longer than a stop. */
const STOPS = { batch: 200, of: raw("(operation_kind <> 'stop' OR stop_cause = 'move')") };
const STARTS = { batch: 50, of: raw("stop_cause IN ('hold', 'suspension')") };

const SELECT_HELD = raw("SELECT place_id FROM hold_sweeps WHERE is_stopping");

/** Whether instance `i` is under a hold whose sweep may not have come to it yet. The few sweeps are read once. */
export const BEING_HELD = sql`ARRAY[i.org_id, i.project_id] && ARRAY(${SELECT_HELD} ORDER BY place_id)`;

/** The ids of the orgs and projects that have such instances. */
export const placesBeingHeld = async (db: Client): Promise<Set<string>> =>
  new Set((await db.$queryRaw<{ place_id: string }[]>(SELECT_HELD)).map(({ place_id }) => place_id));

/** Call it in the transaction that has changed the place's holds. */
export async function beginHoldSweep(
  tx: Session,
  { operation, actor, correlationId, traceparent }: Origin,
  { org_id, project_id }: { org_id: string; project_id: string | null },
): Promise<void> {
  const place_id = project_id ?? org_id;
  const sweep = {
    is_stopping: (await tx.prisma.billingHold.count({ where: { org_id, project_id, lifted_at: null } })) > 0,
    origin: exactJson({ operation, actor: { type: actor.type, id: actor.id }, correlationId, traceparent }),
    after_id: null,
    queued_at: new Date(0),
  };
  await tx.prisma.holdSweep.upsert({ where: { place_id }, create: { place_id, org_id, ...sweep }, update: sweep });
  tx.signal(`holds:${org_id}`);
}

async function sweepBatch(tx: Session, { place_id, org_id, is_stopping, origin, after_id }: Sweep): Promise<void> {
  const { batch, of } = is_stopping ? STOPS : STARTS;
  const rows = await tx.prisma.$queryRaw<{ id: string }[]>`SELECT id FROM (SELECT id FROM app_instances
    WHERE ${raw(place_id === org_id ? "org_id" : "project_id")} = ${place_id}::uuid
      AND status IN ('requested', 'deploying', 'running', 'failed', 'stopped') AND ${of}
      -- The offset keeps the planner from walking every org's instances in the order of their ids.
      ${after_id ? sql`AND id > ${after_id}::uuid` : empty} OFFSET 0) own
    ORDER BY id LIMIT ${batch}`;
  const ids = rows.map(({ id }) => id);
  const instances = (await lockInstancesById(tx.prisma, ids)).filter(
    ({ operation_kind }) => operation_kind !== "delete",
  );
  const orders: Order[] = is_stopping
    ? instances.map((instance) => ({ instance, command: { type: "stop", origin, cause: "hold" } }))
    : await resumeOrders(tx.prisma, origin, instances);
  await applyAll(tx, origin, orders);
  if (ids.length < batch) await tx.prisma.holdSweep.delete({ where: { place_id } });
  else
    await tx.prisma.$executeRaw`UPDATE hold_sweeps SET after_id = ${ids.at(-1)}::uuid, queued_at = clock_timestamp()
      WHERE place_id = ${place_id}::uuid`;
}

/** Takes a sweep a batch further: that of `placeId`, or else the next in turn. Returns whether there may be more to do. */
export async function advanceHoldSweep(db: Database, placeId?: string): Promise<boolean> {
  // Its turn is spent before it begins, so one that fails or meets a lock lets the others go first.
  const next = await firstRow<Pick<Sweep, "place_id" | "org_id">>(
    db.prisma,
    sql`UPDATE hold_sweeps SET queued_at = clock_timestamp() WHERE place_id = (
      SELECT place_id FROM hold_sweeps ${placeId ? sql`WHERE place_id = ${placeId}::uuid` : empty}
      ORDER BY queued_at - CASE WHEN is_stopping THEN interval '2 s' ELSE interval '0' END
      LIMIT 1 FOR UPDATE ${placeId ? empty : raw("SKIP LOCKED")}) RETURNING place_id, org_id`,
  );
  if (!next) return false;
  await db.transaction(async (tx) => {
    // This keeps the holds as they are for the batch, and locks in the order in which a change of them does.
    await findHold(tx.prisma, { org_id: next.org_id, project_id: null });
    const sweep = await firstRow<Sweep>(
      tx.prisma,
      sql`SELECT * FROM hold_sweeps WHERE place_id = ${next.place_id}::uuid FOR UPDATE`,
    );
    if (sweep) await sweepBatch(tx, sweep);
  });
  return true;
}
