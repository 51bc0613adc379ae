import { type Handlers, ok } from "../../../handler.js";
import { disableUser, enableUser } from "./disable.js";
import { eraseSelf, eraseUser } from "./erase.js";

export const erasureHandlers = {
  disableUser: async ({ scope, path }) => ok(await disableUser(scope, path.user_id)),
  enableUser: async ({ scope, path }) => ok(await enableUser(scope, path.user_id)),
  eraseUser: async ({ scope, path, body }) => ok(await eraseUser(scope, path.user_id, body)),
  eraseMe: async ({ scope }) => ok(await eraseSelf(scope)),
} satisfies Partial<Handlers>;
