import { operations, type Schemas } from "../../contract/index.js";
import { type Handlers, ok } from "../../handler.js";
import { demandOf, type Scope } from "../access/index.js";
import type { SignInConfig } from "./settings.js";

type Level = "platform" | "org" | "project";

/** A page elsewhere can point its own name at 127.0.0.1, but its requests then carry that name. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

function levelOf(path: string): Level {
  if (path.startsWith("/api/v1/admin/")) return "platform";
  if (/\{(project_id|org_slug)\}/.test(path)) return "project";
  return path.includes("{org_id}") ? "org" : "platform";
}

const permissions = (scope: Scope, level: Level): Schemas["Permissions"] => ({
  operations: Object.entries(operations)
    .filter(([, route]) => route.action !== null && levelOf(route.path) === level && scope.allows(demandOf(route)))
    .map(([id]) => id),
});

export const signInHandlers = (config: SignInConfig) =>
  ({
    getSignInOptions: ({ header }) => {
      const { oidcIssuer: issuer, oidcClientId: client_id, oidcScopes: scopes, oidcResource, demoUsers = [] } = config;
      return ok({
        oidc: issuer && client_id ? { issuer, client_id, scopes, resource: oidcResource ?? null } : null,
        demo_users: LOOPBACK_HOST.test(header("Host") ?? "") ? demoUsers : [],
      });
    },
    getMyPermissions: ({ scope }) => ok(permissions(scope, "platform")),
    getOrgPermissions: ({ scope }) => ok(permissions(scope, "org")),
    getProjectPermissions: ({ scope }) => ok(permissions(scope, "project")),
  }) satisfies Partial<Handlers>;
