// Mock central's identity provider: it signs users' tokens with RS256, and publishes the key that verifies them.
import { createPrivateKey, createPublicKey, generateKeyPairSync } from "node:crypto";
import { calculateJwkThumbprint, exportJWK, type JSONWebKeySet, type JWTPayload, SignJWT } from "jose";

/** It is a name, not an address, so that users stay the same when the port changes. */
export const MOCK_ISSUER = "https://central.appyard.test";

const TOKEN_LIFETIME_SECONDS = 30 * 86_400;

export interface Issuer {
  jwks: JSONWebKeySet;
  /** `claims` can replace `iss`, `aud` and `exp` too. */
  issueToken(claims: JWTPayload): Promise<string>;
}

export const newSigningKey = (): string =>
  generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ type: "pkcs8", format: "pem" }).toString();

export async function createIssuer(signingKeyPem: string, audience = "engine"): Promise<Issuer> {
  const privateKey = createPrivateKey(signingKeyPem);
  const publicJwk = await exportJWK(createPublicKey(privateKey));
  const header = { alg: "RS256", kid: await calculateJwkThumbprint(publicJwk) };
  return {
    jwks: { keys: [{ ...publicJwk, ...header, use: "sig" }] },
    issueToken(claims) {
      const iat = Math.floor(Date.now() / 1000);
      return new SignJWT({ iss: MOCK_ISSUER, aud: audience, iat, exp: iat + TOKEN_LIFETIME_SECONDS, ...claims })
        .setProtectedHeader(header)
        .sign(privateKey);
    },
  };
}
