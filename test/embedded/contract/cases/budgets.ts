const role = "platform_ops";
const scopes = ["usage:read"];
const reason = "A test";

async function suspended({ server, orgId }) {
  await server.admin.admin.orgs.suspend(orgId, { reason });
  return { body: { reason } };
}

async function resumed({ server, orgId }) {
  await server.admin.admin.orgs.resume(orgId);
  return { body: { reason } };
}

export const cases = {
  suspendOrg: { role, prepare: resumed, ownTenant: true },
  resumeOrg: { role, prepare: suspended, ownTenant: true },
  listProjectBillingHolds: { role: "project_viewer", scopes },
  listOrgBillingHolds: { role: "tenant_admin" },
  listPlatformBillingHolds: { role },
};
