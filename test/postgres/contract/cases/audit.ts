export const cases = {
  listPlatformAuditEntries: { role: "platform_ops" },
  listOrgAuditEntries: { role: "tenant_admin" },
  listProjectAuditEntries: { role: "project_admin" },
  listPlatformAuditFilterValues: { role: "platform_ops", prepare: () => ({ query: { of: "operation" } }) },
  listOrgAuditFilterValues: { role: "tenant_admin", prepare: () => ({ query: { of: "target", search: "a" } }) },
  listProjectAuditFilterValues: { role: "project_admin", prepare: () => ({ query: { of: "actor" } }) },
};
