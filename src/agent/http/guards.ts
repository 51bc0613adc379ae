// Who is calling: a host by its signature, or a local program by its token.
import type { HostConfig } from "../config/host-config.js";
import { nowSeconds, Refusal } from "../contract.js";
import { sha256 } from "../json.js";
import { parsePublicKey } from "../ssh/keys.js";
import { isSignedBy } from "../ssh/signature.js";
import type { Guard } from "./router.js";

const MAX_SKEW_SECONDS = 300;

const unauthorized = (message: string): Refusal => new Refusal(401, "signature_invalid", message);

export function signatureGuard({ hosts }: HostConfig): Guard {
  const keys = new Map([...hosts].map(([name, { pubkey }]) => [name, parsePublicKey(pubkey)]));
  return ({ method = "", url: path = "", headers }, body) => {
    const [origin = "", timestamp = "", signature = ""] = ["Origin", "Timestamp", "Signature"].map((name) => {
      const value = headers[`x-fort-${name.toLowerCase()}`];
      if (typeof value !== "string") throw unauthorized(`The request has no X-Fort-${name}.`);
      return value;
    });
    const key = keys.get(origin);
    if (!key || !isSignedBy(key, { method, path, timestamp, body }, signature))
      throw unauthorized("The signature is not that of a host of this cluster by that name, over this request.");
    if (!/^\d+$/.test(timestamp) || Math.abs(nowSeconds() - Number(timestamp)) > MAX_SKEW_SECONDS)
      throw unauthorized(`X-Fort-Timestamp is not within ${MAX_SKEW_SECONDS} s of this host's clock.`);
    return origin;
  };
}

/** `tokens` has each caller's. They are looked up by hash, which tells a timer nothing. */
export function tokenGuard(tokens: Map<string, string>): Guard {
  const callers = new Map([...tokens].map(([caller, token]) => [sha256(`Bearer ${token}`), caller]));
  return ({ headers }) => {
    const caller = callers.get(sha256(headers.authorization ?? ""));
    if (caller === undefined) throw new Refusal(401, "token_invalid", "The token is not this agent's.");
    return caller;
  };
}
