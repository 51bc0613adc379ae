// The task. Off-boardings take turns by the pass, and each pass is leased, so that one which dies is made again.
import type { Logger } from "../../../../process/logger.js";
import { clockNow, type Database, exactJson, firstRow, secondsAfter, sql } from "../../../db/index.js";
import type { Collector } from "../../billing/collection/index.js";
import { bySystem } from "../../identity/access/index.js";
import { makePass, type Outcome, type Pass } from "./pass.js";
import { announce, lockRunning, type OffBoardingConfig, type Row } from "./store.js";

const LEASE_SECONDS = 30;
/** The pause between passes is a tenth of the time for which nothing has changed, within these bounds. */
const [SHORTEST_PAUSE_SECONDS, LONGEST_PAUSE_SECONDS] = [0.5, 30];

const faultOf = ({ step, correlation_id }: Row): Outcome => ({
  step: step as Outcome["step"],
  obstacles: [
    {
      ...{ kind: "fault", needs_action: false, count: 1, items: [] },
      message: `The step failed, and will be tried again. The server's log has the reason under ${correlation_id}.`,
    },
  ],
});

const store = ({ db, origin, row }: Pass, { step, obstacles, hasMoved }: Outcome) =>
  db.transaction(async (tx) => {
    const current = await lockRunning(tx.prisma, row.org_id);
    if (current?.id !== row.id || current.turn !== row.turn) return;
    const now = await clockNow(tx.prisma);
    const moved_at = hasMoved || step !== current.step ? now : current.moved_at;
    const pause = Math.min(Math.max((+now - +moved_at) / 10_000, SHORTEST_PAUSE_SECONDS), LONGEST_PAUSE_SECONDS);
    // A pass that removed something has not looked at the obstacles.
    const seen = hasMoved ? {} : { step, obstacles: exactJson(obstacles) };
    const blocking = obstacles.filter(({ needs_action }) => needs_action);
    const fresh = blocking.filter(({ kind }) => !current.announced.includes(kind));
    const announced = { push: fresh.map(({ kind }) => kind) };
    const stored = await tx.prisma.offBoarding.update({
      where: { id: row.id },
      data: { ...seen, announced, moved_at, due_at: secondsAfter(now, hasMoved ? 0 : pause) },
    });
    if (fresh.length > 0)
      await announce(tx, origin, stored, "blocked", blocking.map(({ message }) => message).join(" "));
    else tx.signal(`off-boarding:${row.org_id}`);
  });

/** Makes one pass of the off-boarding that has been due the longest. Returns whether there may be more to do. */
export async function advanceOffBoardings(
  db: Database,
  config: OffBoardingConfig,
  collector: Collector,
  log: Logger,
): Promise<boolean> {
  const row = await firstRow<Row>(
    db.prisma,
    sql`UPDATE off_boardings SET turn = turn + 1, due_at = now() + make_interval(secs => ${LEASE_SECONDS}) WHERE id = (
      SELECT id FROM off_boardings WHERE due_at <= now() ORDER BY due_at LIMIT 1 FOR UPDATE SKIP LOCKED) RETURNING *`,
  );
  if (!row) return false;
  const { org_id, correlation_id, traceparent } = row;
  const origin = { ...bySystem("offBoardOrg", correlation_id), traceparent };
  const pass = { db: db.forTenant(org_id), config, collector, origin, row };
  const outcome = await makePass(pass).catch((error: unknown) => {
    log.error({ org_id, correlation_id, err: error }, "an org cannot be off-boarded");
    return faultOf(row);
  });
  await store(pass, outcome);
  return true;
}
