import type { Session } from "../../../db/index.js";

/** Call it in a transaction that changes what an org may spend, or what its spending comes to. */
export async function requestSpendingCheck(tx: Session, orgId: string): Promise<void> {
  await tx.prisma.$executeRaw`INSERT INTO spending_checks (org_id, due_at) VALUES (${orgId}::uuid, now())
    ON CONFLICT (org_id) DO UPDATE SET due_at = now()`;
  tx.signal(`spending:${orgId}`);
}
