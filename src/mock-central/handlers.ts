import { http, HttpResponse, type RequestHandler } from "msw";
import type { Issuer } from "./issuer.js";

export const JWKS_PATH = "/.well-known/jwks.json";

/** The same handlers intercept requests in a test and answer them on a real port. */
export function centralHandlers(baseUrl: string, issuer: Issuer): RequestHandler[] {
  return [http.get(baseUrl + JWKS_PATH, () => HttpResponse.json(issuer.jwks))];
}
