// Promises, and the settlers that race for them.
import type { DurablePromise } from "appyard/sdk";
import type { Operation } from "../record.js";
import { ORG } from "../system/tenants.js";
import type { Actor } from "./actor.js";

const notePromise = ({ promiseId: id, state, value, error }: DurablePromise): Partial<Operation> => ({
  promise: { id, state, content: value ?? error ?? null },
});

export function raceToSettle(actor: Actor, key: string, weights = { resolve: 4, reject: 1, cancel: 1 }) {
  return actor.race(actor.random.pick([1, 2, 3]), () => {
    const how = actor.random.weighted(weights);
    return actor.call({
      kind: "settle",
      send(client, options) {
        const promises = client.promises(ORG);
        if (how === "cancel") return promises.cancel(`key:${key}`, options);
        if (how === "reject") return promises.reject(`key:${key}`, { error: options.correlationId }, options);
        return promises.resolve(`key:${key}`, { value: options.correlationId }, options);
      },
      note: ({ promiseId: id, state, resolved: won }) => ({ promise: { id, state, won } }),
    });
  });
}

/** Makes one, and has it waited for and fought over. A few are left to time out, and a few race their timeout. */
export async function livePromise(actor: Actor): Promise<void> {
  const { random, tenant } = actor;
  const key = actor.newName();
  const timeoutSeconds = random.percent(10) ? 1 : undefined;
  const body = { projectId: tenant.projectId, name: key, idempotencyKey: key, timeoutSeconds };
  const made = await actor.race(random.pick([1, 1, 2]), () =>
    actor.call({
      kind: "promise",
      key,
      send: (client, options) => client.promises(ORG).create(body, options),
      note: notePromise,
    }),
  );
  if (!made.some(Boolean) || (timeoutSeconds && random.percent(50))) return;
  const waiting = actor.call({
    kind: "wait",
    send: (client, options) => client.promises(ORG).get(`key:${key}`, { wait: 2 }, options),
    note: notePromise,
  });
  await Promise.all([waiting, raceToSettle(actor, key)]);
}
