// The authorization code flow with PKCE, for a public client with a loopback redirect (RFC 8252).
import { createServer, type Server } from "node:http";
import type { SignInOptions } from "appyard/sdk";
import * as oauth from "oauth4webapi";
import { listen } from "../../../process/listen.js";
import { Failure } from "../failure.js";
import { note } from "../output/streams.js";
import { openInBrowser } from "./browser.js";
import type { Credential } from "./config-file.js";
import { credentialOf, discover, providerFailure } from "./provider.js";

const SIGN_IN_MS = 10 * 60_000;

interface Options {
  json?: boolean;
  browser: boolean;
  port: number;
}

/** Any page can send a browser to a loopback port, so only the request with this sign-in's state ends the wait. */
function callbackOf(listener: Server, state: string): Promise<URLSearchParams> {
  return new Promise((resolve, reject) => {
    const late = new Failure("timed_out", "Nobody signed in within 10 minutes.");
    setTimeout(() => reject(late), SIGN_IN_MS).unref();
    listener.on("request", ({ url = "" }, response) => {
      const parameters = new URLSearchParams(url.startsWith("/callback?") ? url.slice(url.indexOf("?")) : "");
      const isOurs = parameters.get("state") === state;
      response.writeHead(isOurs ? 200 : 400, { "Content-Type": "text/plain; charset=utf-8", Connection: "close" });
      if (isOurs) response.end("You can close this tab, and go back to the terminal.\n", () => resolve(parameters));
      else response.end("This is not the sign-in that the terminal waits for.\n");
    });
  });
}

export async function signInWithBrowser(
  url: string,
  oidc: NonNullable<SignInOptions["oidc"]>,
  flags: Options,
): Promise<Credential> {
  const listener = createServer();
  const redirect_uri = `${await listen(listener, "127.0.0.1", flags.port, "--callback-port")}/callback`;
  try {
    const { server, client, options } = await discover(oidc);
    const [verifier, state] = [oauth.generateRandomCodeVerifier(), oauth.generateRandomState()];
    const page = new URL(server.authorization_endpoint ?? "");
    const query = {
      ...{ ...client, ...options.additionalParameters, redirect_uri, state, response_type: "code" },
      ...{ code_challenge: await oauth.calculatePKCECodeChallenge(verifier), code_challenge_method: "S256" },
      scope: oidc.scopes.join(" "),
      // OpenID Connect grants offline access only with this.
      ...(oidc.scopes.includes("offline_access") && { prompt: "consent" }),
    };
    for (const [name, value] of Object.entries(query)) page.searchParams.set(name, value);
    const callback = callbackOf(listener, state);
    note(flags, `Sign in at ${page.href}`);
    if (flags.browser) openInBrowser(page.href);

    const code = oauth.validateAuthResponse(server, client, await callback, state);
    const none = oauth.None();
    const answer = await oauth.authorizationCodeGrantRequest(
      server,
      client,
      none,
      code,
      redirect_uri,
      verifier,
      options,
    );
    return credentialOf(url, oidc, await oauth.processAuthorizationCodeResponse(server, client, answer));
  } catch (error) {
    throw providerFailure(error, oidc);
  } finally {
    listener.close().closeAllConnections();
  }
}
