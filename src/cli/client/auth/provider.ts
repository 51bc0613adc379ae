// What signing in, refreshing and signing out share of talking to an OpenID provider.
import * as oauth from "oauth4webapi";
import { messageOf } from "../../../process/startup-error.js";
import { Failure } from "../failure.js";
import type { Credential, OidcGrant } from "./config-file.js";
import { isLoopback } from "./loopback.js";

const REQUEST_MS = 15_000;
/** A token is renewed this long before its end, or at half its life if that is later. */
const MARGIN_SECONDS = 30;

export async function discover({ issuer, client_id, resource }: OidcGrant) {
  const options = { [oauth.allowInsecureRequests]: isLoopback(issuer), signal: () => AbortSignal.timeout(REQUEST_MS) };
  const url = new URL(issuer);
  const server = await oauth.processDiscoveryResponse(url, await oauth.discoveryRequest(url, options));
  const additionalParameters: Record<string, string> = resource ? { resource } : {};
  return { server, client: { client_id }, options: { ...options, additionalParameters } };
}

export function credentialOf(url: string, grant: OidcGrant, tokens: oauth.TokenEndpointResponse): Credential {
  const { access_token, expires_in, refresh_token = grant.refresh_token } = tokens;
  const usable = expires_in === undefined ? undefined : Math.max(expires_in / 2, expires_in - MARGIN_SECONDS);
  const expires_at = usable === undefined ? undefined : new Date(Date.now() + usable * 1000).toISOString();
  const { issuer, client_id, resource } = grant;
  return { url, token: access_token, oidc: { issuer, client_id, resource, refresh_token, expires_at } };
}

export function providerFailure(error: unknown, { issuer }: OidcGrant): Failure {
  if (error instanceof Failure) return error;
  if (error instanceof oauth.ResponseBodyError || error instanceof oauth.AuthorizationResponseError) {
    const reason = error.error_description ?? error.error;
    return new Failure("not_signed_in", `${issuer} refused: ${reason}. Run \`appyard login\` again.`);
  }
  if (error instanceof oauth.OperationProcessingError && error.code !== oauth.RESPONSE_IS_NOT_CONFORM)
    return new Failure("not_signed_in", `Signing in through ${issuer} failed: ${error.message}.`);
  const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  return new Failure("unreachable", `No proper answer from ${issuer}: ${messageOf(cause)}.`);
}
