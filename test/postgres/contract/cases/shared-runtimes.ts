import { shared as server } from "../../../support/server.js";

async function shareable(world) {
  const { id } = await world.request(await world.app(), { control_plane_scope: "tenant" });
  return { body: { display_name: "Shared", app_instance_id: id } };
}

async function shared(world) {
  const { id } = await server.admin.org(world.orgId).sharedRuntimes.create((await shareable(world)).body);
  return { params: { shared_runtime_id: id } };
}

async function attached(world) {
  const request = await shared(world);
  await world.project.sharedRuntimes.attach(request.params.shared_runtime_id);
  return request;
}

const role = "tenant_admin";
const READERS = { role: "project_viewer", scopes: ["instances:read"] };

export const cases = {
  listSharedRuntimes: { role },
  listShareableInstances: { role },
  listSharedRuntimeOffers: { role: "project_admin" },
  createSharedRuntime: { role, prepare: shareable },
  getSharedRuntime: { role, prepare: shared },
  updateSharedRuntime: { role, body: { display_name: "New" }, prepare: shared },
  deleteSharedRuntime: { role, prepare: shared },
  listAttachments: READERS,
  getAttachment: { ...READERS, prepare: attached },
  attachSharedRuntime: { role: "project_admin", prepare: shared },
  detachSharedRuntime: { role: "project_admin", prepare: attached },
  revealSharedRuntimeCredentials: { role: "project_member", scopes: ["instances:reveal"], prepare: attached },
};
