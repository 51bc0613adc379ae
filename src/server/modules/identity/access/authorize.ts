// Decides whether a caller may take an action, and is the only maker of the scope that services and stores demand.
import { ApiError, notFound } from "../../../contract/api-error.js";
import type { Precondition } from "../../../contract/etags.js";
import type { Schemas } from "../../../contract/index.js";
import { type Client, type Database, firstRow, sql } from "../../../db/index.js";
import type { Caller } from "./authenticate.js";
import {
  type Action,
  allowsRequester,
  allowsServiceAccount,
  allowsUser,
  isPlatformRole,
  matrix,
  type Role,
  ROLES,
  type Rule,
} from "./matrix.js";
import { type Grant, selectUnarchived, type Target } from "./store.js";

/** Who is behind a change, and under which ids. */
export interface Origin {
  operation: string;
  actor: Authenticated | { type: "system" | "central"; id: null } | { type: "webhook_source"; id: string };
  correlationId: string;
  traceparent: string | null;
  /** What the request asks of the thing that it changes. */
  precondition?: Precondition;
  /** The action, if the caller may take it only on an instance that they requested. */
  ownOnly?: Action;
}
type Authenticated = { type: "user" | "service_account" | "fleet_operator"; id: string };

/** The origin of a change in a project, which may rest on a nonce or a signature in place of a bearer token. */
export interface ProjectOrigin extends Origin {
  orgId: string;
  projectId: string;
}

declare const authorized: unique symbol;

export interface Scope extends Origin, Target {
  readonly [authorized]: true;
  db: Database;
  actor: Authenticated;
  /** Absent for an API key. Its token is for central alone. */
  jwt: Caller["jwt"];
  warning: Caller["warning"];
  /** The caller's highest role here. A service account has none. */
  role: Role | undefined;
  /** The grants that count here. */
  grants: Grant[];
  confinedTo: string | undefined;
  /** For a fleet operator and its service accounts. */
  routing: Schemas["Routing"] | undefined;
  /** Changes whenever the catalog, an entitlement or a policy does. */
  rulesRevision: number;
  /** Whether the same caller would be allowed something else in the same place. */
  allows(other: Demand): boolean;
  /** Whether they would be allowed it only on an instance that they requested. */
  allowsOwn(other: Demand): boolean;
}
export interface OrgScope extends Scope {
  orgId: string;
}
export interface ProjectScope extends OrgScope {
  projectId: string;
}

/** What a route asks of its caller. */
export interface Demand {
  action: Action;
  isAdminRoute: boolean;
  isChange: boolean;
}

export interface Attempt extends Demand, Omit<Origin, "actor"> {
  target: Target;
}

export const demandOf = ({ action, method, path }: { action: Action; method: string; path: string }): Demand => ({
  action,
  isAdminRoute: path.startsWith("/api/v1/admin/"),
  isChange: method !== "get",
});

/** Copies only the origin's fields, leaving out the rest of a scope, such as its token. */
export const originOf = ({ operation, actor, correlationId, traceparent }: Origin): Origin => ({
  operation,
  actor,
  correlationId,
  traceparent,
});

/** The origin of what the server does by itself. */
export const bySystem = (operation: string, correlationId: string): Origin => ({
  operation,
  actor: { type: "system", id: null },
  correlationId,
  traceparent: null,
});

export const actorOf = (caller: Caller): Scope["actor"] => ({
  type: caller.account ? "service_account" : caller.routing ? "fleet_operator" : "user",
  id: caller.id,
});

/** The grants in orgs and projects. Broken glass is worth nothing once the platform role is gone. */
export function localGrants(grants: Grant[]): Grant[] {
  const hasPlatformRole = grants.some(({ role }) => isPlatformRole(role));
  return grants.filter(({ role, expires_at }) => !isPlatformRole(role) && (!expires_at || hasPlatformRole));
}

/** The grants that count for this attempt, or nothing when the caller has no part in its target. */
function grantsThatCount({ grants, confinedTo, account, place }: Caller, attempt: Attempt): Grant[] | undefined {
  const platform = grants.filter(({ role }) => isPlatformRole(role));
  if (attempt.isAdminRoute) return confinedTo ? [] : platform;

  const local = localGrants(grants);
  const { orgId, projectId } = attempt.target;
  if (!orgId && !projectId) {
    return [...platform, ...local.filter(({ project_id }) => !confinedTo || !project_id || project_id === confinedTo)];
  }
  if (!place || (confinedTo && confinedTo !== projectId) || (local.length === 0 && !account)) return undefined;
  // A platform role counts where the caller is a member. A project's member is no member of its org.
  const isMember = projectId !== undefined || local.some(({ project_id }) => project_id === null);
  return isMember ? [...platform, ...local] : local;
}

function allows(rule: Rule, { account, routing }: Caller, role: Role | undefined): boolean {
  if (account) return allowsServiceAccount(rule, account.scopes);
  return routing ? rule.fleetOperator === true : allowsUser(rule, role);
}

/** Appends the caller's warning to a refusal that missing roles would explain. */
export const withWarning = ({ warning }: Caller, error: ApiError): ApiError =>
  warning ? new ApiError(error.code, `${error.message} ${warning}`, error.details) : error;

function refusal(caller: Caller, { action, isAdminRoute }: Attempt): ApiError {
  const { from, scopes, fleetOperator }: Rule = matrix[action];
  const scopeNeed = Array.isArray(scopes) && `a service account with the scope ${scopes.join(" or ")}`;
  const roleNeed = fleetOperator
    ? "a fleet operator's key"
    : from === "any_user"
      ? "a user"
      : `the role ${from} or a higher one`;
  const need = scopeNeed && (caller.account || !from) ? scopeNeed : roleNeed;
  const confined = isAdminRoute && caller.confinedTo ? ", and a token that is not confined to a project" : "";
  return new ApiError("insufficient_permissions", `The action ${action} needs ${need}${confined}.`, { action });
}

const nameOf = ({ orgId, projectId }: Target): string => (projectId ? `project ${projectId}` : `org ${orgId}`);

export const archivedError = (target: Target): ApiError =>
  new ApiError("archived", `The ${nameOf(target)} is archived, and takes no changes.`);

/** The grants that count and the highest of their roles, or the way to make the refusal. */
function decide(caller: Caller, attempt: Attempt): Pick<Scope, "grants" | "role" | "ownOnly"> | (() => ApiError) {
  const { target } = attempt;
  const rule: Rule = matrix[attempt.action];
  const grants = grantsThatCount(caller, attempt);
  if (!grants) return () => withWarning(caller, notFound(`${nameOf(target)} that you have a part in`));

  const role = ROLES.find((candidate) => grants.some((grant) => grant.role === candidate));
  const ownOnly = allows(rule, caller, role) ? undefined : attempt.action;
  if (ownOnly && !allowsRequester(rule, role)) return () => withWarning(caller, refusal(caller, attempt));
  if ((target.orgId ?? target.projectId) && !caller.place) return () => notFound(nameOf(target));
  if (caller.place?.archived && attempt.isChange && !rule.whenArchived) return () => archivedError(target);
  return { grants, role, ownOnly };
}

export function authorize(db: Database, caller: Caller, attempt: Attempt): Scope {
  const decision = decide(caller, attempt);
  if (typeof decision === "function") throw decision();
  function reachOf(other: Demand) {
    const verdict = decide(caller, { ...attempt, ...other });
    return typeof verdict === "function" ? "none" : verdict.ownOnly ? "own" : "all";
  }
  const scope: Omit<Scope, typeof authorized> = {
    db: db.forTenant(caller.place?.org_id ?? caller.id),
    operation: attempt.operation,
    correlationId: attempt.correlationId,
    traceparent: attempt.traceparent,
    actor: actorOf(caller),
    orgId: caller.place?.org_id,
    projectId: attempt.target.projectId,
    jwt: caller.jwt,
    warning: caller.warning,
    role: decision.role,
    ownOnly: decision.ownOnly,
    grants: decision.grants,
    confinedTo: caller.confinedTo,
    routing: caller.routing ?? undefined,
    rulesRevision: caller.rules_revision,
    allows: (other) => reachOf(other) === "all",
    allowsOwn: (other) => reachOf(other) === "own",
  };
  return scope as Scope;
}

/** For a part of a request that takes more than its route does. */
export const mayAlso = (scope: Scope, action: Action): boolean =>
  scope.allows({ action, isAdminRoute: false, isChange: true });

export const lacking = (action: Action, message: string): ApiError =>
  new ApiError("insufficient_permissions", message, { action });

/** Refuses an archived org or project, and blocks its archiving until the transaction ends. */
export async function lockUnarchived(tx: Client, scope: Target): Promise<void> {
  const place = selectUnarchived(
    scope.projectId ? "projects" : "organizations",
    sql`${scope.projectId ?? scope.orgId}::uuid`,
  );
  if (!(await firstRow(tx, place))) throw archivedError(scope);
}
