import { type Client, databaseNow, type Session, skip } from "../../../db/index.js";
import type { OrgScope, Origin } from "../access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { revokeServiceAccounts } from "../accounts/index.js";
import { checkEmpty } from "./obstacles.js";
import { lockOrgToChange } from "./orgs.js";
import { lockProjectToChange } from "./projects.js";

/** Whatever shares an org or a project does so before it locks the org's account, so an archive must keep that order. */
export async function lockOrgToArchive(tx: Client, orgId: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM organizations WHERE id = ${orgId}::uuid FOR NO KEY UPDATE`;
  await tx.$executeRaw`SELECT FROM projects WHERE org_id = ${orgId}::uuid AND archived_at IS NULL FOR NO KEY UPDATE`;
}

/** Archives a project, or an org with every project in it. Returns whether that closed the org. */
export async function archivePlace(
  tx: Client,
  origin: Origin & Pick<OrgScope, "orgId" | "projectId">,
): Promise<boolean> {
  const { orgId: org_id, projectId } = origin;
  const data = { archived_at: await databaseNow(tx) };
  // The trigger unsettled_archive_refused tells this server from an earlier one by this.
  await tx.$executeRaw`SELECT set_config('appyard.checks_debts', 'on', true)`;
  // Writing first waits for creates in flight and holds off new ones, so the check below is final.
  const orgs = projectId ? undefined : await tx.org.updateMany({ where: { id: org_id, archived_at: null }, data });
  const projects = await tx.project.updateManyAndReturn({
    where: { org_id, id: projectId ?? skip, archived_at: null },
    data,
  });
  await checkEmpty(tx, origin);

  await revokeServiceAccounts(tx, origin);
  for (const { id } of projects) await recordAudit(tx, { ...origin, projectId: id }, { type: "project", id });
  if (orgs?.count) await recordAudit(tx, origin, { type: "org", id: org_id });
  return Boolean(orgs?.count);
}

/** Archives the scope's project or org. `checkOrg` may still refuse an org that is empty. */
export function archive(scope: OrgScope, checkOrg?: (tx: Session) => Promise<void>): Promise<void> {
  return scope.db.transaction(async (tx) => {
    const { projectId } = scope;
    await (projectId ? lockProjectToChange(tx.prisma, { ...scope, projectId }) : lockOrgToChange(tx.prisma, scope));
    if (await archivePlace(tx.prisma, scope)) await checkOrg?.(tx);
  });
}
