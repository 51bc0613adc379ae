const role = "platform_ops";
const scopes = ["usage:read"];
const reason = "A test";
const body = { amount: "100", currency: "EUR" };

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
  getCustomerSpending: { role },
};

const LEVELS = {
  Project: { role: "project_admin", readers: { scopes }, placeOf: ({ project }) => project },
  Org: { role: "tenant_admin", readers: {}, placeOf: ({ server, orgId }) => server.admin.org(orgId) },
};
for (const [level, { role, readers, placeOf }] of Object.entries(LEVELS)) {
  const prepare = (world) =>
    placeOf(world)
      .budget.put(body)
      .then(() => ({}));
  Object.assign(cases, {
    [`get${level}Budget`]: { role, ...readers, prepare },
    [`put${level}Budget`]: { role, body },
    [`delete${level}Budget`]: { role, prepare },
    [`get${level}Spending`]: { role, ...readers },
  });
}
