// Derives each operation's arguments and result from the contract, so that none is typed by hand.
import type { operations } from "../generated/types.js";

export type OperationId = keyof operations;

/** A `Uint8Array` that a `Blob` takes. TypeScript before 5.7 cannot read `Uint8Array<ArrayBuffer>`. */
export type Bytes = ReturnType<Uint8Array["slice"]>;

type ParametersOf<Id extends OperationId> = operations[Id]["parameters"];
type ResponsesOf<Id extends OperationId> = operations[Id]["responses"];
type JsonOf<Message> = Message extends { content: { "application/json": infer Json } }
  ? Json
  : Message extends { content: { "application/pdf": unknown } }
    ? Bytes
    : Message extends { content: unknown }
      ? string
      : undefined;
type BodyOf<Operation> = Operation extends { requestBody: infer Body }
  ? { body: JsonOf<Body> }
  : Operation extends { requestBody?: { content: { "application/json": infer Json } } }
    ? { body?: [unknown] extends [Json] ? never : Json }
    : never;

export type OperationQuery<Id extends OperationId> = NonNullable<ParametersOf<Id>["query"]>;

export type OperationInput<Id extends OperationId> = Pick<ParametersOf<Id>, "path" | "query"> & BodyOf<operations[Id]>;

/** The body of any of the operation's successful responses. */
export type OperationResult<Id extends OperationId> = Id extends OperationId
  ? JsonOf<ResponsesOf<Id>[Exclude<keyof ResponsesOf<Id>, "default">]>
  : never;

export interface CallOptions {
  /** Aborting rejects the call with the signal's reason. */
  signal?: AbortSignal;
  /** Follows the work into events, audit entries and logs. */
  correlationId?: string;
  traceparent?: string;
  /** For an operation that takes one. By default each call makes its own. */
  idempotencyKey?: string;
  /** Write only if the resource still has this tag, from `etagOf`. Null, for a result with no tag, is a TypeError. */
  ifMatch?: string | null;
  /** With `*`, write only if the resource does not exist yet. */
  ifNoneMatch?: string;
  /** In place of the client's. */
  maxRetries?: number;
  /** In place of the client's. */
  timeoutMs?: number;
}

/** The input may be left out when nothing in it is required. */
export type CallArguments<Id extends OperationId> =
  Record<never, never> extends OperationInput<Id>
    ? [input?: OperationInput<Id>, options?: CallOptions]
    : [input: OperationInput<Id>, options?: CallOptions];
