import type { Database } from "../../../db/index.js";
import { created, type Handlers, noContent, ok } from "../../../handler.js";
import type { Keyring } from "../../platform/secrets/index.js";
import type { MailConfig } from "../../signals/mail/index.js";
import {
  deleteGroupMembership,
  getGroupMembership,
  type Issuers,
  listGroupMemberships,
  putGroupMembership,
} from "./groups.js";
import * as invitations from "./invitations.js";
import { breakGlass, deleteMembership, putMembership } from "./service.js";
import { createSignUp } from "./sign-up.js";
import { getMembership, listMemberships } from "./store.js";

export function membershipHandlers(
  db: Database,
  config: Issuers & MailConfig & { invitationSignUp: boolean },
  keyring: Keyring,
) {
  const signUp = createSignUp(db, config);
  return {
    "list<Level>Memberships": async ({ scope, query }) => ok(await listMemberships(scope, query)),
    "get<Level>Membership": async ({ scope, path }) => ok(await getMembership(scope, path.user_id)),
    "put<Level>Membership": async ({ scope, path, body }) => ok(await putMembership(scope, path.user_id, body.role)),
    "delete<Level>Membership": ({ scope, path }) => deleteMembership(scope, path.user_id).then(() => noContent),

    breakGlassOrg: async ({ scope, body }) => created(await breakGlass(scope, body)),
    breakGlassProject: async ({ scope, body }) => created(await breakGlass(scope, body)),

    "list<Level>GroupMemberships": async ({ scope, query }) => ok(await listGroupMemberships(scope, query)),
    "get<Level>GroupMembership": async ({ scope, path }) =>
      ok(await getGroupMembership(scope.db.prisma, scope, path.group_membership_id)),
    "put<Level>GroupMembership": async ({ scope, body }) => ok(await putGroupMembership(scope, config, body)),
    "delete<Level>GroupMembership": ({ scope, path }) =>
      deleteGroupMembership(scope, path.group_membership_id).then(() => noContent),

    "list<Level>Invitations": async ({ scope, query }) => ok(await invitations.listInvitations(scope, query)),
    "create<Level>Invitation": async ({ scope, body }) =>
      created(await invitations.createInvitation(scope, { config, keyring }, body)),
    "revoke<Level>Invitation": async ({ scope, path }) =>
      ok(await invitations.revokeInvitation(scope, path.invitation_id)),

    previewInvitation: async ({ scope, body }) => ok(await invitations.previewInvitation(scope, body.token)),
    acceptInvitation: async ({ scope, body }) => ok(await invitations.acceptInvitation(scope, body.token)),
    signUpByInvitation: async ({ call, body }) => ok(await signUp(call, body)),
  } satisfies Partial<Handlers>;
}
