import { everyLevel, type Nouns } from "./types.js";

const KEY_ENDS = "The key stops working for good.";
const USER_KEY_ENDS = `${KEY_ENDS} If the list of keys says that it locks someone out, issue another first.`;

export const people: Nouns = {
  org: {
    summary: "the tenants",
    examples: [
      "org list --platform",
      "org create globex --name Globex",
      "org suspend globex --reason 'Unpaid since March'",
    ],
    verbs: {
      list: { calls: { org: "listOrgs", platform: "listAllOrgs" } },
      get: { calls: { org: "getOrg", platform: "getAnyOrg" }, args: ["org_id"] },
      create: { calls: "createOrg", args: ["slug"] },
      "sign-up": { calls: "signUp", args: ["slug"] },
      update: { calls: "updateOrg", args: ["org_id"] },
      archive: { calls: "archiveOrg", args: ["org_id"], confirm: "It and its projects are closed for good." },
      suspend: { calls: "suspendOrg", args: ["org_id"], confirm: "Every instance of every project is stopped." },
      resume: {
        calls: "resumeOrg",
        args: ["org_id"],
        confirm: "Its instances start again, and its plans' fees resume.",
      },
      "break-glass": { calls: "breakGlassOrg", args: ["org_id"] },
      export: { calls: "exportOrg", args: ["org_id"] },
    },
  },
  "off-boarding": {
    summary: "closing an org, with all that is in it",
    examples: [
      "off-boarding preview acme",
      "off-boarding start acme --confirm acme --wait",
      "off-boarding list --status running",
    ],
    verbs: {
      preview: { calls: { org: "previewOffBoarding", platform: "previewAnyOffBoarding" }, args: ["org_id"] },
      start: {
        calls: { org: "startOffBoarding", platform: "startAnyOffBoarding" },
        args: ["org_id"],
        confirm: "Every instance and backup is deleted with its data, and the org is closed for good.",
        stakes: "offBoarding",
        wait: "offBoarding",
      },
      get: { calls: { org: "getOffBoarding", platform: "getAnyOffBoarding" }, args: ["org_id"] },
      wait: {
        calls: { org: "getOffBoarding", platform: "getAnyOffBoarding" },
        args: ["org_id"],
        summary: "Wait until an off-boarding has ended, or needs somebody to act",
        wait: "offBoarding",
      },
      cancel: { calls: { org: "cancelOffBoarding", platform: "cancelAnyOffBoarding" }, args: ["org_id"] },
      list: { calls: "listOffBoardings" },
    },
  },
  "sign-up": {
    summary: "who may make an org of their own, and on what terms",
    examples: [
      "sign-up apps",
      "sign-up status",
      "sign-up replace-terms --spending-limits '{currency: EUR, amount: \"250\"}'",
    ],
    verbs: {
      "public-apps": { calls: "listPublicApps" },
      apps: { calls: "listSignUpApps" },
      check: { calls: "getSignUpEligibility" },
      status: { calls: "getSignUpStatus" },
      terms: { calls: "getSignUpTerms" },
      "replace-terms": { calls: "putSignUpTerms", confirm: "What is left out goes back to its default." },
    },
  },
  project: {
    summary: "an org's projects",
    examples: [
      "project create research --name Research --org acme",
      "project break-glass acme/research --reason 'Stuck teardown' --expires-in 15m",
    ],
    verbs: {
      list: { calls: { org: "listProjects", platform: "listAllProjects" } },
      get: { calls: { project: "getProject", platform: "getAnyProject" }, args: ["project_id"] },
      create: { calls: { org: "createProject", platform: "provisionProject" }, args: ["slug"] },
      update: { calls: "updateProject", args: ["project_id"] },
      archive: { calls: "archiveProject", args: ["project_id"], confirm: "It is closed for good." },
      "break-glass": { calls: "breakGlassProject", args: ["project_id"] },
    },
  },
  membership: {
    summary: "users' roles",
    examples: ["membership list --org acme", "membership set ada@example.com --role project_admin"],
    verbs: {
      list: { calls: everyLevel("list", "Memberships") },
      get: { calls: everyLevel("get", "Membership") },
      set: { calls: everyLevel("put", "Membership") },
      delete: { calls: everyLevel("delete", "Membership"), confirm: "The user loses the role at once." },
    },
  },
  "group-membership": {
    summary: "roles for an identity provider's groups",
    examples: ["group-membership set ml-engineers --role project_member"],
    verbs: {
      list: { calls: everyLevel("list", "GroupMemberships") },
      get: { calls: everyLevel("get", "GroupMembership") },
      set: { calls: everyLevel("put", "GroupMembership"), args: ["group"] },
      delete: { calls: everyLevel("delete", "GroupMembership"), confirm: "Its users lose the role at once." },
    },
  },
  invitation: {
    summary: "links that give a role",
    examples: ["invitation create --name Ada --role project_member --field link", "invitation accept -"],
    verbs: {
      list: { calls: everyLevel("list", "Invitations") },
      create: { calls: everyLevel("create", "Invitation") },
      revoke: { calls: everyLevel("revoke", "Invitation"), confirm: "Its link stops working." },
      preview: { calls: "previewInvitation", args: ["token"] },
      accept: { calls: "acceptInvitation", args: ["token"] },
      "sign-up": { calls: "signUpByInvitation", args: ["token"] },
    },
  },
  user: {
    summary: "the platform's users, and their API keys",
    examples: ["user create --name Ada --email ada@example.com", "user create-key ada@example.com --name laptop"],
    verbs: {
      list: { calls: "listUsers" },
      get: { calls: "getUser" },
      create: { calls: "createUser" },
      disable: { calls: "disableUser", confirm: "They cannot sign in, and their keys and invitations are revoked." },
      enable: { calls: "enableUser" },
      erase: { calls: "eraseUser", confirm: "Their name, address and roles are gone for good." },
      "erase-me": {
        calls: "eraseMe",
        confirm: "Your name, address and roles are gone for good, and you cannot sign in again.",
      },
      keys: { calls: "listUserKeys" },
      "create-key": { calls: "createUserKey" },
      "revoke-key": { calls: "revokeUserKey", confirm: USER_KEY_ENDS },
    },
  },
  "service-account": {
    summary: "a project's accounts for programs",
    examples: [
      "service-account create --name ci --scopes instances:create,instances:read",
      "service-account create-key ci --name pipeline --expires-in 30d --field token",
    ],
    verbs: {
      list: { calls: "listServiceAccounts" },
      get: { calls: "getServiceAccount" },
      create: { calls: "createServiceAccount" },
      revoke: { calls: "revokeServiceAccount", confirm: "Its keys stop working for good." },
      keys: { calls: "listServiceAccountKeys" },
      "create-key": { calls: "createServiceAccountKey" },
      "revoke-key": { calls: "revokeServiceAccountKey", confirm: KEY_ENDS },
    },
  },
  key: {
    summary: "your own API keys",
    examples: ["key list"],
    verbs: { list: { calls: "listMyKeys" }, revoke: { calls: "revokeMyKey", confirm: USER_KEY_ENDS } },
  },
  permissions: {
    summary: "list the operations that you may call",
    examples: ["permissions --platform"],
    verbs: {
      "": { calls: { project: "getProjectPermissions", org: "getOrgPermissions", platform: "getMyPermissions" } },
    },
  },
};
