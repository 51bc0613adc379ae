// The one way that a request leaves the SDK. A request is sent twice only when that cannot do its work twice.
import createClient, { type Client } from "openapi-fetch";
import { AppyardConnectionError, AppyardTimeoutError } from "../errors.js";
import { operations } from "../generated/operations.js";
import { withTimeout } from "./abort.js";
import { encodeBearer, encodeBody, encodePath, encodeQuery } from "./encoding.js";
import { afterLostAnswer, conditionsOf, keepEtag } from "./etags.js";
import type { CallArguments, CallOptions, OperationId, OperationResult } from "./operation-types.js";
import { errorOf, resultOf } from "./response.js";
import { isRetryable, retrying } from "./retry.js";

export interface AppyardOptions {
  /** Where the server is, without `/api/v1`. It may have a path prefix. */
  url: string | URL;
  /** A JWT or an API key. A function is asked before every attempt, so it can refresh one. */
  token?: string | (() => string | Promise<string>);
  fetch?: (request: Request, init: RequestInit) => Promise<Response>;
  /** Attempts after the first. 3 by default. */
  maxRetries?: number;
  /** For each attempt, on top of a long poll's wait. 30,000 by default. */
  timeoutMs?: number;
}

type Fields = Record<string, unknown>;
type Input = { path?: Fields; query?: Fields; body?: unknown };
type ParseAs = "arrayBuffer" | "stream";
type Method = (typeof operations)[OperationId]["method"];

/** `call` checks its arguments against the contract by operation id, so the layer below it takes any route. */
type AnyRoutes = Record<string, Record<Method, { parameters: { query?: Fields }; requestBody?: AnyBody }>>;
type AnyBody = { content: { "application/json": string } };

interface Prepared {
  method: Method;
  path: string;
  query: Fields | undefined;
  body: string | undefined;
  idempotencyKey: string | undefined;
  conditions: Record<string, string>;
  timeoutMs: number;
}

export class Transport {
  readonly #options: AppyardOptions;
  readonly #url: string;
  readonly #http: Client<AnyRoutes>;

  constructor(options: AppyardOptions) {
    this.#options = options;
    this.#url = baseUrlOf(options.url);
    this.#http = createClient<AnyRoutes>({
      baseUrl: this.#url,
      querySerializer: encodeQuery,
      bodySerializer: (encoded: unknown) => encoded,
      // Following a 301 would turn a POST into a GET of the same path, which looks like success.
      redirect: "manual",
    });
  }

  call<Id extends OperationId>(id: Id, ...[input, options = {}]: CallArguments<Id>): Promise<OperationResult<Id>> {
    return this.#send(id, input ?? {}, options, "arrayBuffer") as Promise<OperationResult<Id>>;
  }

  /** Resolves to the answer's body once that has begun. Retries and the time limit end there. */
  stream<Id extends OperationId>(id: Id, ...[input, options = {}]: CallArguments<Id>): Promise<ReadableStream> {
    return this.#send(id, input ?? {}, options, "stream") as Promise<ReadableStream>;
  }

  async #send(id: OperationId, input: Input, options: CallOptions, parseAs: ParseAs): Promise<unknown> {
    const request = this.#prepare(id, input, options);
    const maxRetries = options.maxRetries ?? this.#options.maxRetries ?? 3;
    // A promise carries its key in its body.
    const { body } = input;
    const key = request.idempotencyKey ?? (body as Fields | undefined)?.idempotencyKey;
    const harmlessTwice = operations[id].repeatable || key !== undefined;
    const shouldRetry = (error: unknown, retries: number) => retries < maxRetries && isRetryable(error, harmlessTwice);
    let mayBeDone = false;
    const onRetry = (error: unknown) => void (mayBeDone ||= !isRetryable(error, false));
    try {
      const attempt = () => this.#attempt(request, options, parseAs);
      return await retrying({ signal: options.signal, shouldRetry, onRetry }, attempt);
    } catch (error) {
      throw mayBeDone ? afterLostAnswer(error) : error;
    }
  }

  #prepare(id: OperationId, input: Input, options: CallOptions): Prepared {
    if (!Object.hasOwn(operations, id)) throw new TypeError(`There is no operation "${id}".`);
    const operation = operations[id];
    if (options.idempotencyKey !== undefined && !operation.idempotencyKey) {
      throw new TypeError(`${id} takes no idempotency key.`);
    }
    const conditions = conditionsOf(options);
    if (Object.keys(conditions).length > 0 && !operation.conditional) {
      throw new TypeError(`${id} takes neither ifMatch nor ifNoneMatch.`);
    }
    const waitSeconds = Number(input.query?.wait ?? (input.body as Fields | undefined)?.wait_seconds) || 0;
    return {
      method: operation.method,
      path: encodePath(operation.path, input.path),
      query: input.query,
      body: input.body === undefined ? undefined : encodeBody(input.body),
      idempotencyKey: operation.idempotencyKey ? (options.idempotencyKey ?? randomKey()) : undefined,
      conditions,
      timeoutMs: (options.timeoutMs ?? this.#options.timeoutMs ?? 30_000) + Math.max(0, waitSeconds) * 1000,
    };
  }

  async #attempt(request: Prepared, options: CallOptions, parseAs: ParseAs): Promise<unknown> {
    const { method, path, query, body, idempotencyKey, timeoutMs } = request;
    const { token, fetch = globalThis.fetch } = this.#options;
    const headers = {
      Accept: "application/json",
      Authorization: token === undefined ? null : encodeBearer(typeof token === "string" ? token : await token()),
      "Idempotency-Key": idempotencyKey,
      "X-Correlation-ID": options.correlationId,
      traceparent: options.traceparent,
      ...request.conditions,
    };
    const { response, data, error } = await withTimeout(options.signal, timeoutMs, async (signal) => {
      let sent = false;
      // The signal goes to fetch itself: one that is only on the Request is lost if the Request is collected.
      const send = (built: Request) => ((sent = true), fetch(built, { signal }));
      try {
        return await this.#http.request(method, path, {
          params: { query },
          body,
          headers,
          parseAs,
          fetch: send,
        });
      } catch (cause) {
        if (!sent) throw cause;
        throw signal.aborted
          ? new AppyardTimeoutError(`${this.#url} did not answer within ${timeoutMs} ms.`, { idempotencyKey })
          : new AppyardConnectionError(`No answer from ${this.#url}: ${rootCauseOf(cause)}`, { cause, idempotencyKey });
      }
    });
    if (!response.ok) throw errorOf(response, error);
    if (parseAs === "stream") return data;
    const result = resultOf(response, data as ArrayBuffer | undefined);
    keepEtag(result, response);
    return result;
  }
}

function baseUrlOf(url: string | URL): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed || !/^https?:$/.test(parsed.protocol) || parsed.username || parsed.password || parsed.search) {
    throw new TypeError("url must be like https://appyard.example.com, with no query, user name or password.");
  }
  return parsed.origin + parsed.pathname.replace(/\/+$/, "");
}

/** `crypto.randomUUID` is missing from pages that are served over plain HTTP. */
function randomKey(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Node's fetch says only "fetch failed", and keeps the reason in `cause`. */
function rootCauseOf(error: unknown): string {
  const { cause, message, code } = (error ?? {}) as { cause?: unknown; message?: string; code?: string };
  return cause ? rootCauseOf(cause) : message || code || String(error);
}
