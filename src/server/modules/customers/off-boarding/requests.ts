// Starting, resuming and cancelling an off-boarding, by the org's owner or by a platform role.
import { ApiError, invalidField } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { clockNow, type Session } from "../../../db/index.js";
import { placeHold } from "../../billing/holds/index.js";
import { lacking, lockUnarchived, type OrgScope } from "../../identity/access/index.js";
import { getOrg, LEAVING } from "../../identity/tenancy/index.js";
import { lockHolds } from "../../runtime/instances/index.js";
import { protectedInstances } from "./obstacles.js";
import { announce, audit, end, getLatest, lockRunning, type Row, type View } from "./store.js";

type Request = Schemas["OffBoardingStart"] & Pick<Schemas["PlatformOffBoardingStart"], "force">;
type Options = Pick<Row, "delete_protected" | "force" | "by_platform" | "reason">;

async function begin(tx: Session, scope: OrgScope, options: Options): Promise<Row> {
  const { orgId: org_id, correlationId: correlation_id, traceparent, actor } = scope;
  await lockUnarchived(tx.prisma, scope);
  await lockHolds(tx.prisma, org_id);
  const [obstacle] = options.delete_protected ? [] : await protectedInstances(tx.prisma, org_id);
  if (obstacle) throw new ApiError("deletion_protected", obstacle.message, { field: "delete_protected" });
  const now = await clockNow(tx.prisma);
  const times = { created_at: now, moved_at: now, due_at: now };
  const row = await tx.prisma.offBoarding.create({
    data: { org_id, requested_by: actor.id, correlation_id, traceparent, ...options, ...times },
  });
  await announce(tx, scope, row, "started");
  await placeHold(tx, scope, { org_id, project_id: null, cause: "off_boarding", reason: LEAVING });
  return row;
}

/** An option stays on once it is given, and an owner does not replace the platform's reason. */
async function resume(tx: Session, row: Row, options: Options): Promise<Row> {
  const now = await clockNow(tx.prisma);
  const data = {
    delete_protected: row.delete_protected || options.delete_protected,
    force: row.force || options.force,
    by_platform: row.by_platform || options.by_platform,
    reason: row.by_platform && !options.by_platform ? row.reason : (options.reason ?? row.reason),
    // What was in the way may no longer be, so a request that waits must wait for the next pass.
    ...{ obstacles: [], due_at: now, moved_at: now, turn: { increment: 1 } },
  };
  return tx.prisma.offBoarding.update({ where: { id: row.id }, data });
}

export function startOffBoarding(scope: OrgScope, request: Request, by_platform: boolean): Promise<View> {
  const { confirm, delete_protected = false, force = false, reason = null } = request;
  const options = { delete_protected, force, by_platform, reason };
  return scope.db.transaction(async (tx) => {
    const { slug } = await getOrg(scope, tx.prisma);
    if (confirm !== slug) throw invalidField("confirm", `must be the org's slug, ${slug}`);
    const running = await lockRunning(tx.prisma, scope.orgId);
    const row = await (running ? resume(tx, running, options) : begin(tx, scope, options));
    await audit(tx, scope, row, options);
    tx.signal("off-boarding:due");
    return getLatest(tx.prisma, scope);
  });
}

export const cancelOffBoarding = (scope: OrgScope, byPlatform: boolean): Promise<View> =>
  scope.db.transaction(async (tx) => {
    const running = await lockRunning(tx.prisma, scope.orgId);
    if (!byPlatform && (running?.by_platform || running?.has_ended_suspension)) {
      const why = running.by_platform
        ? "has asked for this off-boarding"
        : "had suspended an app that is now uninstalled";
      throw lacking("off_boarding.platform.write", `A platform role ${why}, so only one can cancel it.`);
    }
    if (running) await end(tx, scope, running, "cancelled");
    const latest = await getLatest(tx.prisma, scope);
    if (latest.status === "cancelled") return latest;
    throw new ApiError("invalid_state", "The off-boarding has been completed.", { status: latest.status });
  });
