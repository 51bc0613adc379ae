// The org's side.
import { counted } from "../../../../formats/counted.js";
import { ApiError, found, invalidField } from "../../../contract/api-error.js";
import { checkPrecondition } from "../../../contract/etags.js";
import { isId, type QueryOf, type Schemas } from "../../../contract/index.js";
import {
  type Client,
  databaseNow,
  exactJson,
  newestFirst,
  type Page,
  type PageQuery,
  type Session,
  skip,
  sql,
  toDatedPage,
} from "../../../db/index.js";
import type { OrgScope } from "../../identity/access/index.js";
import { apply, type Instance, listFleet, lockInstance } from "../instances/index.js";
import { attachedIds, syncIntervals } from "./intervals.js";
import {
  ATTACHED,
  type Changer,
  changeRuntime,
  factsOf,
  getRuntime,
  recordChange,
  type Runtime,
  withInstances,
} from "./store.js";

type SharedRuntime = Schemas["SharedRuntime"];

export function runtimeView(runtime: Runtime): SharedRuntime {
  const { id, org_id, host_project_id, app_instance_id, created_at } = runtime;
  return {
    ...{ id, org_id, host_project_id, app_instance_id, ...factsOf(runtime) },
    instance_name: runtime.instance.display_name,
    allowed_project_ids: runtime.allowed_project_ids as string[] | null,
    cost_split: runtime.cost_split as SharedRuntime["cost_split"],
    attached_project_ids: attachedIds(runtime),
    created_at: created_at.toISOString(),
  };
}

export async function listRuntimes(scope: OrgScope, query: PageQuery): Promise<Page<SharedRuntime>> {
  const { prisma } = scope.db;
  const rows = await prisma.sharedRuntime.findMany({
    ...newestFirst(query, { org_id: scope.orgId, deleted_at: null }),
    include: ATTACHED,
  });
  return toDatedPage(await withInstances(prisma, rows), query, runtimeView);
}

async function ownProjects(tx: Client, { orgId: org_id }: OrgScope, field: string, given: string[]): Promise<string[]> {
  const ids = [...new Set(given.map((id) => id.toLowerCase()))];
  if (!ids.every(isId) || (await tx.project.count({ where: { org_id, id: { in: ids } } })) < ids.length)
    throw invalidField(field, "must name projects of this org");
  return ids;
}

async function settingsOf(
  tx: Client,
  scope: OrgScope,
  { allowed_project_ids: allowed, cost_split }: Schemas["SharedRuntimeUpdate"],
) {
  const weights = Object.fromEntries(
    Object.entries(cost_split?.weights ?? {}).map(([id, weight]) => [id.toLowerCase(), weight]),
  );
  await ownProjects(tx, scope, "cost_split.weights", Object.keys(weights));
  return {
    allowed_project_ids:
      allowed === undefined
        ? skip
        : exactJson(allowed && (await ownProjects(tx, scope, "allowed_project_ids", allowed))),
    cost_split: cost_split ? { ...cost_split, weights } : skip,
  };
}

const markInstance = (tx: Session, scope: Changer, instance: Instance, fields: Pick<Instance, "shared_runtime_id">) =>
  apply(tx, scope, instance, { type: "amend", fields }, { apart: true, auditDetails: fields });

function checkShareable({ status, operation_kind, control_plane_scope, shared_runtime_id }: Instance): void {
  if (control_plane_scope !== "tenant")
    throw invalidField("app_instance_id", "must be an instance that was requested with the control_plane_scope tenant");
  if (operation_kind === "delete") throw new ApiError("invalid_state", `The instance is ${status}.`, { status });
  if (shared_runtime_id)
    throw new ApiError("already_exists", `The instance backs the shared runtime ${shared_runtime_id} already.`);
}

/** Those that `checkShareable` passes. */
export const listShareable = (scope: OrgScope, query: QueryOf<"listShareableInstances">) =>
  listFleet(
    scope,
    { ...query, org_id: scope.orgId },
    sql`i.control_plane_scope = 'tenant' AND i.operation_kind <> 'delete' AND i.shared_runtime_id IS NULL`,
  );

export function createRuntime(scope: OrgScope, request: Schemas["SharedRuntimeCreate"]): Promise<SharedRuntime> {
  const { app_instance_id, display_name } = request;
  return scope.db.transaction(async (tx) => {
    const seen = await tx.prisma.appInstance.findFirst({
      where: { id: app_instance_id, org_id: scope.orgId },
      select: { project_id: true },
    });
    const { project_id: projectId } = found(seen, `instance ${app_instance_id} in this org`);
    const instance = await lockInstance(tx.prisma, { projectId }, app_instance_id);
    checkShareable(instance);
    const settings = await settingsOf(tx.prisma, scope, request);
    const { id } = await tx.prisma.sharedRuntime.create({
      data: { org_id: scope.orgId, host_project_id: projectId, app_instance_id, display_name, ...settings },
    });
    await markInstance(tx, scope, instance, { shared_runtime_id: id });
    const runtime = await getRuntime(tx.prisma, scope, id);
    await recordChange(tx, scope, runtime, "apps.shared_runtime.created", request);
    return runtimeView(runtime);
  });
}

export const updateRuntime = (
  scope: OrgScope,
  id: string,
  update: Schemas["SharedRuntimeUpdate"],
): Promise<SharedRuntime> =>
  changeRuntime(scope, id, async (tx, runtime) => {
    checkPrecondition(scope, "SharedRuntime", runtimeView(runtime));
    const allowed = update.allowed_project_ids?.map((each) => each.toLowerCase());
    const ousted = runtime.attachments.find(({ project_id }) => allowed?.includes(project_id) === false);
    if (ousted) {
      const { display_name } = await tx.prisma.project.findUniqueOrThrow({ where: { id: ousted.project_id } });
      throw new ApiError("in_use", `The project ${display_name} is attached. Detach it first.`);
    }
    const data = { ...update, ...(await settingsOf(tx.prisma, scope, update)) };
    await syncIntervals(
      tx.prisma,
      { ...runtime, ...(await tx.prisma.sharedRuntime.update({ where: { id }, data })) },
      attachedIds(runtime),
    );
    await recordChange(tx, scope, runtime, "apps.shared_runtime.updated", update);
    return runtimeView(await getRuntime(tx.prisma, scope, id));
  });

/** Call it under the runtime's lock, once nothing is attached. */
export async function removeRuntime(tx: Session, origin: Changer, runtime: Runtime): Promise<void> {
  const { id, host_project_id: projectId, app_instance_id } = runtime;
  await tx.prisma.sharedRuntime.update({ where: { id }, data: { deleted_at: await databaseNow(tx.prisma) } });
  await markInstance(tx, origin, await lockInstance(tx.prisma, { projectId }, app_instance_id), {
    shared_runtime_id: null,
  });
  await recordChange(tx, origin, runtime, "apps.shared_runtime.deleted");
}

export const deleteRuntime = (scope: OrgScope, id: string): Promise<void> =>
  changeRuntime(scope, id, async (tx, runtime) => {
    checkPrecondition(scope, "SharedRuntime", runtimeView(runtime));
    const { attachments } = runtime;
    if (attachments.length > 0)
      throw new ApiError("in_use", `It has ${counted(attachments.length, "project")} attached. Detach each first.`);
    await removeRuntime(tx, scope, runtime);
  });
