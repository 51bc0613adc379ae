import { secondServer } from "../second-server.js";
import { uniqueSlug } from "../../../support/server.js";

const LEVELS = {
  Platform: { role: "platform_superadmin", reader: "platform_ops", gives: "platform_ops" },
  Org: { role: "tenant_admin", reader: "tenant_admin", gives: "tenant_admin" },
  Project: { role: "project_admin", reader: "project_viewer", gives: "project_viewer" },
};

const positionIn = ({ server: { admin }, orgId, project }, level) =>
  ({ Platform: admin.admin, Org: admin.org(orgId), Project: project })[level];

function casesOf([level, { role, reader, gives }]) {
  const offer = { role: gives, display_name: "Guest" };
  const newGroup = () => ({ group: uniqueSlug(), role: gives });
  const ofGroup = async (world) => ({
    params: { group_membership_id: (await positionIn(world, level).groupMemberships.put(newGroup())).id },
  });
  return Object.entries({
    [`list${level}Invitations`]: { role },
    [`create${level}Invitation`]: { role, body: offer },
    [`revoke${level}Invitation`]: {
      role,
      prepare: async (world) => ({
        params: { invitation_id: (await positionIn(world, level).invitations.create(offer)).id },
      }),
    },
    [`list${level}GroupMemberships`]: { role: reader },
    [`get${level}GroupMembership`]: { role: reader, prepare: ofGroup },
    [`put${level}GroupMembership`]: { role, prepare: () => ({ body: newGroup() }) },
    [`delete${level}GroupMembership`]: { role, prepare: ofGroup },
  });
}

const invited = async ({ project }) => ({
  body: { token: (await project.invitations.create({ role: "project_viewer", display_name: "Guest" })).token },
});

export const cases = {
  ...Object.fromEntries(Object.entries(LEVELS).flatMap(casesOf)),
  previewInvitation: { role: "no_role", stranger: 200, prepare: invited, unaudited: "It changes nothing." },
  acceptInvitation: { role: "no_role", stranger: "anyone with the token", prepare: invited, ownTenant: true },
  signUpByInvitation: {
    guardedBy: "an invitation's token",
    async prepare() {
      const server = await secondServer();
      const { token } = await server.admin.admin.invitations.create({ role: "platform_ops", display_name: "Guest" });
      const body = { token, display_name: "Ada" };
      const refusals = { "another token": { status: 404, body: { ...body, token: "another" } } };
      return { server, body, refusals, auditedAs: ({ membership }) => membership.user };
    },
  },

  getSignInOptions: { public: true },
  getMyPermissions: { role: "no_role", scopes: "any", stranger: 200 },
  getOrgPermissions: { role: "project_viewer" },
  getProjectPermissions: { role: "project_viewer", scopes: "any" },
};
