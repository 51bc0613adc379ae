import { created, type Handlers, noContent, ok } from "../../../handler.js";
import { type CheckCurrency, revealCredentials } from "../instances/index.js";
import type { Keyring } from "../../platform/secrets/index.js";
import { attach, attachmentView, detach, getAttached, listAttachments, listOffers } from "./attachments.js";
import { createRuntime, deleteRuntime, listRuntimes, listShareable, runtimeView, updateRuntime } from "./runtimes.js";
import { getRuntime } from "./store.js";

export const sharedRuntimeHandlers = (keyring: Keyring, checkCurrency: CheckCurrency) =>
  ({
    listSharedRuntimes: async ({ scope, query }) => ok(await listRuntimes(scope, query)),
    listShareableInstances: async ({ scope, query }) => ok(await listShareable(scope, query)),
    createSharedRuntime: async ({ scope, body }) => created(await createRuntime(scope, body)),
    getSharedRuntime: async ({ scope, path }) =>
      ok(runtimeView(await getRuntime(scope.db.prisma, scope, path.shared_runtime_id))),
    updateSharedRuntime: async ({ scope, path, body }) => ok(await updateRuntime(scope, path.shared_runtime_id, body)),
    deleteSharedRuntime: ({ scope, path }) => deleteRuntime(scope, path.shared_runtime_id).then(() => noContent),

    listAttachments: async ({ scope, query }) => ok(await listAttachments(scope, query)),
    listSharedRuntimeOffers: async ({ scope, query }) => ok(await listOffers(scope, query)),
    getAttachment: async ({ scope, path }) =>
      ok(attachmentView(await getAttached(scope, path.shared_runtime_id), scope)),
    attachSharedRuntime: async ({ scope, path }) => ok(await attach(scope, path.shared_runtime_id, checkCurrency)),
    detachSharedRuntime: ({ scope, path }) => detach(scope, path.shared_runtime_id).then(() => noContent),
    revealSharedRuntimeCredentials: async ({ scope, path }) => {
      const { instance } = await getAttached(scope, path.shared_runtime_id);
      return ok({ credentials: await revealCredentials(scope, keyring, instance) });
    },
  }) satisfies Partial<Handlers>;
