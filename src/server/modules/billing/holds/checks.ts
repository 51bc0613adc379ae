import type { Session } from "../../../db/index.js";

/** Call it in a transaction that changes what an org may spend, or what its spending comes to. */
export async function requestSpendingCheck(tx: Session, orgId: string): Promise<void> {
  await tx.prisma.$executeRaw`INSERT INTO spending_checks (org_id, due_at) VALUES (${orgId}::uuid, now())
    ON CONFLICT (org_id) DO UPDATE SET due_at = now()`;
  tx.signal(`spending:${orgId}`);
}

/** Call it in a transaction that changes what the orgs owe, or how they pay. With Stripe off, the request waits for it. */
export async function requestCollection(tx: Session, orgIds: string[]): Promise<void> {
  await tx.prisma.$executeRaw`INSERT INTO collection_checks (org_id, check_at)
    SELECT DISTINCT unnest(${orgIds}::uuid[]), date_trunc('milliseconds', now()) ORDER BY 1
    ON CONFLICT (org_id) DO UPDATE SET check_at = excluded.check_at, revision = collection_checks.revision + 1`;
  tx.signal("collection:due");
}
