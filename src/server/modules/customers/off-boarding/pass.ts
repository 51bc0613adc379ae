// One pass over an org: it removes a batch of what can go, or says what is in the way, or closes the org.
import { type Client, type Database, databaseNow, type Session, type Sql, sql } from "../../../db/index.js";
import { lockAccount } from "../../billing/accounts/index.js";
import type { Collector } from "../../billing/collection/index.js";
import { centralMustAgree, clearInstallation } from "../../billing/installs/index.js";
import { begunFrom, issue } from "../../billing/invoices/index.js";
import { postOrg } from "../../billing/ledger/index.js";
import { periodOf } from "../../billing/usage/index.js";
import type { Origin } from "../../identity/access/index.js";
import { archivePlace, lockOrgToArchive } from "../../identity/tenancy/index.js";
import { clearBackups, meterBackups } from "../../runtime/backups/index.js";
import { clearInstances, IS_STUCK } from "../../runtime/instances/index.js";
import { dissolveRuntime } from "../../runtime/shared-runtimes/index.js";
import { closeAccount, findDebts, lockSettled } from "./debts.js";
import { backupRemovals, centralInstallations, protectedInstances, stuckInstances, teardowns } from "./obstacles.js";
import { end, lockRunning, type Obstacle, type OffBoardingConfig, type Row, type View } from "./store.js";

export interface Pass {
  db: Database;
  config: OffBoardingConfig;
  collector: Collector;
  origin: Origin;
  row: Row;
}

export interface Outcome {
  step: View["step"];
  obstacles: Obstacle[];
  /** It changed something, so the next pass comes at once. */
  hasMoved?: boolean;
}

const INSTALLATIONS_AT_ONCE = 20;

/** Runs `change` with the options as they now are, unless the off-boarding has ended. A cancel waits for it. */
const whileRunning = <T>({ db, row }: Pass, change: (tx: Session, current: Row) => Promise<T>) =>
  db.transaction(async (tx) => {
    const current = await lockRunning(tx.prisma, row.org_id);
    return current?.id === row.id ? change(tx, current) : undefined;
  });

async function uninstall(tx: Session, { origin, row }: Pass, where: Sql): Promise<boolean> {
  const found = await tx.prisma.$queryRaw<{ projectId: string; slug: string }[]>`
    SELECT n.project_id AS "projectId", n.app_id AS slug FROM projects p JOIN engine_installed_apps n ON n.project_id = p.id
    WHERE p.org_id = ${row.org_id}::uuid AND ${where}`;
  for (const place of found) await clearInstallation(tx, { ...origin, orgId: row.org_id, ...place });
  return found.length > 0;
}

/**
 * An app stays until its instances are gone, so that their last usage is priced by its plan, but its fee does not run
 * on for a teardown that is stuck. One that the platform has suspended goes last.
 */
const mayGo = ({ config }: Pass, { force }: Row): Sql => sql`NOT 'platform' = ANY (n.suspended_by)
  AND (${force} OR NOT ${centralMustAgree(config)})
  AND NOT EXISTS (SELECT FROM app_instances i JOIN app_catalog a ON a.id = i.app_id
    WHERE i.project_id = n.project_id AND a.slug = n.app_id AND i.status <> 'deleted' AND NOT ${IS_STUCK})
  LIMIT ${INSTALLATIONS_AT_ONCE}`;

/** Each kind has a transaction of its own, since each takes its locks in its own order. Returns whether anything changed. */
async function removeSome(pass: Pass): Promise<boolean> {
  const { origin, row } = pass;
  const orgId = row.org_id;
  const removals: ((tx: Session, current: Row) => Promise<boolean>)[] = [
    (tx, { delete_protected, force }) =>
      clearInstances(tx, origin, { orgId, deleteProtected: delete_protected, force }),
    (tx, { delete_protected }) => dissolveRuntime(tx, { ...origin, orgId }, delete_protected),
    (tx, current) => uninstall(tx, pass, mayGo(pass, current)),
    (tx) => clearBackups(tx, origin, orgId),
  ];
  for (const removal of removals) if (await whileRunning(pass, removal)) return true;
  return false;
}

async function hasUnmeteredBackups(db: Client, org_id: string): Promise<boolean> {
  return (
    (await db.appBackup.count({
      where: { instance: { org_id }, deleted_at: { not: null }, metered_until: { not: null } },
    })) > 0
  );
}

/** The first step that is not done of those that empty the org, with all that they wait for. */
async function whatIsLeft({ db: { prisma: db }, config, row }: Pass): Promise<Outcome | undefined> {
  const { org_id, force } = row;
  const central = force ? [] : await centralInstallations(db, config, org_id);
  if (await db.appInstance.findFirst({ where: { org_id, status: { not: "deleted" } }, select: { id: true } })) {
    const kept = row.delete_protected ? [] : await protectedInstances(db, org_id);
    const stuck = force ? [] : await stuckInstances(db, org_id);
    return { step: "instances", obstacles: [...kept, ...stuck, ...(await teardowns(db, org_id))] };
  }
  const where = { project: { org_id }, NOT: { suspended_by: { has: "platform" } } };
  if (central.length > 0 || (await db.installation.count({ where })) > 0)
    return { step: "installations", obstacles: central };
  const backups = await backupRemovals(db, org_id);
  return backups.length > 0 || (await hasUnmeteredBackups(db, org_id))
    ? { step: "backups", obstacles: backups }
    : undefined;
}

/** Invoices what is posted and no invoice has. Returns whether there was any. */
async function issueRest(tx: Session, { config, origin, row }: Pass): Promise<boolean> {
  const now = await databaseNow(tx.prisma);
  const from = begunFrom(config, now);
  if (!from) return false;
  await lockAccount(tx.prisma, row.org_id);
  const issued = await issue(tx, origin, { orgIds: [row.org_id], from }, periodOf(now));
  const data = { is_invoiced: true, invoice_ids: { push: issued.map(({ id }) => id) } };
  await tx.prisma.offBoarding.update({ where: { id: row.id }, data });
  return issued.length > 0;
}

/** With nothing new it issues nothing, so it is safe to repeat. */
async function invoice(pass: Pass): Promise<void> {
  const { db, config, row } = pass;
  if (!begunFrom(config, await databaseNow(db.prisma))) return;
  await postOrg(db, row.org_id);
  await whileRunning(pass, (tx) => issueRest(tx, pass));
}

/** A cancel would now shake the suspension off, so from here on that takes a platform role. */
async function uninstallSuspended(pass: Pass): Promise<boolean | undefined> {
  return whileRunning(pass, async (tx, { id }) => {
    if (!(await uninstall(tx, pass, sql`'platform' = ANY (n.suspended_by)`))) return false;
    await tx.prisma.offBoarding.update({ where: { id }, data: { has_ended_suspension: true } });
    return true;
  });
}

/** Archives the org, unless there is something to settle first. Returns that. */
const close = (pass: Pass): Promise<Obstacle[] | undefined> =>
  whileRunning(pass, async (tx, current) => {
    const { collector, origin } = pass;
    const { id, org_id: orgId } = current;
    await lockOrgToArchive(tx.prisma, orgId);
    // An invoice that has just been voided is no debt, but its charges are.
    if (await issueRest(tx, pass)) return findDebts(collector, tx.prisma, orgId);
    const debts = await lockSettled(collector, tx, origin, orgId);
    if (debts.length > 0) return debts;
    await archivePlace(tx.prisma, { ...origin, orgId });
    // The holds' lock comes before the rows of the checks that closing the account asks for.
    await end(tx, origin, current, "completed");
    const waived_invoice_ids = await closeAccount(collector, tx, origin, orgId);
    await tx.prisma.offBoarding.update({ where: { id }, data: { waived_invoice_ids } });
    return [];
  });

export async function makePass(pass: Pass): Promise<Outcome> {
  const { db, collector, row } = pass;
  const moved = { step: row.step as View["step"], obstacles: [], hasMoved: true };
  if (await removeSome(pass)) return moved;
  // The last invoice must have the backups' last hours, which the meter would come to only within a minute.
  if (await hasUnmeteredBackups(db.prisma, row.org_id)) await meterBackups(db);
  const left = await whatIsLeft(pass);
  if (left) return left;
  if (await uninstallSuspended(pass)) return moved;
  // Posting is costly, so it is not repeated while a payment is awaited. It is afterwards, for whatever came late.
  const debts = row.is_invoiced ? await findDebts(collector, db.prisma, row.org_id) : [];
  if (debts.length > 0) return { step: "payment", obstacles: debts };
  await invoice(pass);
  return { step: "payment", obstacles: (await close(pass)) ?? [] };
}
