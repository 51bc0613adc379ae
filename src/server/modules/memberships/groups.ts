// Roles for an issuer's groups. Who is in a group is the issuer's to say, in each token.
import { found, invalidField } from "../../contract/api-error.js";
import type { Schemas } from "../../contract/index.js";
import { newestFirst, type Page, type PageQuery, type Rows, toDatedPage } from "../../db/index.js";
import { placeOf, type Role, type Scope } from "../access/index.js";
import { recordAudit } from "../audit/index.js";
import { checkNotByBrokenGlass, checkRank } from "./rules.js";
import { lockPlace } from "./store.js";

type GroupMembership = Schemas["GroupMembership"];

export interface Issuers {
  jwksEndpoints: ReadonlyMap<string, string>;
  oidcIssuer: string | undefined;
}

const view = (row: Rows.GroupMembership): GroupMembership => ({
  ...row,
  role: row.role as Role,
  created_at: row.created_at.toISOString(),
});

function issuerOf({ jwksEndpoints, oidcIssuer }: Issuers, given: string | undefined): string {
  const trusted = [...jwksEndpoints.keys()];
  const issuer = given ?? oidcIssuer ?? (trusted.length === 1 ? trusted[0] : undefined);
  if (issuer !== undefined && trusted.includes(issuer)) return issuer;
  throw invalidField("issuer", `must be one that this server trusts: ${trusted.join(", ") || "it trusts none"}`);
}

export async function listGroupMemberships(scope: Scope, query: PageQuery): Promise<Page<GroupMembership>> {
  return toDatedPage(await scope.db.prisma.groupMembership.findMany(newestFirst(query, placeOf(scope))), query, view);
}

export function putGroupMembership(
  scope: Scope,
  issuers: Issuers,
  { group, role, issuer }: { group: string; role: Role; issuer?: string },
): Promise<GroupMembership> {
  checkNotByBrokenGlass(scope);
  const holder = { ...placeOf(scope), group, issuer: issuerOf(issuers, issuer) };
  return scope.db.transaction(async ({ prisma: tx }) => {
    await lockPlace(tx, scope);
    const earlier = await tx.groupMembership.findFirst({ where: holder });
    checkRank(scope, earlier?.role, role);
    const row = earlier
      ? await tx.groupMembership.update({ where: { id: earlier.id }, data: { role } })
      : await tx.groupMembership.create({ data: { ...holder, role } });
    const details = { issuer: holder.issuer, group, role, previous_role: earlier?.role };
    await recordAudit(tx, scope, { type: "group_membership", id: row.id, details });
    return view(row);
  });
}

export function deleteGroupMembership(scope: Scope, id: string): Promise<void> {
  return scope.db.transaction(async ({ prisma: tx }) => {
    await lockPlace(tx, scope);
    const where = { ...placeOf(scope), id };
    const { issuer, group, role } = found(await tx.groupMembership.findFirst({ where }), `group membership ${id} here`);
    checkRank(scope, role);
    await tx.groupMembership.delete({ where: { id } });
    await recordAudit(tx, scope, { type: "group_membership", id, details: { issuer, group, previous_role: role } });
  });
}
