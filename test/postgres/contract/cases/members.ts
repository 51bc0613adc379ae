import { leased } from "./work.js";

const READERS = { role: "project_viewer", scopes: ["instances:read", "operator"] };
const body = { operation: "add", component_key: "main" };

async function running(world) {
  const { work, params } = await leased(world);
  const { members } = await work.report(params.lease_id, { outcome: "succeeded" });
  return { params: { ...params, member_id: members[0].id } };
}

async function operated(world) {
  const { params } = await running(world);
  return {
    params: { ...params, operation_id: (await world.project.members.operate(params.app_instance_id, body)).id },
  };
}

export const cases = {
  listMembers: { ...READERS, prepare: running },
  getMember: { ...READERS, prepare: running },
  listMemberOperations: { ...READERS, prepare: running },
  getMemberOperation: { ...READERS, prepare: operated },
  createMemberOperation: { role: "project_admin", scopes: ["members:operate"], body, prepare: running },
};
