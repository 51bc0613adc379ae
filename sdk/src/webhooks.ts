// For the endpoint that receives Appyard's webhooks, and for its tests.
import type { AppyardEvent } from "./generated/schemas.js";

export class WebhookVerificationError extends Error {
  override readonly name = "WebhookVerificationError";
}

export type WebhookHeaders = Headers | Record<string, string | string[] | undefined>;

const TOLERANCE_SECONDS = 300;
const HMAC = { name: "HMAC", hash: "SHA-256" };

function fromBase64(text: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return undefined;
  }
}

function keyOf(secret: string) {
  const bytes = fromBase64(
    String(secret)
      .trim()
      .replace(/^whsec_/, ""),
  );
  if (typeof secret !== "string" || !bytes?.length)
    throw new TypeError("The secret must be the subscription's, which starts with whsec_.");
  return crypto.subtle.importKey("raw", bytes, HMAC, false, ["sign", "verify"]);
}

const signedBytes = (id: string, timestamp: string, body: string) =>
  new TextEncoder().encode(`${id}.${timestamp}.${body}`);

function headerOf(headers: WebhookHeaders, name: string): string {
  const value =
    typeof headers.get === "function"
      ? headers.get(name)
      : (Object.entries(headers).find(([key]) => key.toLowerCase() === name)?.[1] as string | string[] | undefined);
  if (!value) throw new WebhookVerificationError(`The header ${name} is missing.`);
  return [value].flat().join(" ");
}

/** `body` must be as it was received, not parsed and written again. Rejects with a `WebhookVerificationError`. */
export async function verifyWebhook(
  body: string | Uint8Array,
  headers: WebhookHeaders,
  secret: string,
): Promise<AppyardEvent> {
  if (typeof body !== "string" && !ArrayBuffer.isView(body))
    throw new TypeError("The body must be the request's raw text or bytes.");
  const key = await keyOf(secret);
  const text = typeof body === "string" ? body : new TextDecoder().decode(body);
  const [id = "", timestamp = "", signatures = ""] = ["id", "timestamp", "signature"].map((name) =>
    headerOf(headers, `webhook-${name}`),
  );
  if (!(Math.abs(Date.now() / 1000 - Number(timestamp)) <= TOLERANCE_SECONDS))
    throw new WebhookVerificationError(`The timestamp is more than ${TOLERANCE_SECONDS} s from this clock.`);
  for (const each of signatures.split(" ").slice(0, 10)) {
    const signature = each.startsWith("v1,") && fromBase64(each.slice(3));
    if (signature && (await crypto.subtle.verify(HMAC, key, signature, signedBytes(id, timestamp, text))))
      return JSON.parse(text) as AppyardEvent;
  }
  throw new WebhookVerificationError("No signature matches the body and the secret.");
}

/** A request as the server would send it. The envelope's fields are filled in where they are left out. */
export async function signWebhook(
  event: Pick<AppyardEvent, "event_type" | "payload"> & Partial<AppyardEvent>,
  secret: string,
  now = new Date(),
): Promise<{ body: string; headers: Record<string, string> }> {
  const { event_id = crypto.randomUUID() } = event;
  const body = JSON.stringify({
    occurred_at: now.toISOString(),
    version: 1,
    correlation_id: event_id,
    traceparent: null,
    ...event,
    event_id,
  });
  const timestamp = String(Math.floor(now.getTime() / 1000));
  const signature = new Uint8Array(
    await crypto.subtle.sign(HMAC, await keyOf(secret), signedBytes(event_id, timestamp, body)),
  );
  const headers = {
    "webhook-id": event_id,
    "webhook-timestamp": timestamp,
    "webhook-signature": `v1,${btoa(String.fromCharCode(...signature))}`,
  };
  return { body, headers: { "content-type": "application/json", ...headers } };
}
