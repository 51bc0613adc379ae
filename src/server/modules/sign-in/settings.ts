import { z } from "zod";
import { baseUrl, httpUrl, type Setting, type Settings } from "../../../process/settings.js";
import type { Schemas } from "../../contract/index.js";

const words = z.string().transform((text) => text.split(/[\s,]+/).filter((word) => word !== ""));

export const signInSettings = {
  oidcIssuer: { env: "APPYARD_OIDC_ISSUER", schema: httpUrl.optional() },
  oidcClientId: { env: "APPYARD_OIDC_CLIENT_ID", schema: z.string().optional() },
  oidcScopes: { env: "APPYARD_OIDC_SCOPES", schema: words.default(["openid", "profile", "email"]) },
  oidcResource: { env: "APPYARD_OIDC_RESOURCE", schema: z.url("must be a URI").optional() },
  oidcOrigins: {
    env: "APPYARD_OIDC_ORIGINS",
    schema: words.pipe(z.array(baseUrl.transform((url) => new URL(url).origin))).default([]),
  },
  groupsClaim: { env: "APPYARD_GROUPS_CLAIM", schema: z.string().default("groups") },
} satisfies Record<string, Setting>;

export type DemoUser = Schemas["SignInOptions"]["demo_users"][number];

export interface SignInConfig extends Settings<typeof signInSettings> {
  jwksEndpoints: ReadonlyMap<string, string>;
  /** No setting gives these. Only `appyard dev` does. */
  demoUsers?: DemoUser[];
}

export const signInConflicts = ({ oidcIssuer, oidcClientId, jwksEndpoints }: SignInConfig): (string | false)[] => [
  (oidcIssuer === undefined) !== (oidcClientId === undefined) &&
    "APPYARD_OIDC_ISSUER and APPYARD_OIDC_CLIENT_ID must be set together.",
  oidcIssuer !== undefined &&
    !jwksEndpoints.has(oidcIssuer) &&
    "APPYARD_OIDC_ISSUER must be one of the issuers in APPYARD_JWKS_ENDPOINTS, spelt the same.",
];
