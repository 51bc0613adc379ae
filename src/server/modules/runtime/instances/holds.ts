// What a billing hold means for instances. Whatever adds cost shares the org's lock, and a change of its holds takes that
// alone. So a request either comes first, and is there for the hold's sweep to find, or sees the hold.
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { advisoryLock, type Client, onlyRow, type Sql, sql } from "../../../db/index.js";

export type Hold = Pick<Schemas["BillingHold"], "cause" | "reason">;

interface Place {
  org_id: string;
  project_id: string | null;
}

const CODES = {
  suspension: "org_suspended",
  unpaid: "org_suspended",
  budget: "budget_exceeded",
  spending_limit: "spending_limit_reached",
  prepaid_balance: "credit_exhausted",
  off_boarding: "org_leaving",
} as const;

/** A platform role's suspension, or one for not paying. Either waives fees. */
export const isSuspension = (cause: Hold["cause"]): boolean => CODES[cause] === "org_suspended";

/** A suspension's reason says only why, and any other's says all that there is to say. */
export const describeHold = ({ cause, reason }: Hold): string =>
  isSuspension(cause) ? `The org is suspended: ${reason}` : reason;

export const holdError = (hold: Hold): ApiError => new ApiError(CODES[hold.cause], describeHold(hold));

/** SQL for the gravest `Hold` on a project, or null. The org's holds stay as they are until the transaction ends. */
export const lockedHold = (orgId: Sql, projectId: Sql): Sql => sql`locked_hold_on(${orgId}, ${projectId})`;

export async function findHold(db: Client, { org_id, project_id }: Place): Promise<Hold | null> {
  const hold = lockedHold(sql`${org_id}::uuid`, sql`${project_id}::uuid`);
  return (await onlyRow<{ hold: Hold | null }>(db, sql`SELECT ${hold} AS hold`)).hold;
}

export async function checkNotHeld(db: Client, place: Place): Promise<void> {
  const hold = await findHold(db, place);
  if (hold) throw holdError(hold);
}

/** Call it before changing an org's holds. Lock no instance afterwards, since a start takes the two in the other order. */
export const lockHolds = (tx: Client, orgId: string): Promise<void> => advisoryLock(tx, `holds ${orgId}`);
