import { ApiError } from "../../../contract/api-error.js";
import type { Client } from "../../../db/index.js";

export const LEAVING = "The org is being off-boarded, and takes nothing new.";

/** For what costs nothing, and so no hold refuses. It takes no lock, since the off-boarding removes whatever slips by. */
export async function checkNotLeaving(db: Client, org_id: string): Promise<void> {
  if ((await db.offBoarding.count({ where: { org_id, status: "running" } })) > 0)
    throw new ApiError("org_leaving", LEAVING);
}
