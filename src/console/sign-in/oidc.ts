// The authorization code flow with PKCE, as a public client.
import * as oauth from "oauth4webapi";
import type { SignInOptions } from "appyard/sdk";
import { SERVER_URL } from "../state/address.js";
import type { Credentials } from "./credentials.js";

export type Provider = NonNullable<SignInOptions["oidc"]>;

interface Attempt {
  verifier: string;
  state: string;
  returnTo: string;
}

export const CALLBACK_PATH = "/sign-in/callback";
const REDIRECT_URI = SERVER_URL + CALLBACK_PATH;
const ATTEMPT_KEY = "appyard-sign-in-attempt";
const TIMEOUT_MS = 15_000;

async function discover({ issuer, client_id, resource }: Provider) {
  const url = new URL(issuer);
  const options = {
    // Whether an issuer may be plain HTTP is for the server's settings to say.
    [oauth.allowInsecureRequests]: url.protocol === "http:",
    additionalParameters: resource ? { resource } : undefined,
    signal: () => AbortSignal.timeout(TIMEOUT_MS),
  };
  const server = await oauth.processDiscoveryResponse(url, await oauth.discoveryRequest(url, options));
  return { server, client: { client_id }, options };
}

const credentialsOf = (tokens: oauth.TokenEndpointResponse, refreshToken?: string): Credentials => ({
  kind: "oidc",
  token: tokens.access_token,
  refreshToken: tokens.refresh_token ?? refreshToken,
  expiresAt: tokens.expires_in === undefined ? undefined : Date.now() + tokens.expires_in * 1000,
});

export async function beginSignIn(provider: Provider, returnTo: string): Promise<void> {
  if (!isSecureContext) throw new Error("Single sign-on needs the console to be served over HTTPS.");
  const { server } = await discover(provider);
  const attempt = { verifier: oauth.generateRandomCodeVerifier(), state: oauth.generateRandomState(), returnTo };
  sessionStorage.setItem(ATTEMPT_KEY, JSON.stringify(attempt satisfies Attempt));
  const url = new URL(server.authorization_endpoint ?? "");
  const parameters = {
    response_type: "code",
    client_id: provider.client_id,
    redirect_uri: REDIRECT_URI,
    scope: provider.scopes.join(" "),
    state: attempt.state,
    code_challenge: await oauth.calculatePKCECodeChallenge(attempt.verifier),
    code_challenge_method: "S256",
    ...(provider.resource && { resource: provider.resource }),
  };
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
  location.assign(url);
}

export async function finishSignIn(provider: Provider): Promise<{ credentials: Credentials; returnTo: string }> {
  const attempt = JSON.parse(sessionStorage.getItem(ATTEMPT_KEY) ?? "null") as Attempt | null;
  sessionStorage.removeItem(ATTEMPT_KEY);
  if (!attempt) throw new Error("This sign-in did not begin in this tab, or has been used already.");
  const { server, client, options } = await discover(provider);
  try {
    const answer = oauth.validateAuthResponse(server, client, new URL(location.href), attempt.state);
    const response = await oauth.authorizationCodeGrantRequest(
      ...([server, client, oauth.None(), answer, REDIRECT_URI, attempt.verifier, options] as const),
    );
    const tokens = await oauth.processAuthorizationCodeResponse(server, client, response);
    return { credentials: credentialsOf(tokens), returnTo: attempt.returnTo };
  } catch (cause) {
    if (!(cause instanceof oauth.AuthorizationResponseError || cause instanceof oauth.ResponseBodyError)) throw cause;
    throw new Error(`The identity provider refused: ${cause.error_description ?? cause.error}`, { cause });
  }
}

/** Undefined if the provider refuses, which is final. It rejects on an outage, which is not. */
export async function renew(provider: Provider, refreshToken: string): Promise<Credentials | undefined> {
  const { server, client, options } = await discover(provider);
  const response = await oauth.refreshTokenGrantRequest(server, client, oauth.None(), refreshToken, options);
  if (response.status === 400 || response.status === 401) return undefined;
  return credentialsOf(await oauth.processRefreshTokenResponse(server, client, response), refreshToken);
}
