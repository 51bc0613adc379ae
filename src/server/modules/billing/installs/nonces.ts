// A nonce ties a callback to the request that began it. It is good once, for one action on one app in one project.
import { randomBytes } from "node:crypto";
import { type Client, databaseNow, prune, type Rows, secondsAfter, sql } from "../../../db/index.js";
import type { ProjectScope } from "../../identity/access/index.js";
import { type Action, keyOf, type Subject } from "./model.js";
import { type Answer, lastSequence } from "./sequences.js";

type Place = Pick<Subject, "projectId" | "slug">;

export async function issueNonce(
  scope: ProjectScope,
  slug: string,
  action: Action,
  ttlSeconds: number,
): Promise<Rows.Nonce> {
  const { prisma } = scope.db;
  return prisma.nonce.create({
    data: {
      ...keyOf({ ...scope, slug }),
      nonce: randomBytes(32).toString("hex"),
      action,
      heard: await lastSequence(prisma, { ...scope, slug }),
      requested_by: scope.actor.id,
      correlation_id: scope.correlationId,
      traceparent: scope.traceparent,
      expires_at: secondsAfter(await databaseNow(prisma), ttlSeconds),
    },
  });
}

export async function findNonce(tx: Client, place: Place, nonce: string): Promise<Rows.Nonce | null> {
  return tx.nonce.findFirst({ where: { ...keyOf(place), nonce, expires_at: { gt: await databaseNow(tx) } } });
}

export async function dropNonce(db: Client, nonce: string): Promise<void> {
  await db.nonce.deleteMany({ where: { nonce } });
}

export async function markCompleted(tx: Client, { nonce }: Rows.Nonce): Promise<void> {
  await tx.nonce.updateMany({ where: { nonce }, data: { state: "completed" } });
}

/** Voids the app's open nonces, so that an old checkout tab cannot undo a later change. */
export async function voidNonces(tx: Client, place: Place): Promise<void> {
  await tx.nonce.updateMany({ where: { ...keyOf(place), state: "open" }, data: { state: "void" } });
}

/** The user who asked, and the ids of their request. */
export const requesterOf = (
  nonce: Pick<Rows.Nonce, "requested_by" | "correlation_id" | "traceparent">,
): Pick<Subject, "actor" | "correlationId" | "traceparent"> => ({
  actor: { type: "user", id: nonce.requested_by },
  correlationId: nonce.correlation_id,
  traceparent: nonce.traceparent,
});

export const answerTo = (nonce: Rows.Nonce, sequence: number | undefined): Answer | undefined =>
  sequence === undefined ? undefined : { sequence, sequenceBefore: Number(nonce.heard) };

export const pruneNonces = (db: Client): Promise<number> => prune(db, "engine_nonces", sql`expires_at <= now()`);
