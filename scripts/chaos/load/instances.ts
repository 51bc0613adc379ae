// What an actor can ask of instances. Each write carries its operation's id, so that the checker can trace any value.
import type { AppInstance, AppInstanceCreate, MemberOperationCreate, ProjectClient } from "appyard/sdk";
import type { Kind, Operation } from "../record.js";
import { type App, VERSIONS } from "../terms.js";
import type { Actor } from "./actor.js";

export type Change = "label" | "stop" | "start" | "retry" | "upgrade" | "delete";
type Send = (instances: ProjectClient["instances"], options: { correlationId: string }) => Promise<AppInstance>;

const configOf = (mark: string) => ({ mark, password: `secret of ${mark}` });

const noteInstance = ({ id, revision, status, updated_at, operation }: AppInstance): Partial<Operation> => ({
  instance: {
    ...{ id, revision, status, updatedAt: Date.parse(updated_at) },
    ...{ operationKind: operation.kind, operationId: operation.correlation_id },
  },
});

const ask = (actor: Actor, kind: Kind, send: Send, key?: string) =>
  actor.call({
    kind,
    key,
    send: (client, options) => send(client.project(actor.tenant.projectId).instances, options),
    note: noteInstance,
  });

/** The key is also its name, which is how a second instance of one key would show. */
export async function createInstance(
  actor: Actor,
  app_slug: App,
  more: Partial<AppInstanceCreate> = {},
): Promise<AppInstance | undefined> {
  const { random } = actor;
  const key = actor.newName();
  const body = { app_slug, display_name: key, config: configOf(key), gpus: random.pick([0, 1, 1, 2]), ...more };
  const create = () =>
    ask(actor, "create", (instances, options) => instances.create(body, { ...options, idempotencyKey: key }), key);
  const made = (await actor.race(random.pick([1, 1, 2, 3]), create)).find(Boolean);
  if (made && random.percent(20)) await create();
  return made;
}

export function changeInstance(actor: Actor, id: string, change: Change): Promise<AppInstance | undefined> {
  const app_version = actor.random.pick(VERSIONS);
  return ask(actor, change, (instances, options) => {
    const mark = options.correlationId;
    if (change === "label") return instances.update(id, { labels: { mark } }, options);
    if (change === "upgrade") return instances.upgrade(id, { app_version, config: configOf(mark) }, options);
    return instances[change](id, options);
  });
}

export async function operateMember(actor: Actor, { id, members }: AppInstance): Promise<void> {
  const { random, tenant } = actor;
  const operation = random.pick(
    members.length > 1 ? (["add", "drain", "remove", "replace"] as const) : (["add", "add", "replace"] as const),
  );
  const body: MemberOperationCreate = { operation, component_key: "main" };
  if (operation !== "add") body.member_id = random.pick(members).id;
  const key = actor.newName();
  await actor.race(2, () =>
    actor.call({
      kind: "member",
      key,
      send: (client, options) =>
        client.project(tenant.projectId).members.operate(id, body, { ...options, idempotencyKey: key }),
      note: ({ id: memberOperationId }) => ({ memberOperationId }),
    }),
  );
}

export const readInstance = (actor: Actor, id: string, query?: { wait: number; after_revision: number }) =>
  ask(actor, "read", (instances, options) => instances.get(id, query, options));

export async function listInstances(actor: Actor, app_slug?: App): Promise<AppInstance[]> {
  const list = await actor.call({
    kind: "list",
    send: (client, options) => client.project(actor.tenant.projectId).instances.list({ app_slug }, options).toArray(),
  });
  return list ?? [];
}

/** The instance once no operator has work on it, or as it is when patience or the run ends. */
export async function awaitOperation(actor: Actor, id: string): Promise<AppInstance | undefined> {
  const giveUpAt = performance.now() + 20_000;
  let seen = await readInstance(actor, id);
  while (seen && !["succeeded", "failed", "waiting"].includes(seen.operation.state)) {
    if (actor.stage.isEnding || performance.now() > giveUpAt) break;
    seen = await readInstance(actor, id, { wait: 1, after_revision: seen.revision });
  }
  return seen;
}
