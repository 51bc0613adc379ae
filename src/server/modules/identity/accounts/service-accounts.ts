import { ApiError, found } from "../../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import {
  advisoryLock,
  type Client,
  databaseNow,
  hasWords,
  isoOrNull,
  newestFirst,
  type Page,
  type PageQuery,
  type Rows,
  skip,
  toDatedPage,
} from "../../../db/index.js";
import { isPlatformRole, lockUnarchived, type OrgScope, type ProjectScope } from "../access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { enforceCap } from "../../catalog/policy/index.js";
import { issueKey, listKeys, revokeKey, usableAt } from "./keys.js";

type ServiceAccount = Schemas["ServiceAccount"];

export const serviceAccountView = (account: Rows.ServiceAccount): ServiceAccount => ({
  ...account,
  scopes: account.scopes as ServiceAccount["scopes"],
  created_at: account.created_at.toISOString(),
  revoked_at: isoOrNull(account.revoked_at),
});

/** An operator's word starts and stops the meter, so a tenant must neither become one nor shut one out. */
function checkMayManage({ role }: ProjectScope, { scopes }: Pick<ServiceAccount, "scopes">): void {
  if (scopes.includes("operator") && !(role && isPlatformRole(role))) {
    throw new ApiError("insufficient_permissions", "Only a platform role manages an account with the operator scope.");
  }
}

export async function getServiceAccount(
  scope: ProjectScope,
  id: string,
  db: Client = scope.db.prisma,
): Promise<ServiceAccount> {
  const account = await db.serviceAccount.findFirst({ where: { id, project_id: scope.projectId } });
  return serviceAccountView(found(account, `service account ${id} in this project`));
}

const operatorsOf = (project_id: string) => ({ project_id, revoked_at: null, scopes: { has: "operator" } });

export async function isOperatorOf(db: Client, projectId: string, id: string): Promise<boolean> {
  return (await db.serviceAccount.count({ where: { id, ...operatorsOf(projectId) } })) > 0;
}

/** Only their names, since those who read an instance need not be able to read service accounts. */
export async function listOperators(scope: ProjectScope, query: PageQuery): Promise<Page<Schemas["OperatorName"]>> {
  const rows = await scope.db.prisma.serviceAccount.findMany(newestFirst(query, operatorsOf(scope.projectId)));
  return toDatedPage(rows, query, ({ id, display_name }) => ({ id, display_name }));
}

/** A fleet operator's account has one for as long as the fleet operator does, since it can ask for more. */
export async function hasUsableKey(db: Client, id: string, now: Date): Promise<boolean> {
  const holders = [{ service_account_id: id }, { fleet_operator: { accounts: { some: { id, revoked_at: null } } } }];
  return (await db.apiKey.count({ where: { AND: [{ OR: holders }, usableAt(now)] } })) > 0;
}

export async function listServiceAccounts(
  scope: ProjectScope,
  query: QueryOf<"listServiceAccounts">,
): Promise<Page<ServiceAccount>> {
  const where = { project_id: scope.projectId, ...hasWords(query.search, (word) => [{ display_name: word }]) };
  const rows = await scope.db.prisma.serviceAccount.findMany(newestFirst(query, where));
  return toDatedPage(rows, query, serviceAccountView);
}

export function createServiceAccount(
  scope: ProjectScope,
  body: Schemas["ServiceAccountCreate"],
): Promise<ServiceAccount> {
  checkMayManage(scope, body);
  const details = { ...body, scopes: [...new Set(body.scopes)] };
  return scope.db.transaction(async ({ prisma: tx }) => {
    await lockUnarchived(tx, scope);
    const account = await tx.serviceAccount.create({
      data: { ...details, org_id: scope.orgId, project_id: scope.projectId },
    });
    await enforceCap(tx, scope, "service_accounts");
    await recordAudit(tx, scope, { type: "service_account", id: account.id, details });
    return serviceAccountView(account);
  });
}

/** Revokes one account, or all in the scope's project or org, with their keys. Returns how many it revoked. */
export async function revokeServiceAccounts(
  tx: Client,
  scope: Pick<OrgScope, "orgId" | "projectId">,
  id?: string,
): Promise<number> {
  const accounts = { org_id: scope.orgId, project_id: scope.projectId ?? skip, id: id ?? skip };
  const data = { revoked_at: await databaseNow(tx) };
  const { count } = await tx.serviceAccount.updateMany({ where: { ...accounts, revoked_at: null }, data });
  await tx.apiKey.updateMany({ where: { service_account: accounts, revoked_at: null }, data });
  return count;
}

/** Runs a change to an account that the caller may manage, in turn with other changes to it. */
function manage<T>(
  scope: ProjectScope,
  id: string,
  change: (tx: Client, account: ServiceAccount) => Promise<T>,
): Promise<T> {
  return scope.db.transaction(async ({ prisma: tx }) => {
    await lockUnarchived(tx, scope);
    await advisoryLock(tx, `service account ${id}`);
    const account = await getServiceAccount(scope, id, tx);
    checkMayManage(scope, account);
    return change(tx, account);
  });
}

export const revokeServiceAccount = (scope: ProjectScope, id: string): Promise<ServiceAccount> =>
  manage(scope, id, async (tx) => {
    if ((await revokeServiceAccounts(tx, scope, id)) > 0) await recordAudit(tx, scope, { type: "service_account", id });
    return getServiceAccount(scope, id, tx);
  });

export const createServiceAccountKey = (
  scope: ProjectScope,
  id: string,
  body: Schemas["ApiKeyCreate"],
): Promise<Schemas["IssuedApiKey"]> =>
  manage(scope, id, async (tx, { revoked_at }) => {
    if (revoked_at)
      throw new ApiError("invalid_state", "The service account is revoked. Create another.", { status: "revoked" });
    const key = await issueKey(tx, scope, { service_account_id: id }, body);
    await enforceCap(tx, scope, "api_keys");
    return key;
  });

export async function listServiceAccountKeys(
  scope: ProjectScope,
  id: string,
  query: PageQuery,
): Promise<Page<Schemas["ApiKey"]>> {
  await getServiceAccount(scope, id);
  return listKeys(scope, { service_account_id: id }, query);
}

export async function revokeServiceAccountKey(
  scope: ProjectScope,
  id: string,
  keyId: string,
): Promise<Schemas["ApiKey"]> {
  checkMayManage(scope, await getServiceAccount(scope, id));
  return revokeKey(scope, { service_account_id: id }, keyId);
}
