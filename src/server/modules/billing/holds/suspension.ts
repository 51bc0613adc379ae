// A platform role's suspension of a whole org. Asking for what is already so changes nothing.
import type { Schemas } from "../../../contract/index.js";
import type { Client, Session } from "../../../db/index.js";
import type { OrgScope } from "../../identity/access/index.js";
import { getOrg } from "../../identity/tenancy/index.js";
import { findHold, holdError, isSuspension, lockHolds } from "../../runtime/instances/index.js";
import { requestCollection, requestSpendingCheck } from "./checks.js";
import { holdsInForce, liftHold, placeHold, recordHold, type StoredHold } from "./store.js";

/** Refuses with `org_suspended` or `org_leaving`. In a transaction, neither begins until that has ended. */
export async function checkNotSuspended(db: Client, orgId: string): Promise<void> {
  const hold = await findHold(db, { org_id: orgId, project_id: null });
  if (hold && (isSuspension(hold.cause) || hold.cause === "off_boarding")) throw holdError(hold);
}

function changeSuspension(
  scope: OrgScope,
  change: (tx: Session, inForce: StoredHold[]) => Promise<void>,
): Promise<Schemas["Org"]> {
  return scope.db.transaction(async (tx) => {
    await lockHolds(tx.prisma, scope.orgId);
    const holds = await holdsInForce(tx.prisma, scope.orgId);
    await change(
      tx,
      holds.filter(({ cause }) => isSuspension(cause)),
    );
    // Fees pause during a suspension.
    await requestSpendingCheck(tx, scope.orgId);
    // Once it is resumed, the grace of what is still unpaid begins anew.
    await requestCollection(tx, [scope.orgId]);
    return getOrg(scope, tx.prisma);
  });
}

export const suspendOrg = (scope: OrgScope, { reason }: Schemas["OrgSuspend"]): Promise<Schemas["Org"]> =>
  changeSuspension(scope, async (tx, inForce) => {
    const current = inForce.find(({ cause }) => cause === "suspension");
    if (!current) return placeHold(tx, scope, { org_id: scope.orgId, project_id: null, cause: "suspension", reason });
    if (current.reason === reason) return;
    await tx.prisma.billingHold.update({ where: { id: current.id }, data: { reason } });
    await recordHold(tx, scope, { ...current, reason });
  });

export const resumeOrg = (scope: OrgScope, request: Schemas["OrgResume"]): Promise<Schemas["Org"]> =>
  changeSuspension(scope, async (tx, inForce) => {
    for (const hold of inForce) await liftHold(tx, scope, hold, request);
  });
