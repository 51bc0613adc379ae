import { created, type Handlers, noContent, ok } from "../../handler.js";
import { breakGlass, deleteMembership, putMembership } from "./service.js";
import { listMemberships } from "./store.js";

export const membershipHandlers = {
  listPlatformMemberships: async ({ scope, query }) => ok(await listMemberships(scope, query)),
  listOrgMemberships: async ({ scope, query }) => ok(await listMemberships(scope, query)),
  listProjectMemberships: async ({ scope, query }) => ok(await listMemberships(scope, query)),

  putPlatformMembership: async ({ scope, path, body }) => ok(await putMembership(scope, path.user_id, body.role)),
  putOrgMembership: async ({ scope, path, body }) => ok(await putMembership(scope, path.user_id, body.role)),
  putProjectMembership: async ({ scope, path, body }) => ok(await putMembership(scope, path.user_id, body.role)),

  deletePlatformMembership: ({ scope, path }) => deleteMembership(scope, path.user_id).then(() => noContent),
  deleteOrgMembership: ({ scope, path }) => deleteMembership(scope, path.user_id).then(() => noContent),
  deleteProjectMembership: ({ scope, path }) => deleteMembership(scope, path.user_id).then(() => noContent),

  breakGlassOrg: async ({ scope, body }) => created(await breakGlass(scope, body)),
  breakGlassProject: async ({ scope, body }) => created(await breakGlass(scope, body)),
} satisfies Partial<Handlers>;
