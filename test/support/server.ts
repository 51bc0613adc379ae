// A server as tests see it: `{ url, admin, adminToken }`, where `admin` is a platform superadmin's client.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Appyard } from "appyard/sdk";
import { createIssuer, MOCK_ISSUER } from "../../src/mock-central/issuer.js";
import { checkedFetch } from "./contract.js";

export const readShared = (name) => JSON.parse(readFileSync(join(process.env.TEST_ROOT, "shared", name), "utf8"));

/** The dev.json of the `appyard dev --no-operator` that all test files share. */
export const dev = readShared("dev.json");

/** Signs tokens as the shared mock central does. */
export const issuer = await createIssuer(readShared("dev-state.json").signing_key);

/** Settings that make another server trust those tokens. */
export const trustCentral = {
  APPYARD_JWKS_ENDPOINTS: `${MOCK_ISSUER}=${dev.central_url}/.well-known/jwks.json`,
  APPYARD_CENTRAL_ISSUER: MOCK_ISSUER,
};

/** It does not retry, and its responses are checked against the contract. */
export const clientFor = (server, token, options = {}) =>
  new Appyard({ url: server.url, token, fetch: checkedFetch, maxRetries: 0, ...options });

export const serverAt = (url, adminToken) => ({ url, adminToken, admin: clientFor({ url }, adminToken) });

/** Leave its global policy alone. A test that needs that, other settings or SQL starts a server of its own. */
export const shared = serverAt(dev.url, dev.tokens.platform_superadmin);

/** Calls a control route of the shared mock central, or of another. */
export async function controlCentral(method, path, body, { central_url, central_control_token } = dev) {
  const headers = { authorization: `Bearer ${central_control_token}` };
  const response = await fetch(`${central_url}/mock/${path}`, { method, headers, body: JSON.stringify(body) });
  return { status: response.status, body: await response.json() };
}

export const uniqueSlug = (prefix = "t") => `${prefix}-${randomUUID().slice(0, 13)}`;

/** A user of mock central with no role. */
export async function newUser(server, claims = {}) {
  const sub = randomUUID();
  const token = await issuer.issueToken({ sub, ...claims });
  const client = clientFor(server, token);
  return { id: (await client.me()).user.id, sub, token, client };
}

/** For what the SDK would not send. A `body` that is neither text nor bytes is sent as JSON. */
export async function send(server, method, path, { token, body, headers, ...init } = {}) {
  const isRaw = body === undefined || typeof body === "string" || ArrayBuffer.isView(body) || init.duplex;
  const response = await checkedFetch(server.url + path, {
    redirect: "manual",
    ...init,
    method,
    body: isRaw ? body : JSON.stringify(body),
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(body !== undefined && { "content-type": "application/json" }),
      ...headers,
    },
  });
  const text = await response.text();
  const isJson = response.headers.get("content-type") === "application/json";
  return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined };
}
