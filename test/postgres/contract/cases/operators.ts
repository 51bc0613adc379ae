import { randomUUID } from "node:crypto";
import { shared } from "../../../support/server.js";
import { newFleetOperator } from "../../../support/tenant.js";

const role = "platform_ops";
const status = { runtime_backends: ["ray"], app_slugs: [] };
const unaudited = "It is sent several times a minute. A change of what it says is an event.";

const newOperator = () => newFleetOperator(shared, status);
const registered = async () => ({ params: { operator_id: (await newOperator()).id } });

async function withLeftover() {
  const [{ id, client }, workload_ids] = [await newOperator(), [randomUUID()]];
  await client.fleet.reportStatus({ ...status, workload_ids, removes_workloads: true });
  return { params: { operator_id: id }, body: { workload_ids } };
}

export const cases = {
  listAllOperators: { role, prepare: () => ({ query: { limit: 2 } }) },
  getOperator: { role, prepare: registered },
  cordonOperator: { role, prepare: registered },
  uncordonOperator: { role, prepare: registered },
  getOperatorDrain: { role, prepare: registered },
  drainOperator: { role, prepare: registered },
  recoverOperator: { role, body: { fenced: true }, prepare: registered },
  removeOperatorWorkloads: { role, prepare: withLeftover },
  getCapacity: { role: "project_viewer", scopes: ["instances:read", "operator"] },
  reportOperatorStatus: { scopes: ["operator"], body: { runtime_backends: ["bare_metal"] }, unaudited },
  reportFleetStatus: { stranger: 403, body: status, prepare: async () => ({ caller: await newOperator() }), unaudited },
};
