// Makes one write of a plan, but never over a change that the plan did not see.
import { isDeepStrictEqual } from "node:util";
import { AppyardConnectionError, AppyardError } from "appyard/sdk";
import { Failure } from "../failure.js";
import { note } from "../output/streams.js";
import type { Session } from "../session.js";
import { type Step, stepOf, type Write } from "./steps.js";

const MOST_TRIES = 3;

/** The SDK wraps the refusal when an earlier attempt of the same call may be what changed the thing. */
function isStale(error: unknown): boolean {
  const refusal = error instanceof AppyardConnectionError ? error.cause : error;
  return refusal instanceof AppyardError && refusal.code === "precondition_failed";
}

function overtaken(planned: Step, fresh: Step): Failure {
  const unseen = (ours: Step, theirs: Step) =>
    ours.changes.filter((change) => !theirs.changes.some((other) => isDeepStrictEqual(change, other)));
  const changed = planned.action === "create" ? fresh.changes : [...unseen(fresh, planned), ...unseen(planned, fresh)];
  const fields = [...new Set(changed.map(({ field }) => field))].join(", ");
  const deed = planned.action === "create" ? "created" : "changed";
  return new Failure(
    "precondition_failed",
    `Someone else ${deed} ${planned.resource.kind} ${planned.name} just now${fields && ` (${fields})`}, so it was left ` +
      "as it is. See what differs with --dry-run: applying again replaces it.",
  );
}

/** Resolves to the server's answer, if the write was still needed. */
export async function write(session: Session, step: Step, planned: Write, tries = 1): Promise<unknown> {
  const { operation, path, body, condition } = planned;
  const isUnguarded = condition?.ifMatch === null;
  if (isUnguarded)
    note(session.flags, `Warning: ${step.resource.kind} ${step.name} came with no ETag, so it is written unchecked.`);
  try {
    return await session.call(operation, { path, body }, isUnguarded ? {} : condition);
  } catch (error) {
    if (!isStale(error)) throw error;
    const fresh = await stepOf(session, step.resource);
    const [next] = fresh.writes;
    // Whoever wrote it, it is as the file says.
    if (!next) return undefined;
    // The same plan means that the other change was to a field that the document leaves alone.
    if (tries === MOST_TRIES || !isDeepStrictEqual(fresh.changes, step.changes)) throw overtaken(step, fresh);
    return write(session, step, next, tries + 1);
  }
}
