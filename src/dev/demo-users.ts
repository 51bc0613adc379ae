// The demo's users: one for each role, one who belongs to another org, and one who has none. The roles are spelt out, since the command's
// help lists them and must not load the SDK.
export const DEMO_USERS = [
  "platform_superadmin",
  "platform_ops",
  "tenant_owner",
  "tenant_admin",
  "project_owner",
  "project_admin",
  "project_member",
  "project_viewer",
  "outsider",
  "newcomer",
] as const;
