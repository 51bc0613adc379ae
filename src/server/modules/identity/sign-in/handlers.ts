import { operations, type Schemas } from "../../../contract/index.js";
import { type Handlers, noContent, ok } from "../../../handler.js";
import type { MailConfig } from "../../signals/mail/index.js";
import { demandOf, type Scope } from "../access/index.js";
import { createSecretHolder, type SecretHolderParts } from "./secret-holder.js";
import { oidcOptionsOf } from "./settings.js";

type Level = "platform" | "org" | "project";

/** A page elsewhere can point its own name at 127.0.0.1, but its requests then carry that name. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

function levelOf(path: string): Level {
  if (path.startsWith("/api/v1/admin/")) return "platform";
  if (/\{(project_id|org_slug)\}/.test(path)) return "project";
  return path.includes("{org_id}") ? "org" : "platform";
}

function permissions(scope: Scope, level: Level): Schemas["Permissions"] {
  const allowedBy = (test: "allows" | "allowsOwn") =>
    Object.entries(operations)
      .filter(([, route]) => route.action !== null && levelOf(route.path) === level && scope[test](demandOf(route)))
      .map(([id]) => id);
  return { operations: allowedBy("allows"), own_operations: allowedBy("allowsOwn") };
}

export function signInHandlers(parts: SecretHolderParts & { config: MailConfig }) {
  const { config } = parts;
  const secretHolder = createSecretHolder(parts);
  return {
    getSignInOptions: ({ header }) =>
      ok({
        oidc: oidcOptionsOf(config),
        invitation_sign_up: config.invitationSignUp,
        sign_up: config.signUp.mode,
        invitation_mail: config.smtpServer !== undefined,
        demo_users: LOOPBACK_HOST.test(header("Host") ?? "") ? (config.demoUsers ?? []) : [],
      }),
    redeemSignInCode: async ({ body }) => ok(await secretHolder.redeem(body)),
    renewSignIn: async ({ body }) => ok(await secretHolder.renew(body)),
    revokeSignIn: ({ body }) => secretHolder.revoke(body).then(() => noContent),
    getMyPermissions: ({ scope }) => ok(permissions(scope, "platform")),
    getOrgPermissions: ({ scope }) => ok(permissions(scope, "org")),
    getProjectPermissions: ({ scope }) => ok(permissions(scope, "project")),
  } satisfies Partial<Handlers>;
}
