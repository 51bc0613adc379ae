// Whether the person who began an activation could still ask for it, when there is no token to judge by.
import { ApiError } from "../../../contract/api-error.js";
import { type Client, databaseNow, type Rows } from "../../../db/index.js";
import { allowsUser, matrix, type Role } from "../../identity/access/index.js";
import type { Subject } from "./model.js";

type Place = Pick<Subject, "orgId" | "projectId">;

/** A role that comes through a group does not count, since only a token says which groups a person is in. */
export async function mayActivateAsMember(db: Client, { orgId, projectId }: Place, user_id: string): Promise<boolean> {
  const here = [{ org_id: orgId, project_id: null }, { project_id: projectId }];
  const unexpired = [{ expires_at: null }, { expires_at: { gt: await databaseNow(db) } }];
  const held = await db.membership.findMany({ where: { user_id, AND: [{ OR: here }, { OR: unexpired }] } });
  return held.some(({ role }) => allowsUser(matrix["apps.installation.write"], role as Role));
}

export async function checkRequester(
  db: Client,
  place: Place,
  { requested_by, is_member }: Rows.PendingActivation,
): Promise<void> {
  const isEnabled = (await db.user.count({ where: { id: requested_by, disabled_at: null } })) > 0;
  if (!isEnabled || (is_member && !(await mayActivateAsMember(db, place, requested_by))))
    throw new ApiError("insufficient_permissions", "The person who asked for it may no longer activate apps here.");
}
