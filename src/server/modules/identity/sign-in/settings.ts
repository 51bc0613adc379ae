import { z } from "zod";
import {
  baseUrl,
  httpUrl,
  onOrOff,
  pairsWithCommas,
  type Setting,
  type Settings,
  wholeNumber,
} from "../../../../process/settings.js";
import type { Schemas } from "../../../contract/index.js";
import { type IssuerConfig, rulesOf } from "../access/index.js";

const words = z.string().transform((text) => text.split(/[\s,]+/).filter((word) => word !== ""));

/** Parameters that belong to the flow or to another setting. All parameters are public, so a secret is refused too. */
const OWN_PARAMETER = /^(client_.*|code_.*|response_.*|request(_uri)?|redirect_uri|state|scope|resource)$/;

const parameters = pairsWithCommas("name=value")
  .refine(
    (pairs) => !pairs.some(([name]) => OWN_PARAMETER.test(name)),
    "must not set what Appyard sets itself, such as client_id, redirect_uri, state, scope or resource",
  )
  .refine((pairs) => new Map(pairs).size === pairs.length, "must name each parameter once");

const DOMAIN = /^([a-z0-9-]+\.)+[a-z0-9-]+$/;

const signUp = words
  .transform((given) => given.map((word) => word.toLowerCase()))
  .transform((given): SignUpSetting => {
    const mode = (["off", "open"] as const).find((each) => each === given.join());
    return mode ? { mode, domains: [] } : { mode: "domains", domains: given };
  })
  .refine(
    ({ mode, domains }) => mode !== "domains" || (domains.length > 0 && domains.every((domain) => DOMAIN.test(domain))),
    "must be off, open, or mail domains such as example.com, with commas between",
  );

export interface SignUpSetting {
  mode: Schemas["SignUpMode"];
  domains: string[];
}

export const signInSettings = {
  oidcIssuer: { env: "APPYARD_OIDC_ISSUER", schema: httpUrl.optional() },
  oidcClientId: { env: "APPYARD_OIDC_CLIENT_ID", schema: z.string().optional() },
  oidcClientSecret: { env: "APPYARD_OIDC_CLIENT_SECRET", secret: true, schema: z.string().optional() },
  oidcScopes: { env: "APPYARD_OIDC_SCOPES", schema: words.default(["openid", "profile", "email"]) },
  oidcScopeOnRefresh: { env: "APPYARD_OIDC_SCOPE_ON_REFRESH", schema: onOrOff.default(false) },
  oidcResource: { env: "APPYARD_OIDC_RESOURCE", schema: z.url("must be a URI").optional() },
  oidcParameters: { env: "APPYARD_OIDC_PARAMETERS", schema: parameters.default([]) },
  oidcBearer: {
    env: "APPYARD_OIDC_BEARER",
    schema: z.enum(["access_token", "id_token"], "must be access_token or id_token").default("access_token"),
  },
  oidcCallbackPort: { env: "APPYARD_OIDC_CALLBACK_PORT", schema: wholeNumber(1, 65535).optional() },
  oidcOrigins: {
    env: "APPYARD_OIDC_ORIGINS",
    schema: words.pipe(z.array(baseUrl.transform((url) => new URL(url).origin))).default([]),
  },
  invitationSignUp: { env: "APPYARD_INVITATION_SIGN_UP", schema: onOrOff.default(false) },
  signUp: { env: "APPYARD_SIGN_UP", schema: signUp.default({ mode: "off", domains: [] }) },
} satisfies Record<string, Setting>;

export type DemoUser = Schemas["SignInOptions"]["demo_users"][number];

export interface SignInConfig extends Settings<typeof signInSettings>, IssuerConfig {
  publicUrl: string | undefined;
  databaseUrl: string | undefined;
  encryptionKeys: string[];
  /** No setting gives these. Only `appyard dev` does. */
  demoUsers?: DemoUser[];
}

export function oidcOptionsOf(config: SignInConfig): Schemas["SignInOptions"]["oidc"] {
  const { oidcIssuer: issuer, oidcClientId: client_id, oidcScopes: scopes } = config;
  if (!issuer || !client_id) return null;
  return {
    issuer,
    client_id,
    scopes,
    resource: config.oidcResource ?? null,
    parameters: Object.fromEntries(config.oidcParameters),
    bearer: config.oidcBearer,
    refresh_scope: config.oidcScopeOnRefresh ? scopes.join(" ") : null,
    callback_port: config.oidcCallbackPort ?? null,
    through_server: config.oidcClientSecret !== undefined,
  };
}

export function signInConflicts(config: SignInConfig): (string | false)[] {
  const { oidcIssuer, oidcClientId, jwksEndpoints } = config;
  const hasSecret = config.oidcClientSecret !== undefined;
  const byIdToken = config.oidcBearer === "id_token";
  return [
    (oidcIssuer === undefined) !== (oidcClientId === undefined) &&
      "APPYARD_OIDC_ISSUER and APPYARD_OIDC_CLIENT_ID must be set together.",
    oidcIssuer !== undefined &&
      !jwksEndpoints.has(oidcIssuer) &&
      "APPYARD_OIDC_ISSUER must be one of the issuers in APPYARD_JWKS_ENDPOINTS, spelt the same.",
    byIdToken &&
      !config.oidcScopes.includes("openid") &&
      "APPYARD_OIDC_SCOPES must have openid, since APPYARD_OIDC_BEARER is id_token.",
    byIdToken &&
      oidcIssuer !== undefined &&
      oidcClientId !== undefined &&
      !rulesOf(config, oidcIssuer).audiences.includes(oidcClientId) &&
      `APPYARD_ISSUER_AUDIENCES must have ${oidcIssuer}=${oidcClientId}, since an ID token's audience is the client.`,
    config.invitationSignUp &&
      oidcIssuer !== undefined &&
      "APPYARD_INVITATION_SIGN_UP must be off with APPYARD_OIDC_ISSUER, or a link would be a way around single sign-on.",
    config.invitationSignUp &&
      config.signUp.mode === "open" &&
      "APPYARD_INVITATION_SIGN_UP must be off while APPYARD_SIGN_UP is open, or one person could make any number of users.",
    hasSecret && oidcIssuer === undefined && "APPYARD_OIDC_CLIENT_SECRET needs APPYARD_OIDC_ISSUER.",
    hasSecret &&
      config.publicUrl === undefined &&
      "APPYARD_OIDC_CLIENT_SECRET needs APPYARD_PUBLIC_URL, so that only this console's codes are redeemed.",
    // An embedded database's folder has a key of its own.
    hasSecret &&
      config.databaseUrl !== undefined &&
      config.encryptionKeys.length === 0 &&
      "APPYARD_OIDC_CLIENT_SECRET needs APPYARD_ENCRYPTION_KEY, which seals refresh tokens.",
  ];
}
