import { NIL } from "uuid";
import { formatAmount } from "../../../../formats/money.js";
import { ApiError, found, invalidField } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { checkCurrency, minorUnitsOf } from "../../../contract/money.js";
import { timeOf } from "../../../contract/time.js";
import {
  bigintOf,
  type Client,
  databaseNow,
  decodeCounterCursor,
  encodeCursor,
  isoOrNull,
  type Page,
  type PageQuery,
  type Rows,
  type Session,
  skip,
  toPage,
} from "../../../db/index.js";
import { lockUnarchived, type OrgScope, type Origin } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";
import { requestCollection, requestSpendingCheck } from "../holds/index.js";
import { lockAccount } from "./accounts.js";

type Credit = Schemas["Credit"];

export interface SpendableCredit {
  id: string;
  org_id: string;
  kind: Credit["kind"];
  currency: string;
  remaining: bigint;
  expires_at: Date | null;
}

function statusOf({ revoked_at, remaining, expires_at }: Rows.Credit, now: Date): Credit["status"] {
  if (revoked_at) return "revoked";
  if (remaining.isZero()) return "spent";
  return expires_at && expires_at <= now ? "expired" : "available";
}

function creditView(row: Rows.Credit, now: Date): Credit {
  const { id, org_id, currency, description, credit_note_id } = row;
  return {
    ...{ id, org_id, kind: row.kind as Credit["kind"], status: statusOf(row, now), currency },
    amount: formatAmount(bigintOf(row.amount), currency),
    remaining: formatAmount(bigintOf(row.remaining), currency),
    ...{ description, credit_note_id, expires_at: isoOrNull(row.expires_at), created_at: row.created_at.toISOString() },
  };
}

/** Oldest first. Those that have expired are among them, since they still pay for what was incurred in their time. */
export async function spendableCredits(db: Client, orgIds: string[]): Promise<SpendableCredit[]> {
  const rows = await db.credit.findMany({
    where: { org_id: { in: orgIds }, revoked_at: null, remaining: { gt: 0 } },
    select: { id: true, org_id: true, kind: true, currency: true, remaining: true, expires_at: true },
    orderBy: { seq: "asc" },
  });
  return rows.map((row) => ({ ...row, kind: row.kind as Credit["kind"], remaining: bigintOf(row.remaining) }));
}

/** Spends credits, or returns what was spent. Call it under the accounts' locks, with each credit at most once. */
export async function changeRemaining(tx: Client, changes: { id: string; by: bigint }[]): Promise<void> {
  if (changes.length === 0) return;
  await tx.$executeRaw`UPDATE credits SET remaining = remaining + change.by
    FROM unnest(${changes.map(({ id }) => id)}::uuid[], ${changes.map(({ by }) => String(by))}::numeric[]) change (id, by)
    WHERE credits.id = change.id`;
}

async function announce(
  tx: Session,
  origin: Origin,
  event_type: Schemas["CreditEventType"],
  { id, org_id, kind, currency, remaining: amount, expires_at }: Credit,
  reason?: string,
): Promise<void> {
  const details = { kind, currency, amount, expires_at, reason };
  await recordAudit(tx.prisma, { ...origin, orgId: org_id }, { type: "credit", id, details });
  const payload = { org_id, project_id: NIL, credit_id: id, kind, currency, amount };
  await recordEvent(tx, origin, { event_type, payload });
  await requestSpendingCheck(tx, org_id);
}

/** More of the money behind a credit has come, or some has gone back. Call it under the account's lock. */
export async function resizeCredit(tx: Session, orgId: string, id: string, by: bigint): Promise<void> {
  const change = { increment: String(by) };
  await tx.prisma.credit.update({ where: { id }, data: { amount: change, remaining: change } });
  await requestSpendingCheck(tx, orgId);
}

type NewCredit = Pick<Rows.Credit, "org_id" | "kind" | "currency" | "description" | "expires_at" | "credit_note_id">;

/** Call it under the account's lock. */
export async function addCredit(tx: Session, origin: Origin, credit: NewCredit, minorUnits: bigint): Promise<Credit> {
  const amount = String(minorUnits);
  const row = await tx.prisma.credit.create({ data: { ...credit, amount, remaining: amount } });
  const view = creditView(row, row.created_at);
  await announce(tx, origin, "apps.credit.granted", view);
  return view;
}

/** Call it under the account's lock. */
export async function takeBackCredit(tx: Session, origin: Origin, id: string, reason: string): Promise<Credit> {
  const now = await databaseNow(tx.prisma);
  const view = creditView(await tx.prisma.credit.update({ where: { id }, data: { revoked_at: now } }), now);
  await announce(tx, origin, "apps.credit.revoked", view, reason);
  return view;
}

export async function listCredits({ db, orgId }: OrgScope, query: PageQuery): Promise<Page<Credit>> {
  const { cursor, limit } = query;
  const rows = await db.prisma.credit.findMany({
    where: { org_id: orgId, seq: cursor === undefined ? skip : { lt: decodeCounterCursor("credits", cursor) } },
    orderBy: { seq: "desc" },
    take: limit + 1,
  });
  const now = await databaseNow(db.prisma);
  const cursorOf = ({ seq }: Rows.Credit) => encodeCursor("credits", String(seq));
  return toPage(rows, query, cursorOf, (row) => creditView(row, now));
}

export function grantCredit(scope: OrgScope, request: Schemas["CreditGrant"]): Promise<Credit> {
  const { kind, currency, description = null } = request;
  checkCurrency("currency", currency);
  const minorUnits = minorUnitsOf("amount", request.amount, currency);
  if (minorUnits === 0n) throw invalidField("amount", "must be more than 0");
  const expires_at = request.expires_at === undefined ? null : timeOf("expires_at", request.expires_at);
  return scope.db.transaction(async (tx) => {
    await lockUnarchived(tx.prisma, scope);
    await lockAccount(tx.prisma, scope.orgId);
    if (expires_at && expires_at <= (await databaseNow(tx.prisma)))
      throw invalidField("expires_at", "must be in the future");
    const credit = { org_id: scope.orgId, kind, currency, description, expires_at, credit_note_id: null };
    const granted = await addCredit(tx, scope, credit, minorUnits);
    // Prepaid credit repays what a dispute has left owing.
    await requestCollection(tx, [scope.orgId]);
    return granted;
  });
}

export function revokeCredit(scope: OrgScope, id: string, reason: string): Promise<Credit> {
  return scope.db.transaction(async (tx) => {
    await lockAccount(tx.prisma, scope.orgId);
    const row = found(await tx.prisma.credit.findUnique({ where: { id, org_id: scope.orgId } }), `credit ${id}`);
    const status = statusOf(row, await databaseNow(tx.prisma));
    if (status === "revoked" || status === "spent")
      throw new ApiError("invalid_state", `The credit is ${status}, so nothing is left to take back.`, { status });
    return takeBackCredit(tx, scope, id, reason);
  });
}
