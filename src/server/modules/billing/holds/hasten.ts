import type { Reply } from "../../../handler.js";
import type { OrgScope } from "../../identity/access/index.js";
import { advanceHoldSweep } from "../../runtime/instances/index.js";

/** Has the first instances of the scope's org or project follow its holds before the answer. If that fails, the change still stands. */
export const thenSweep = <Status, Body>(
  { db, orgId, projectId }: OrgScope,
  reply: Reply<Status, Body>,
): Reply<Status, Body> => ({ ...reply, afterCommit: () => advanceHoldSweep(db, projectId ?? orgId) });
