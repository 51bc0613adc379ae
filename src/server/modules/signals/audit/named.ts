// The things that have a name of their own in the database, and which of them a place may know.
import { raw, type Sql, sql } from "../../../db/index.js";
import type { Target } from "../../identity/access/index.js";
import { hasHadAPart, within } from "./places.js";

/** SQL about a row `t`. */
interface Named {
  table: string;
  /** The column that an entry's `target_id` holds, if it is not the UUID `id`. */
  key?: "slug";
  name?: string;
  deleted?: string;
  /** What a search looks in, if that is more than the name. */
  searched?: string;
  /** Left out, whoever may read an entry about the thing may know its name. */
  knownTo?: (place: Target) => Sql;
}

const own = (place: Target): Sql => within(place, "t");
const partOf = (place: Target): Sql => hasHadAPart(place, sql`t.id`);

/** By `actor_type` or `target_type`. */
export const NAMED = {
  user: {
    table: "users",
    name: "coalesce(nullif(btrim(t.display_name), ''), t.email)",
    searched: "concat_ws(' ', t.display_name, t.email)",
    knownTo: partOf,
  },
  service_account: { table: "service_accounts", knownTo: own },
  fleet_operator: { table: "fleet_operators", knownTo: partOf },
  operator: {
    table: `(SELECT id, display_name FROM fleet_operators
      UNION ALL SELECT id, display_name FROM service_accounts WHERE fleet_operator_id IS NULL AND 'operator' = ANY (scopes))`,
    knownTo: ({ orgId }) => sql`${!orgId}::boolean`,
  },
  webhook_source: { table: "webhook_sources" },
  webhook_subscription: { table: "webhook_subscriptions" },
  app_instance: { table: "app_instances", deleted: "t.status = 'deleted'", knownTo: own },
  shared_runtime: { table: "shared_runtimes", deleted: "t.deleted_at IS NOT NULL" },
  org: { table: "organizations" },
  project: { table: "projects" },
  app: { table: "app_catalog", key: "slug" },
  api_key: { table: "api_keys" },
  invitation: { table: "invitations" },
  fleet_upgrade: { table: "fleet_upgrades", name: "t.app_slug || ' to ' || t.to_version" },
  invoice: { table: "invoices", name: "t.reference" },
  billing_account: { table: "organizations" },
  budget: { table: "(SELECT id, display_name FROM organizations UNION ALL SELECT id, display_name FROM projects)" },
} satisfies Record<string, Named>;

export type NamedType = keyof typeof NAMED;

export const isNamedType = (type: string): type is NamedType => Object.hasOwn(NAMED, type);

export interface NamedRow {
  type: string;
  id: string;
  name: string | null;
  deleted: boolean;
}

/** The pieces of a statement about one type. `select` gives `NamedRow`s, and ends in a condition that more may follow. */
export function sqlOf(type: NamedType, place: Target) {
  const { table, key, name = "t.display_name", deleted = "false", searched = name, knownTo }: Named = NAMED[type];
  const id = raw(`t.${key ?? "id"}`);
  return {
    id,
    isUuid: key === undefined,
    searched: raw(searched),
    select: sql`SELECT ${type}::text AS type, ${id}::text AS id, ${raw(name)} AS name, ${raw(deleted)} AS deleted
      FROM ${raw(table)} t WHERE ${knownTo?.(place) ?? sql`true`}`,
  };
}
