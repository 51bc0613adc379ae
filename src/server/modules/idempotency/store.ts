import { ApiError } from "../../contract/api-error.js";
import { type Client, firstRow, prune, type Sql, sql } from "../../db/index.js";
import type { ProjectScope } from "../access/index.js";
import type { IdempotencyClaim } from "./keys.js";

/**
 * Part of the statement that creates instances: takes the `key` of each of `candidates` for its `id`, and returns the
 * ids whose key was free. A racing request waits here for the first to commit. An expired key is free.
 */
export const claimKeys = (candidates: Sql): Sql => sql`
  INSERT INTO idempotency_key AS held (owner_type, owner_id, key, request_hash, app_instance_id, expires_at)
  SELECT DISTINCT ON (project_id, key)
    'project', project_id, key, "requestHash", id, now() + make_interval(secs => "ttlSeconds")
  FROM (${candidates}) candidate
  ON CONFLICT (owner_id, key, owner_type) DO UPDATE
    SET (request_hash, app_instance_id, created_at, expires_at) =
      (excluded.request_hash, excluded.app_instance_id, excluded.created_at, excluded.expires_at)
    WHERE held.expires_at <= now()
  RETURNING app_instance_id AS id`;

/** The instance that an earlier request with this key made, if there was one. It must have been the same request. */
export async function findEarlierInstanceId(scope: ProjectScope, claim: IdempotencyClaim): Promise<string | undefined> {
  const held = await firstRow<{ request_hash: string; app_instance_id: string }>(
    scope.db.prisma,
    sql`SELECT request_hash, app_instance_id FROM idempotency_key
      WHERE owner_type = 'project' AND owner_id = ${scope.projectId}::uuid AND key = ${claim.key} AND expires_at > now()`,
  );
  if (held && held.request_hash !== claim.requestHash) {
    const message = "This idempotency key was used for a different request. Use a new key for a new request.";
    throw new ApiError("idempotency_key_reused", message, { field: "Idempotency-Key" });
  }
  return held?.app_instance_id;
}

export const pruneKeys = (db: Client): Promise<number> => prune(db, "idempotency_key", sql`expires_at <= now()`);
