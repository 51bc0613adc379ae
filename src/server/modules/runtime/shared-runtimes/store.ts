import { found } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { advisoryLock, type Client, type Rows, type Session } from "../../../db/index.js";
import type { OrgScope, Origin } from "../../identity/access/index.js";
import { requestSpendingCheck } from "../../billing/holds/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";
import { findInstancesById, type Instance } from "../instances/index.js";

export type Runtime = Rows.SharedRuntime & { instance: Instance; attachments: Rows.Attachment[] };

/** Who changes a runtime, and where. */
export type Changer = Origin & Pick<OrgScope, "orgId" | "projectId">;

export const ATTACHED = { attachments: { where: { detached_at: null }, orderBy: { created_at: "asc" } } } as const;

export async function withInstances(db: Client, rows: Omit<Runtime, "instance">[]): Promise<Runtime[]> {
  const instances = await findInstancesById(
    db,
    rows.map(({ app_instance_id }) => app_instance_id),
  );
  return rows.map((row) => ({ ...row, instance: instances.find(({ id }) => id === row.app_instance_id) as Instance }));
}

export const notShared = (id: string): string => `shared runtime ${id} here`;

export async function getRuntime(db: Client, { orgId: org_id }: Changer, id: string): Promise<Runtime> {
  const rows = await db.sharedRuntime.findMany({ where: { id, org_id, deleted_at: null }, include: ATTACHED });
  return found((await withInstances(db, rows))[0], notShared(id));
}

export const lockRuntime = (tx: Client, id: string): Promise<void> => advisoryLock(tx, `shared runtime ${id}`);

/** Runs a change to a runtime or its attachments, in turn with the others. */
export function changeRuntime<T>(
  scope: OrgScope,
  id: string,
  change: (tx: Session, runtime: Runtime) => Promise<T>,
): Promise<T> {
  return scope.db.transaction(async (tx) => {
    await lockRuntime(tx.prisma, id);
    return change(tx, await getRuntime(tx.prisma, scope, id));
  });
}

/** Records a change in the scope's project, or else in the project that hosts the runtime. */
export async function recordChange(
  tx: Session,
  scope: Changer,
  { id, org_id, host_project_id, instance }: Runtime,
  event_type: Schemas["SharedRuntimeEventType"],
  details: object = {},
): Promise<void> {
  const payload = {
    org_id,
    project_id: scope.projectId ?? host_project_id,
    app_slug: instance.app_slug,
    shared_runtime_id: id,
  };
  await recordAudit(tx.prisma, scope, { type: "shared_runtime", id, details });
  await recordEvent(tx, scope, { event_type, payload });
  // Its cost may now fall on other projects.
  await requestSpendingCheck(tx, org_id);
}

export function factsOf({ display_name, instance }: Runtime): Schemas["SharedRuntimeFacts"] {
  const { app_slug, app_version, status, health_status: health, endpoints, credential_names } = instance;
  return { display_name, app_slug, app_version, status, health, endpoints, credential_names };
}
