// Real faults to put into the running system, from outside the product, to show that the checker finds them.
import { withDatabase } from "./system/database.js";

const trigger = (when: string, table: string, body: string): string[] => [
  `CREATE FUNCTION planted() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; RETURN NEW; END $$`,
  `CREATE TRIGGER planted BEFORE ${when} ON ${table} FOR EACH ROW EXECUTE FUNCTION planted()`,
];

const DROP_SOME = "IF NEW.seq % 20 = 0 THEN RETURN NULL; END IF";

export const PLANTS = {
  "drop-events": trigger("INSERT", "events", DROP_SOME),
  "drop-audit": trigger("INSERT", "audit_entries", DROP_SOME),
  // A total that never reaches the larger quota.
  "leak-quota": trigger("UPDATE", "app_instance_totals", "NEW.instances := greatest(0, least(NEW.instances, 4))"),
  "forget-keys": trigger(
    "INSERT",
    "idempotency_key",
    `IF NEW.app_instance_id IS NOT NULL THEN
      NEW.created_at := now() - interval '2 days'; NEW.expires_at := now() - interval '1 day'; END IF`,
  ),
  "slow-meter": trigger("UPDATE", "usage_records", "NEW.ended_at := NEW.ended_at + interval '1 ms'"),
  "async-commit": [
    "ALTER SYSTEM SET synchronous_commit = off",
    "ALTER SYSTEM SET wal_writer_delay = '10s'",
    "SELECT pg_reload_conf()",
  ],
} satisfies Record<string, string[]>;

export type Plant = keyof typeof PLANTS;

export const plantFault = (url: string, plant: Plant): Promise<void> =>
  withDatabase(url, async (client) => {
    for (const statement of PLANTS[plant]) await client.query(statement);
  });
