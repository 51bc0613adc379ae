// What the world outside Appyard does in the tour: a browser, a sender of webhooks, and a user of the app.
import { createHmac, randomUUID } from "node:crypto";
import type { ActivateResult, UninstallResult } from "appyard/sdk";

async function post(what: string, url: string, init: RequestInit): Promise<void> {
  const response = await fetch(url, { method: "POST", ...init });
  const text = await response.text();
  if (!response.ok) throw new Error(`${what} ended on ${text}`);
}

export async function confirmAtCheckout(result: ActivateResult | UninstallResult): Promise<void> {
  if (result.outcome === "redirect")
    await post("The checkout", result.redirectUrl, { body: new URLSearchParams({ decision: "success" }) });
}

export async function saveCardAtCheckout(result: ActivateResult, number: string): Promise<void> {
  if (result.outcome === "redirect")
    await post("The checkout", result.redirectUrl, { body: new URLSearchParams({ number }) });
}

/** Signed as GitHub signs. */
export function sendWebhook(url: string, secret: string, type: string, event: object): Promise<void> {
  const body = JSON.stringify(event);
  const headers = {
    "content-type": "application/json",
    "x-github-event": type,
    "x-github-delivery": randomUUID(),
    "x-hub-signature-256": `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
  };
  return post("The webhook", url, { body, headers });
}

export async function answerOf(url: string): Promise<string | undefined> {
  const response = await fetch(url, { headers: { connection: "close" } }).catch(() => undefined);
  return (await response?.text())?.trim();
}
