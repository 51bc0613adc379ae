import type { Schemas } from "../../contract/index.js";
import { checkJsonSize } from "../../contract/json-size.js";
import type { ProjectScope } from "../access/index.js";
import {
  accessColumns,
  checkMemberReports,
  type Instance,
  onHealth,
  saveStep,
  selectInstances,
} from "../instances/index.js";
import type { Keyring } from "../secrets/index.js";

function findOwnRunning(scope: ProjectScope, ids: string[]): Promise<Instance[]> {
  return scope.db.prisma
    .$queryRaw`${selectInstances()} WHERE i.id = ANY (${ids}::uuid[]) AND i.status = 'running' AND i.work_due_at IS NULL
    AND i.operator_service_account_id = ${scope.actor.id}::uuid`;
}

/** A heartbeat is no change: it has no revision, event or audit entry. Locking in id order keeps batches from deadlock. */
async function noteHeartbeats(scope: ProjectScope, ids: string[]): Promise<void> {
  await scope.db.prisma.$executeRaw`UPDATE app_instances SET last_heartbeat_at = now() WHERE id IN (
    SELECT id FROM app_instances WHERE id = ANY (${ids}::uuid[]) AND status = 'running' ORDER BY id FOR NO KEY UPDATE)`;
}

export async function reportHealth(
  scope: ProjectScope,
  keyring: Keyring,
  { items }: Schemas["HealthReports"],
): Promise<Schemas["HealthResults"]> {
  items.forEach((report, index) => {
    checkJsonSize(`items[${index}].runtime_state`, report.runtime_state);
    checkMemberReports(`items[${index}].members`, report.members);
  });
  const running = await findOwnRunning(
    scope,
    items.map((report) => report.app_instance_id),
  );
  const instances = new Map(running.map((instance) => [instance.id, instance]));
  const unchanged: string[] = [];

  async function apply(id: string, report: Schemas["HealthReport"]): Promise<boolean> {
    const instance = instances.get(id);
    if (!instance || (report.revision ?? instance.revision) !== instance.revision) return false;
    const step = onHealth(instance, report, accessColumns(keyring, instance, report));
    if (step)
      return (
        (await saveStep(scope.db, scope, instance, step, { auditDetails: { health: report.status } })) !== undefined
      );
    unchanged.push(id);
    return true;
  }

  const results = [];
  for (const report of items) {
    const id = report.app_instance_id.toLowerCase();
    results.push({ app_instance_id: id, accepted: await apply(id, report) });
  }
  if (unchanged.length > 0) await noteHeartbeats(scope, unchanged);
  return { items: results };
}
