// Uninstalling for an org that is leaving, which has no user's token to ask central with.
import { type Session, type Sql, sql } from "../../../db/index.js";
import { lockSubject } from "../plans/index.js";
import { uninstall } from "./changes.js";
import type { Subject } from "./model.js";
import { overruleCentral } from "./sequences.js";
import { findInstallation } from "./store.js";

/** SQL for whether central knows of installation `n`, and would go on billing if it were not told. */
export const centralMustAgree = ({ centralUrls }: { centralUrls: string[] }): Sql => sql`(${centralUrls.length > 0} AND
  CASE WHEN n.activated_at IS NULL THEN NOT EXISTS (SELECT FROM plans WHERE app_slug = n.app_id)
    ELSE n.billed_by IS NOT DISTINCT FROM 'central' END)`;

export async function clearInstallation(tx: Session, subject: Subject): Promise<void> {
  await lockSubject(tx.prisma, subject);
  await overruleCentral(tx.prisma, subject);
  await uninstall(tx, subject, await findInstallation(tx.prisma, subject));
}
