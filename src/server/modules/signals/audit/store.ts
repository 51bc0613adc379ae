import type { Schemas } from "../../../contract/index.js";
import { type Client, jsonb, type Sql, sql } from "../../../db/index.js";
import type { Origin, Target } from "../../identity/access/index.js";

export interface AuditNote {
  type: string;
  id: string;
  /** Never a secret, and never a tenant's config. */
  details?: object;
  outcome?: Schemas["AuditOutcome"];
}

/** The columns operation, actor_type and actor_id of an entry. */
export const doneBy = ({ operation, actor }: Origin): Sql => sql`${operation}, ${actor.type}, ${actor.id}::uuid`;

/** Inserts an entry for each row of `rows`, as part of a larger statement. */
export const auditRows = (rows: Sql): Sql => sql`
  INSERT INTO audit_entries
    (operation, actor_type, actor_id, outcome, org_id, project_id, target_type, target_id, correlation_id, traceparent, details)
  ${rows}`;

/** Call it in the transaction that makes the change. */
export async function recordAudit(tx: Client, origin: Origin & Target, note: AuditNote): Promise<void> {
  await tx.$executeRaw(
    auditRows(sql`VALUES (${doneBy(origin)}, ${note.outcome ?? "succeeded"}, ${origin.orgId ?? null}::uuid,
      ${origin.projectId ?? null}::uuid, ${note.type}, ${note.id}, ${origin.correlationId}, ${origin.traceparent},
      ${jsonb(note.details ?? {})})`),
  );
}

/** Removes names, addresses and subjects from the entries about these users, invitations and keys. No other change is allowed. */
export async function forgetPersonalDetails(tx: Client, targetIds: string[]): Promise<void> {
  await tx.$executeRaw`UPDATE audit_entries SET details = impersonal(details)
    WHERE target_id = ANY (${targetIds}::text[]) AND target_type IN ('user', 'invitation', 'api_key') AND details <> impersonal(details)`;
}
