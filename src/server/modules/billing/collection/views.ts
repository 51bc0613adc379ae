import { formatAmount, sumOf } from "../../../../formats/money.js";
import { found } from "../../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import {
  bigintOf,
  type Client,
  decodeCounterCursor,
  encodeCursor,
  isoOrNull,
  type Page,
  type Rows,
  skip,
  toPage,
} from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { orgNames } from "../../identity/tenancy/index.js";
import { chargeTimeOf, earliestOf, graceEndOf, isBelowMinimum, suspensionTimeOf } from "./agenda.js";
import { type Attempt, invoicesView, refundedOf, WHOLE } from "./attempts.js";
import { type Collector, modeOf } from "./collector.js";
import { failureView } from "./failures.js";
import { needsPaymentMethod } from "./payment-methods.js";
import { methodOf, readStanding } from "./standing.js";

type View = Schemas["PaymentAttempt"];

export const refundView = (row: Rows.Refund, currency: string): Schemas["Refund"] => ({
  ...{ id: row.id, attempt_id: row.attempt_id, status: row.status as Schemas["Refund"]["status"], currency },
  amount: formatAmount(bigintOf(row.amount), currency),
  from_credit: formatAmount(bigintOf(row.from_credit), currency),
  ...{ failure_reason: row.failure_reason, stripe_refund_id: row.stripe_id, created_at: row.created_at.toISOString() },
});

function attemptView(row: Attempt, names: Map<string, string>): View {
  const { id, org_id, livemode, currency, dispute_status, credit_id } = row;
  return {
    ...{ id, org_id, org_name: names.get(org_id) ?? null, kind: row.kind as View["kind"] },
    ...{ status: row.status as View["status"], livemode, currency },
    amount: formatAmount(bigintOf(row.amount), currency),
    amount_received: formatAmount(bigintOf(row.received), currency),
    amount_refunded: formatAmount(refundedOf(row), currency),
    amount_disputed: formatAmount(bigintOf(row.disputed), currency),
    ...{ dispute_status, invoices: invoicesView(row.invoices), credit_id, failure: failureView(row.failure) },
    refunds: row.refunds.map((refund) => refundView(refund, currency)),
    ...{
      payment_intent_id: row.intent_id,
      created_at: row.created_at.toISOString(),
      ended_at: isoOrNull(row.ended_at),
    },
  };
}

const namesOf = (db: Client, rows: Attempt[]) =>
  orgNames(
    db,
    rows.map(({ org_id }) => org_id),
  );

export const viewOf = async (db: Client, row: Attempt): Promise<View> => attemptView(row, await namesOf(db, [row]));

export const findAttempt = async (db: Client, { orgId }: Scope, id: string): Promise<Attempt> =>
  found(
    await db.paymentAttempt.findUnique({ where: { id, org_id: orgId ?? skip }, include: WHOLE }),
    `payment attempt ${id}`,
  );

export async function listAttempts(
  { db, orgId }: Scope,
  query: QueryOf<"listOrgPaymentAttempts">,
): Promise<Page<View>> {
  const { cursor, limit, org_id, invoice_id, status } = query;
  const rows = await db.prisma.paymentAttempt.findMany({
    where: {
      AND: [{ org_id: orgId ?? skip }, { org_id: org_id ?? skip }],
      status: status ?? skip,
      invoices: invoice_id ? { some: { invoice_id } } : skip,
      seq: cursor === undefined ? skip : { lt: decodeCounterCursor("attempts", cursor) },
    },
    include: WHOLE,
    orderBy: { seq: "desc" },
    take: limit + 1,
  });
  const names = await namesOf(db.prisma, rows);
  return toPage(
    rows,
    query,
    ({ seq }) => encodeCursor("attempts", String(seq)),
    (row) => attemptView(row, names),
  );
}

export async function getCollection(collector: Collector, db: Client, org_id: string): Promise<Schemas["Collection"]> {
  const standing = await readStanding(collector, db, org_id);
  const { debts, shortfalls, isSuspended } = standing;
  const suspendsAt = collector.stripe ? suspensionTimeOf(standing) : null;
  return {
    ...{ org_id, mode: modeOf(collector), collection: standing.isAutomatic ? "automatic" : "manual" },
    payment_method: methodOf(standing.customer),
    needs_payment_method: await needsPaymentMethod(collector, db, org_id),
    unpaid: debts.map((debt) => {
      const { invoice_id, reference, status, currency, dunning } = debt;
      return {
        ...{ invoice_id, reference, status, currency, amount_remaining: formatAmount(debt.remaining, currency) },
        ...{ due_at: debt.due_at.toISOString(), attempt_id: debt.attempt?.id ?? null },
        being_paid: debt.attempt?.isOpenCheckout === false,
        below_minimum: collector.stripe !== undefined && isBelowMinimum(standing, debt),
        failure: failureView(dunning?.failure ?? null),
        next_attempt_at: isoOrNull(chargeTimeOf(standing, debt)),
        suspends_at: isoOrNull(suspendsAt && graceEndOf(standing, dunning?.since)),
      };
    }),
    shortfall: [...new Set(shortfalls.map(({ currency }) => currency))].map((currency) => {
      const owed = sumOf(shortfalls.map((each) => (each.currency === currency ? each.amount : 0n)));
      return { currency, amount: formatAmount(owed, currency) };
    }),
    next_attempt_at: isoOrNull(earliestOf(debts.map((debt) => chargeTimeOf(standing, debt)))),
    suspends_at: isoOrNull(suspendsAt),
    suspended: isSuspended,
  };
}
