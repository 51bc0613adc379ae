// An org's durable promises.
import { withTimeout } from "../core/abort.js";
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import { AppyardWaitError } from "../errors.js";
import type {
  DurablePromise,
  PromiseCreate,
  PromiseReject,
  PromiseResolve,
  PromiseSettlement,
  PromiseState,
} from "../generated/schemas.js";
import { pollUntil } from "./poll-until.js";
import type { WaitOptions } from "./wait-until.js";

export type PromiseIdentifier = `id:${string}` | `key:${string}`;
export type SettledPromise = DurablePromise & { state: Exclude<PromiseState, "pending"> };
export type PromisesClient = ReturnType<typeof promisesResource>;

const isSettled = ({ state }: DurablePromise): boolean => state !== "pending";

export function promisesResource(transport: Transport, org_slug: string) {
  const of = (identifier: PromiseIdentifier) => ({ path: { org_slug, identifier } });
  const get = (
    identifier: PromiseIdentifier,
    query?: OperationQuery<"getPromise">,
    options?: CallOptions,
  ): Promise<DurablePromise> => transport.call("getPromise", { ...of(identifier), query }, options);

  async function settlementOf(identifier: PromiseIdentifier, signal: AbortSignal): Promise<SettledPromise> {
    const first = await pollUntil(
      (_wait, options) => get(identifier, {}, options),
      () => true,
      signal,
    );
    // From here on it goes by id, since the key may run out and come to name another promise.
    const read = (query: { wait: number }, options: CallOptions) => get(`id:${first.promiseId}`, query, options);
    return (isSettled(first) ? first : await pollUntil(read, isSettled, signal)) as SettledPromise;
  }

  return {
    get,
    list: (query?: OperationQuery<"listPromises">, options?: CallOptions): List<DurablePromise> =>
      listOf(transport, "listPromises", { path: { org_slug }, query }, options),
    create: (body: PromiseCreate, options?: CallOptions): Promise<DurablePromise> =>
      transport.call("createPromise", { path: { org_slug }, body }, options),
    resolve: (identifier: PromiseIdentifier, body: PromiseResolve, options?: CallOptions): Promise<PromiseSettlement> =>
      transport.call("resolvePromise", { ...of(identifier), body }, options),
    reject: (identifier: PromiseIdentifier, body: PromiseReject, options?: CallOptions): Promise<PromiseSettlement> =>
      transport.call("rejectPromise", { ...of(identifier), body }, options),
    cancel: (identifier: PromiseIdentifier, options?: CallOptions): Promise<PromiseSettlement> =>
      transport.call("cancelPromise", of(identifier), options),
    /** Resolves once it is settled in any way, so look at its `state`. It waits out outages and restarts. */
    wait: (
      identifier: PromiseIdentifier,
      { signal, timeoutMs = Infinity }: WaitOptions = {},
    ): Promise<SettledPromise> =>
      withTimeout(signal, timeoutMs, (limited) =>
        settlementOf(identifier, limited).catch((error: unknown) => {
          if (!limited.aborted || signal?.aborted) throw error;
          throw new AppyardWaitError(`The promise ${identifier} was not seen settled within ${timeoutMs} ms.`, {
            code: "timed_out",
          });
        }),
      ),
  };
}
