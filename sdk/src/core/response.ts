// Any answer becomes a result or an AppyardError, even one from a proxy or from a server that is not Appyard.
import { AppyardError } from "../errors.js";
import type { ErrorBody } from "../generated/schemas.js";

export function resultOf(response: Response, bytes: ArrayBuffer | undefined): unknown {
  if (response.status === 204) return undefined;
  const type = response.headers.get("Content-Type") ?? "";
  if (bytes && type.startsWith("application/pdf")) return new Uint8Array(bytes);
  const text = bytes && new TextDecoder().decode(bytes);
  if (/^(text\/(csv|event-stream|plain; version=)|application\/x-ndjson)/.test(type)) return text;
  try {
    return JSON.parse(text ?? "");
  } catch {
    throw errorOf(response, text);
  }
}

export function errorOf(response: Response, body: unknown): AppyardError {
  const { status, headers } = response;
  const retryAfterMs = retryAfterMsOf(headers.get("Retry-After"));
  const correlationId = headers.get("X-Correlation-ID") ?? undefined;
  if (!isErrorBody(body)) {
    const message = describeUnexpected(response, body);
    return new AppyardError({ status, code: "unexpected_response", message, correlationId, retryAfterMs });
  }
  const { code, message, details, correlation_id = correlationId } = body;
  return new AppyardError({ status, code, message, details, correlationId: correlation_id, retryAfterMs });
}

function isErrorBody(body: unknown): body is Omit<ErrorBody, "correlation_id"> & Partial<ErrorBody> {
  const { code, message } = (body ?? {}) as Record<string, unknown>;
  return typeof code === "string" && typeof message === "string";
}

function describeUnexpected({ status, headers }: Response, body: unknown): string {
  const location = headers.get("Location");
  if (location) return `The server redirects to ${location}. Give the client the final url.`;
  const text = typeof body === "string" ? body : (JSON.stringify(body) ?? "");
  const excerpt = text.slice(0, 200).replace(/[\s\p{Cc}]+/gu, " ");
  return `HTTP ${status} with a body that is not Appyard's: ${excerpt.trim() || "(empty)"}`;
}

function retryAfterMsOf(header: string | null): number | undefined {
  if (!header) return undefined;
  const ms = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(0, ms);
}
