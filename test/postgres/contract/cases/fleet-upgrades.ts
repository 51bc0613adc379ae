import { shared } from "../../../support/server.js";
import { publishVersion } from "../../../support/tenant.js";
import { leased } from "./work.js";

const role = "platform_ops";
const { fleetUpgrades } = shared.admin.admin;

async function planned(world) {
  const { work, params, slug } = await leased(world);
  await publishVersion(shared, slug, "2.0.0");
  // While its one instance is deploying, the fleet upgrade cannot finish.
  return { work, lease: params.lease_id, body: { app_slug: slug, from_versions: ["1.0.0"], to_version: "2.0.0" } };
}

async function begun(world) {
  const { body, ...rest } = await planned(world);
  return { ...rest, slug: body.app_slug, params: { fleet_upgrade_id: (await fleetUpgrades.create(body)).id } };
}

async function halted(world) {
  const { slug, params } = await begun(world);
  const put = (status) =>
    shared.admin.admin.catalog.put(slug, { display_name: "a", category: "b", publisher: "c", status });
  await put("disabled");
  await fleetUpgrades.wait(params.fleet_upgrade_id);
  await put("active");
  return { params };
}

async function scheduled(world) {
  const { work, lease, body } = await planned(world);
  const { id } = await work.report(lease, { outcome: "succeeded" });
  await fleetUpgrades.create({ ...body, not_before: "2190-01-01T00:00:00Z" });
  const [item] = await world.project.scheduledUpgrades.list({ app_instance_id: id }).toArray();
  return { params: { scheduled_upgrade_id: item.id } };
}

const upgrader = { role: "project_admin", scopes: ["instances:upgrade"] };
const window = { days: ["sun"], start: "02:00", duration_seconds: 3_600, time_zone: "UTC" };

export const cases = {
  listFleetUpgrades: { role },
  planFleetUpgrade: { role, prepare: async (world) => ({ query: (await planned(world)).body }) },
  createFleetUpgrade: { role, prepare: planned },
  getFleetUpgrade: { role, prepare: begun },
  listFleetUpgradeInstances: { role, prepare: begun },
  resumeFleetUpgrade: { role, prepare: halted },
  cancelFleetUpgrade: { role, prepare: begun },
  getMaintenanceWindow: { role: "project_viewer", scopes: "any" },
  putMaintenanceWindow: { role: "project_admin", body: window },
  deleteMaintenanceWindow: { role: "project_admin" },
  listScheduledUpgrades: { role: "project_viewer", scopes: ["instances:read", "operator"] },
  takeScheduledUpgrade: { ...upgrader, prepare: scheduled },
  postponeScheduledUpgrade: {
    ...upgrader,
    prepare: async (world) => ({ ...(await scheduled(world)), body: { until: "2190-01-02T00:00:00Z" } }),
  },
};
