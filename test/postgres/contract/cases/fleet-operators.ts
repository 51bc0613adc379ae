import { shared } from "../../../support/server.js";
import { newFleetOperator } from "../../../support/tenant.js";

const role = "platform_ops";
const body = { display_name: "Cluster", routing: { runtime_backends: ["ray"], app_slugs: [] } };

async function registered() {
  const { id, keyId } = await newFleetOperator(shared, body.routing);
  return { params: { fleet_operator_id: id, key_id: keyId } };
}

async function withWork(world) {
  const slug = await world.addApp();
  await world.request(slug);
  const caller = await newFleetOperator(shared, { app_slugs: [slug] });
  return { caller, body: { project_id: world.projectId } };
}

export const cases = {
  listFleetOperators: { role },
  createFleetOperator: { role, body },
  getFleetOperator: { role, prepare: registered },
  putFleetOperator: { role, body, prepare: registered },
  revokeFleetOperator: { role, prepare: registered },
  listFleetOperatorKeys: { role, prepare: registered },
  createFleetOperatorKey: { role, body: { display_name: "Key" }, prepare: registered },
  revokeFleetOperatorKey: { role, prepare: registered },
  listFleetProjects: {
    stranger: 403,
    prepare: async (world) => ({ caller: (await withWork(world)).caller, query: { having: "work" } }),
  },
  createFleetProjectKey: { stranger: 403, prepare: withWork },
};
