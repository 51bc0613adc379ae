// A project's side. To one that is not attached, and may not attach, a runtime does not exist.
import { ApiError, found, notFound } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { type Client, newestFirst, type Page, type PageQuery, type Rows, toDatedPage } from "../../../db/index.js";
import { lockUnarchived, type ProjectScope } from "../../identity/access/index.js";
import { admit, type CheckCurrency, checkRuntimeUnused, findBillingRefusal, lockInstance } from "../instances/index.js";
import { attachedIds, syncIntervals } from "./intervals.js";
import {
  ATTACHED,
  changeRuntime,
  factsOf,
  getRuntime,
  notShared,
  recordChange,
  type Runtime,
  withInstances,
} from "./store.js";

const ownOf = ({ attachments }: Runtime, { projectId }: ProjectScope): Rows.Attachment | undefined =>
  attachments.find(({ project_id }) => project_id === projectId);

export function attachmentView(runtime: Runtime, scope: ProjectScope): Schemas["Attachment"] {
  const { shared_runtime_id, project_id, weight, created_at } = found(ownOf(runtime, scope), notShared(runtime.id));
  return { shared_runtime_id, project_id, weight, attached_at: created_at.toISOString(), ...factsOf(runtime) };
}

export async function getAttached(scope: ProjectScope, id: string): Promise<Runtime> {
  const runtime = await getRuntime(scope.db.prisma, scope, id);
  return found(ownOf(runtime, scope) && runtime, notShared(id));
}

export const attachedProjectIds = async (scope: ProjectScope, id: string): Promise<string[]> =>
  attachedIds(await getRuntime(scope.db.prisma, scope, id));

export async function listAttachments(scope: ProjectScope, query: PageQuery): Promise<Page<Schemas["Attachment"]>> {
  const { prisma } = scope.db;
  const own = { project_id: scope.projectId, detached_at: null };
  const rows = await prisma.sharedRuntime.findMany({
    ...newestFirst(query, { attachments: { some: own } }),
    include: ATTACHED,
  });
  const attached = (await withInstances(prisma, rows)).filter((runtime) => ownOf(runtime, scope));
  return toDatedPage(attached, query, (runtime) => attachmentView(runtime, scope));
}

export async function listOffers(scope: ProjectScope, query: PageQuery): Promise<Page<Schemas["SharedRuntimeOffer"]>> {
  const rows = await scope.db.prisma.sharedRuntime.findMany({
    ...newestFirst(query, {
      org_id: scope.orgId,
      deleted_at: null,
      allowed_project_ids: { array_contains: [scope.projectId] },
      attachments: { none: { project_id: scope.projectId, detached_at: null } },
      instance: { operation_kind: { not: "delete" } },
    }),
    include: { instance: { select: { app: { select: { slug: true } } } } },
  });
  return toDatedPage(rows, query, ({ id, display_name, instance }) => ({
    id,
    display_name,
    app_slug: instance.app.slug,
  }));
}

/** The GPUs and the artifact are the host's affair. */
async function checkMayAttach(
  tx: Client,
  scope: ProjectScope,
  { id, instance, allowed_project_ids }: Runtime,
): Promise<void> {
  if ((allowed_project_ids as string[] | null)?.includes(scope.projectId) === false) throw notFound(notShared(id));
  const { status, operation_kind } = instance;
  if (operation_kind === "delete")
    throw new ApiError("invalid_state", `The runtime's instance is ${status}.`, { status });
  const share = { ...instance, project_id: scope.projectId, total_gpus: 0, artifact: null };
  await findBillingRefusal(tx, share, { lock: true });
  await admit(tx, scope, "attach", { instance: share });
}

export const attach = (scope: ProjectScope, id: string, checkCurrency: CheckCurrency): Promise<Schemas["Attachment"]> =>
  changeRuntime(scope, id, async (tx, runtime) => {
    if (ownOf(runtime, scope)) return attachmentView(runtime, scope);
    await lockUnarchived(tx.prisma, scope);
    await checkMayAttach(tx.prisma, scope, runtime);
    await checkCurrency(tx.prisma, scope, runtime.instance);
    await syncIntervals(tx.prisma, runtime, [...attachedIds(runtime), scope.projectId]);
    await recordChange(tx, scope, runtime, "apps.shared_runtime.attached");
    return attachmentView(await getRuntime(tx.prisma, scope, id), scope);
  });

export const detach = (scope: ProjectScope, id: string): Promise<void> =>
  changeRuntime(scope, id, async (tx, runtime) => {
    found(ownOf(runtime, scope), notShared(id));
    await lockInstance(tx.prisma, { projectId: runtime.host_project_id }, runtime.app_instance_id);
    await checkRuntimeUnused(tx.prisma, scope.projectId, runtime.id);
    await syncIntervals(
      tx.prisma,
      runtime,
      attachedIds(runtime).filter((each) => each !== scope.projectId),
    );
    await recordChange(tx, scope, runtime, "apps.shared_runtime.detached");
  });
