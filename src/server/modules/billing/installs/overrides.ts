// A platform role's changes, which central is not told of.
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import type { Session } from "../../../db/index.js";
import type { ProjectScope } from "../../identity/access/index.js";
import { lockSubject } from "../plans/index.js";
import { complete, resume, suspend } from "./changes.js";
import { checkAction } from "./checks.js";
import type { Action, Installation, Subject } from "./model.js";
import { overruleCentral } from "./sequences.js";
import { getInstallation } from "./store.js";

function override<T>(
  scope: ProjectScope,
  slug: string,
  reason: string,
  change: (tx: Session, subject: Subject) => Promise<T>,
): Promise<T> {
  const subject = { ...scope, slug, reason };
  return scope.db.transaction(async (tx) => {
    await lockSubject(tx.prisma, subject);
    await overruleCentral(tx.prisma, subject);
    return change(tx, subject);
  });
}

export async function forceAction(
  scope: ProjectScope,
  slug: string,
  { reason, plan }: Schemas["ActivationOverride"],
  action: Action,
): Promise<Installation | null> {
  await checkAction(scope, slug, action);
  return override(scope, slug, reason, (tx, subject) => complete(tx, { ...subject, plan }, action));
}

export const forceSuspend = (scope: ProjectScope, slug: string, reason: string): Promise<Installation> =>
  override(scope, slug, reason, async (tx, subject) =>
    suspend(tx, subject, await getInstallation(tx.prisma, subject), "platform"),
  );

export const forceResume = (
  scope: ProjectScope,
  slug: string,
  { reason, override_central }: Schemas["InstallationResume"],
): Promise<Installation> =>
  override(scope, slug, reason, async (tx, subject) => {
    const row = await getInstallation(tx.prisma, subject);
    if (override_central) return resume(tx, subject, row, "platform", "central");
    if (row.suspended_by.join() !== "central") return resume(tx, subject, row, "platform");
    throw new ApiError(
      "app_suspended",
      `Central has suspended ${slug} as unpaid. To run it all the same, set override_central.`,
    );
  });
