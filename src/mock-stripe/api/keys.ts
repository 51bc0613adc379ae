import { Refusal } from "../errors.js";

export const liveKeyOf = (testKey: string): string => testKey.replace("_test_", "_live_");

/** As Stripe quotes a key. */
const masked = (key: string): string =>
  key.slice(0, 8) + "*".repeat(Math.max(key.length - 12, 0)) + key.slice(8).slice(-4);

/** Stripe takes a key as a bearer token, or as the user's name of basic authentication. */
function keyOf(request: Request): string {
  const [scheme, value = ""] = (request.headers.get("authorization") ?? "").split(" ");
  return scheme === "Basic" ? Buffer.from(value, "base64").toString().replace(/:.*/s, "") : value;
}

/** Whether the request's key is the live one. It throws if the key is neither of the account's. */
export function livemodeOf(request: Request, testKey: string, isExpired: boolean): boolean {
  const key = keyOf(request);
  if (!key) throw new Refusal(401, "You did not provide an API key.");
  if (key.startsWith("pk_"))
    throw new Refusal(403, "This API call cannot be made with a publishable API key.", { code: "secret_key_required" });
  if (key !== testKey && key !== liveKeyOf(testKey)) throw new Refusal(401, `Invalid API Key provided: ${masked(key)}`);
  if (isExpired) throw new Refusal(401, `Expired API Key provided: ${masked(key)}`, { code: "api_key_expired" });
  return key !== testKey;
}
