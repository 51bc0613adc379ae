// A user's keys, and whom the loss of one would lock out.
import type { Schemas } from "../../../contract/index.js";
import { type Client, databaseNow, type Page, type PageQuery } from "../../../db/index.js";
import type { Scope } from "../access/index.js";
import { listKeys, usableAt } from "./keys.js";

const SUPERADMIN = { org_id: null, project_id: null, role: "platform_superadmin" };
/** A user of an identity provider has a `subject_claim` once they have signed in. */
const FEDERATED = { issuer: { not: null }, subject_claim: { not: null } };

async function isLastWayIn(db: Client, user_id: string, now: Date): Promise<boolean> {
  const admins = await db.membership.findMany({
    where: { ...SUPERADMIN, user: { disabled_at: null, OR: [FEDERATED, { keys: { some: usableAt(now) } }] } },
    select: { user_id: true },
    take: 2,
  });
  const isAlone = admins.length === 1 && admins[0]?.user_id === user_id;
  return isAlone && (await db.groupMembership.count({ where: SUPERADMIN })) === 0;
}

export async function listUserKeys(scope: Scope, user_id: string, query: PageQuery): Promise<Page<Schemas["ApiKey"]>> {
  const { prisma } = scope.db;
  const [page, now] = await Promise.all([listKeys(scope, { user_id }, query), databaseNow(prisma)]);
  const [only, other] = await prisma.apiKey.findMany({
    where: { user_id, ...usableAt(now) },
    select: { id: true },
    take: 2,
  });
  if (!only || other) return page;
  const locks_out = (await isLastWayIn(prisma, user_id, now)) ? "platform" : "user";
  return { ...page, items: page.items.map((key) => (key.id === only.id ? { ...key, locks_out } : key)) };
}
