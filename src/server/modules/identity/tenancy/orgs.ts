import { checkPrecondition } from "../../../contract/etags.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { type Client, hasWords, newestFirst, type Page, type Rows, toDatedPage } from "../../../db/index.js";
import type { OrgScope, Scope } from "../access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { grantRole } from "../memberships/index.js";
import { inNames, placeView, takenError } from "./places.js";

type Org = Schemas["Org"];
type OrgQuery = QueryOf<"listOrgs">;

const include = {
  holds: { where: { cause: { in: ["suspension", "unpaid"] }, lifted_at: null }, orderBy: { cause: "asc" } },
} satisfies Rows.Prisma.OrgInclude;

const view = ({ holds: [hold], ...org }: Rows.Org & { holds: Rows.BillingHold[] }): Org => ({
  ...placeView(org),
  suspension: hold
    ? { cause: hold.cause as "suspension" | "unpaid", reason: hold.reason, suspended_at: hold.created_at.toISOString() }
    : null,
});

async function pageOfOrgs(scope: Scope, query: OrgQuery, where: Rows.Prisma.OrgWhereInput): Promise<Page<Org>> {
  const matching = { ...where, ...hasWords(query.search, inNames) };
  return toDatedPage(await scope.db.prisma.org.findMany({ ...newestFirst(query, matching), include }), query, view);
}

export function listAllOrgs(scope: Scope, query: QueryOf<"listAllOrgs">): Promise<Page<Org>> {
  return pageOfOrgs(scope, query, query.slug ? { slug: query.slug } : {});
}

export function listOrgs(scope: Scope, query: OrgQuery): Promise<Page<Org>> {
  const ids = scope.confinedTo ? [] : scope.grants.flatMap(({ org_id }) => org_id ?? []);
  return pageOfOrgs(scope, query, { id: { in: ids } });
}

export async function getOrg(scope: OrgScope, db: Client = scope.db.prisma): Promise<Org> {
  return view(await db.org.findUniqueOrThrow({ where: { id: scope.orgId }, include }));
}

export async function lockOrgToChange(tx: Client, scope: OrgScope): Promise<void> {
  await tx.$executeRaw`SELECT FROM organizations WHERE id = ${scope.orgId}::uuid FOR NO KEY UPDATE`;
  checkPrecondition(scope, "Org", await getOrg(scope, tx));
}

export async function insertOrg(
  tx: Client,
  scope: Scope,
  data: Pick<Org, "slug" | "display_name" | "signed_up_by_user_id"> & { id?: string },
  ownerId: string,
): Promise<Org> {
  const [org] = await tx.org.createManyAndReturn({ data, skipDuplicates: true });
  if (!org) throw takenError("org", data);
  const origin = { ...scope, orgId: org.id };
  await recordAudit(tx, origin, { type: "org", id: org.id, details: data });
  await grantRole(tx, origin, ownerId, "tenant_owner");
  return view({ ...org, holds: [] });
}

export const createOrg = (scope: Scope, { owner_user_id, ...data }: Schemas["OrgCreate"]): Promise<Org> =>
  scope.db.transaction(({ prisma }) => insertOrg(prisma, scope, data, owner_user_id ?? scope.actor.id));

export function updateOrg(scope: OrgScope, data: Schemas["Rename"]): Promise<Org> {
  return scope.db.transaction(async ({ prisma: tx }) => {
    await lockOrgToChange(tx, scope);
    await recordAudit(tx, scope, { type: "org", id: scope.orgId, details: data });
    return view(await tx.org.update({ where: { id: scope.orgId }, data, include }));
  });
}
