// Everything that the SDK rejects with, but for a TypeError on bad arguments and the reason of an aborted signal.
import type { AppInstance, ErrorCode, ErrorDetails } from "./generated/schemas.js";

/** `unexpected_response` is the SDK's own, for an answer that is not Appyard's. A newer server may send others. */
export type AppyardErrorCode = ErrorCode | "unexpected_response" | (string & Record<never, never>);

export interface AppyardErrorFields {
  status: number;
  code: AppyardErrorCode;
  message: string;
  correlationId?: string;
  details?: ErrorDetails;
  retryAfterMs?: number;
}

/** The server, or a proxy in front of it, answered with a failure. */
export class AppyardError extends Error {
  override readonly name = "AppyardError";
  readonly status: number;
  readonly code: AppyardErrorCode;
  readonly correlationId: string | undefined;
  readonly details: ErrorDetails | undefined;
  /** From the `Retry-After` header. */
  readonly retryAfterMs: number | undefined;

  constructor(fields: AppyardErrorFields) {
    super(fields.message);
    this.status = fields.status;
    this.code = fields.code;
    this.correlationId = fields.correlationId;
    this.details = fields.details;
    this.retryAfterMs = fields.retryAfterMs;
  }
}

/** No whole answer came. The server may or may not have acted on the request. */
export class AppyardConnectionError extends Error {
  override readonly name: string = "AppyardConnectionError";
  /** The key that the request carried, if any. Sending it again cannot make a second resource. */
  readonly idempotencyKey: string | undefined;

  constructor(message: string, options: { cause?: unknown; idempotencyKey?: string } = {}) {
    super(message, options);
    this.idempotencyKey = options.idempotencyKey;
  }
}

/** No whole answer came within `timeoutMs`. */
export class AppyardTimeoutError extends AppyardConnectionError {
  override readonly name = "AppyardTimeoutError";
}

/** A wait ran out of time, or the instance can no longer become what was wanted. */
export class AppyardWaitError extends Error {
  override readonly name = "AppyardWaitError";
  readonly code: "timed_out" | "unreachable";
  /** As last seen. Undefined for a promise, or if the server never answered. */
  readonly instance: AppInstance | undefined;

  constructor(message: string, options: { code: AppyardWaitError["code"]; instance?: AppInstance; cause?: unknown }) {
    super(message, options);
    this.code = options.code;
    this.instance = options.instance;
  }
}
