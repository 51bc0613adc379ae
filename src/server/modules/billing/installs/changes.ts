// The five changes to an installation. Each takes the row as it is, under the subject's lock, and returns it as it
// becomes. One that is already so does nothing, so whichever word of a change comes second is harmless.
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { databaseNow, type Rows, type Session } from "../../../db/index.js";
import { lockUnarchived } from "../../identity/access/index.js";
import { sweepInstances } from "../../runtime/instances/index.js";
import { ensureEntitlement } from "../../catalog/policy/index.js";
import { requestSpendingCheck } from "../holds/index.js";
import { checkIsOnPlan, subscribe, unsubscribe } from "../plans/index.js";
import { type Action, type Installation, keyOf, type Subject } from "./model.js";
import { voidNonces } from "./nonces.js";
import { type Answer, acceptAnswer } from "./sequences.js";
import { findInstallation, installed, recordStep } from "./store.js";

type SuspendedBy = Schemas["SuspendedBy"];

const update = (tx: Session, { id }: Installation, data: Rows.Prisma.InstallationUpdateInput): Promise<Installation> =>
  tx.prisma.installation.update({ where: { id }, data });

export async function install(tx: Session, subject: Subject, row: Installation | null): Promise<Installation> {
  if (row) return row;
  await lockUnarchived(tx.prisma, subject);
  const data = { ...keyOf(subject), org_id: subject.orgId, installed_by: subject.actor.id };
  const created = await tx.prisma.installation.create({ data });
  await ensureEntitlement(tx, subject, subject.slug);
  await voidNonces(tx.prisma, subject);
  await recordStep(tx, subject, "installed");
  return created;
}

export async function activate(tx: Session, subject: Subject, row: Installation): Promise<Installation> {
  if (row.activated_at) {
    await checkIsOnPlan(tx.prisma, subject);
    return subject.byCentral && row.billed_by === "platform" ? update(tx, row, { billed_by: "central" }) : row;
  }
  await voidNonces(tx.prisma, subject);
  await recordStep(tx, subject, "activated");
  const subscription = subject.byCentral ? undefined : await subscribe(tx, subject);
  if (subject.isPlanned && !subscription)
    throw new ApiError("invalid_state", `The last plan of ${subject.slug} has just been deleted. Ask again.`);
  return update(tx, row, {
    activated_at: subscription?.started_at ?? (await databaseNow(tx.prisma)),
    activated_by_platform: subject.reason !== undefined,
    billed_by: subscription ? "plan" : subject.byCentral ? "central" : "platform",
  });
}

export async function uninstall(tx: Session, subject: Subject, row: Installation | null): Promise<null> {
  if (!row) return null;
  if (row.billed_by === "plan") await unsubscribe(tx, subject);
  // Writing first waits for creates in flight, so that none is missed below.
  await tx.prisma.installation.delete({ where: { id: row.id } });
  await voidNonces(tx.prisma, subject);
  await recordStep(tx, subject, "uninstalled");
  await sweepInstances(tx, subject, subject.slug, "uninstall");
  return null;
}

export async function suspend(
  tx: Session,
  subject: Subject,
  row: Installation,
  by: SuspendedBy,
): Promise<Installation> {
  if (row.suspended_by.includes(by)) return row;
  const suspended_at = row.suspended_at ?? (await databaseNow(tx.prisma));
  const suspended = await update(tx, row, { suspended_at, suspended_by: [...row.suspended_by, by] });
  await recordStep(tx, subject, "suspended");
  await sweepInstances(tx, subject, subject.slug, "suspension");
  return suspended;
}

export async function resume(
  tx: Session,
  subject: Subject,
  row: Installation,
  ...lifted: SuspendedBy[]
): Promise<Installation> {
  const suspended_by = row.suspended_by.filter((by) => !lifted.includes(by as SuspendedBy));
  if (suspended_by.length === row.suspended_by.length) return row;
  if (suspended_by.length > 0) {
    await recordStep(tx, subject, "suspended");
    return update(tx, row, { suspended_by });
  }
  const resumed = await update(tx, row, { suspended_at: null, suspended_by });
  await recordStep(tx, subject, "resumed");
  await sweepInstances(tx, subject, subject.slug, "resume");
  // Its fee runs again. A check locks the org's holds before its own row, and the sweep shares that lock.
  await requestSpendingCheck(tx, subject.orgId);
  return resumed;
}

/** Carries out an action that has been agreed to, unless central has said something later. */
export async function complete(
  tx: Session,
  subject: Subject,
  action: Action,
  answer?: Answer,
): Promise<Installation | null> {
  const row = await findInstallation(tx.prisma, subject);
  if (answer && !(await acceptAnswer(tx.prisma, subject, answer))) return row;
  switch (action) {
    case "install":
      return install(tx, subject, row);
    case "uninstall":
      return uninstall(tx, subject, row);
    case "activate":
      // Without a sequence, an uninstall that came in between is taken to be the later.
      return activate(tx, subject, answer ? await install(tx, subject, row) : installed(row, subject.slug));
  }
}
