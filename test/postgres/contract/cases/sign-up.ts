import { newUser, shared, uniqueSlug } from "../../../support/server.js";

// Each of these changes its caller or its target for good, so it gets a user of its own.
const byNewUser = async () => ({ caller: await newUser(shared) });
const ofNewUser = async () => ({ params: { user_id: (await newUser(shared)).id } });

export const cases = {
  listPublicApps: { public: true },
  listSignUpApps: { role: "no_role", stranger: 200 },
  getSignUpEligibility: { role: "no_role", stranger: 200 },
  signUp: {
    role: "no_role",
    stranger: "anyone with the token",
    prepare: async () => ({ ...(await byNewUser()), body: { slug: uniqueSlug(), display_name: "Mine" } }),
  },
  getSignUpStatus: { role: "platform_ops" },
  getSignUpTerms: { role: "platform_ops" },
  putSignUpTerms: { role: "platform_ops", body: {} },

  disableUser: { role: "platform_superadmin", prepare: ofNewUser },
  enableUser: {
    role: "platform_superadmin",
    async prepare() {
      const request = await ofNewUser();
      await shared.admin.admin.users.disable(request.params.user_id);
      return request;
    },
  },
  eraseUser: { role: "platform_superadmin", body: {}, prepare: ofNewUser },
  eraseMe: { role: "no_role", stranger: "anyone with the token", prepare: byNewUser },
};
