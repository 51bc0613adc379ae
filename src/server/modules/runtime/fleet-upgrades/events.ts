// What tenants are told of their items, and what the platform is told of a fleet upgrade.
import { NIL } from "uuid";
import type { Schemas } from "../../../contract/index.js";
import { type Sql, sql } from "../../../db/index.js";
import { eventRows, recordEvent } from "../../signals/events/index.js";
import { ITEMS, type Run, VERSION } from "./items.js";

type ItemEvent = Schemas["ScheduledUpgradeEventType"];

const PARTICULARS: Record<ItemEvent, Sql> = {
  "apps.maintenance.upgrade_scheduled": sql`jsonb_build_object('earliest_at', to_char(f.opens_at, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'))`,
  "apps.maintenance.upgrade_cancelled": sql`'{}'::jsonb`,
  "apps.maintenance.upgrade_reverted": sql`jsonb_build_object('reason', f.reason, 'from_version', u.to_version, 'to_version',
    coalesce(i.next_release ->> 'app_version', ${VERSION}))`,
};

export async function announce({ tx, upgrade, origin }: Run, type: ItemEvent, condition: Sql): Promise<void> {
  const events =
    eventRows(sql`SELECT ${type}, i.org_id, i.project_id, i.id, ${origin.correlationId}, ${origin.traceparent},
      jsonb_build_object('org_id', i.org_id, 'project_id', i.project_id, 'app_slug', u.app_slug, 'app_instance_id', i.id,
        'scheduled_upgrade_id', f.id, 'from_version', ${VERSION}, 'to_version', u.to_version, 'urgent', u.urgent)
      || ${PARTICULARS[type]}
    FROM ${ITEMS} WHERE f.fleet_upgrade_id = ${upgrade.id}::uuid AND ${condition} ORDER BY i.id`);
  const projects = await tx.prisma.$queryRaw<{ project_id: string }[]>`
    WITH evented AS (${events} RETURNING project_id) SELECT DISTINCT project_id FROM evented`;
  for (const { project_id } of projects) tx.signal(`events:${project_id}`);
}

/** It belongs to no tenant, so it is stored under the nil id, and only the platform's feed has it. */
export function announceState(
  { tx, upgrade: { id, app_slug, to_version }, origin }: Run,
  state: Schemas["FleetUpgrade"]["state"],
  reason: string | null,
): Promise<void> {
  return recordEvent(tx, origin, {
    event_type: `apps.fleet_upgrade.${state === "running" ? "resumed" : state}`,
    payload: { org_id: NIL, project_id: NIL, fleet_upgrade_id: id, app_slug, to_version, reason },
  });
}
