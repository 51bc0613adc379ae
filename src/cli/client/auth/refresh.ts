// Renews and revokes what an OpenID provider gave.
import * as oauth from "oauth4webapi";
import { Failure } from "../failure.js";
import { type Credential, isStale, type OidcGrant, updateConfig } from "./config-file.js";
import { credentialOf, discover, providerFailure } from "./provider.js";

/** It reads the file again under the lock: another command may have renewed it, and a refresh token may work once. */
export const refreshed = (name: string, url: string): Promise<Credential> =>
  updateConfig(async ({ contexts }) => {
    const ended = new Failure("not_signed_in", `Your sign-in to ${url} has ended. Run \`appyard login\` again.`);
    const context = contexts.get(name);
    if (context?.credential?.url !== url) throw ended;
    if (!isStale(context.credential)) return context.credential;
    const grant = context.credential.oidc;
    if (!grant?.refresh_token) throw ended;
    try {
      const { server, client, options } = await discover(grant);
      const answer = await oauth.refreshTokenGrantRequest(server, client, oauth.None(), grant.refresh_token, options);
      return (context.credential = credentialOf(
        url,
        grant,
        await oauth.processRefreshTokenResponse(server, client, answer),
      ));
    } catch (error) {
      throw providerFailure(error, grant);
    }
  });

export async function revoke(grant: OidcGrant, refreshToken: string): Promise<void> {
  const { server, client, options } = await discover(grant);
  if (!server.revocation_endpoint) return;
  const hinted = { ...options, additionalParameters: { token_type_hint: "refresh_token" } };
  await oauth.processRevocationResponse(
    await oauth.revocationRequest(server, client, oauth.None(), refreshToken, hinted),
  );
}
