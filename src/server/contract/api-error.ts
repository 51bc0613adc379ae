import { errorStatuses, type Schemas } from "./index.js";

/** A refusal that the caller is told about. Anything else that is thrown is a fault of ours. */
export class ApiError extends Error {
  override readonly name = "ApiError";
  readonly status: number;
  readonly retryAfterSeconds: number | undefined;

  constructor(
    readonly code: Schemas["ErrorCode"],
    message: string,
    readonly details?: Schemas["ErrorDetails"],
    options?: ErrorOptions & { retryAfterSeconds?: number },
  ) {
    super(message, options);
    this.status = errorStatuses[code];
    this.retryAfterSeconds = options?.retryAfterSeconds;
  }
}

/** `problem` continues the field's name: `invalidField("gpus", "must be at least 1")`. */
export const invalidField = (field: string, problem: string): ApiError =>
  new ApiError("validation_error", `${field} ${problem}.`, { field });

export const notFound = (what: string): ApiError => new ApiError("not_found", `There is no ${what}.`);

/** Passes a row on, or refuses with "There is no `what`". */
export function found<T>(row: T | null | undefined, what: string): T {
  if (row === null || row === undefined) throw notFound(what);
  return row;
}
