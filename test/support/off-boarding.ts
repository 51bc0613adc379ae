import { eventually } from "./processes.js";

/** The steps of leaving, as an owner of the tenant's org who has no platform role. */
export async function leaving(tenant) {
  const owner = await tenant.addUser("tenant_owner");
  const org = owner.client.org(tenant.orgId);
  const { offBoarding } = org;
  return {
    owner,
    org,
    offBoarding,
    start: (more) => offBoarding.start({ confirm: tenant.orgSlug, ...more }),
    /** Resolves to the obstacle of that kind, once it is there. */
    until: (wanted) =>
      eventually(async () => (await offBoarding.get()).obstacles.find(({ kind }) => kind === wanted), wanted),
    events: async () =>
      (await org.events.list().toArray()).flatMap(
        ({ event_type }) => /^apps\.off_boarding\.(.*)/.exec(event_type)?.[1] ?? [],
      ),
  };
}
