// Reads what an org owes, and how it pays.
import type { Schemas } from "../../../contract/index.js";
import { bigintOf, type Client, justAfterNow, onlyRow, type Rows, sql } from "../../../db/index.js";
import { getAccount } from "../accounts/index.js";
import type { Debt, Standing } from "./agenda.js";
import type { Collector } from "./collector.js";
import { type Failure, TOO_SMALL } from "./failures.js";

const MOST_DEBTS = 200;

export type OrgStanding = Standing & { org_id: string; customer: Rows.StripeCustomer | null };

type DebtRow = Omit<Debt, "remaining" | "dunning" | "attempt"> &
  Pick<Rows.Dunning, "since" | "retry_at" | "is_disputed"> & {
    remaining: string;
    failure: Failure | null;
    attempt_id: string | null;
    isOpenCheckout: boolean;
    processingSince: Date | null;
  };

async function readDebts(db: Client, orgId: string): Promise<Debt[]> {
  const rows = await db.$queryRaw<DebtRow[]>`
    SELECT i.id AS invoice_id, i.number, i.reference, i.status, i.currency, i.issued_at, i.due_at,
      (i.amount_due - i.amount_paid)::text AS remaining, d.failure, d.since, d.retry_at, d.is_disputed,
      a.id AS attempt_id, a.status = 'pending' AND a.session_id IS NOT NULL AS "isOpenCheckout",
      CASE WHEN a.status = 'processing' THEN a.created_at END AS "processingSince"
    FROM invoices i LEFT JOIN dunnings d ON d.invoice_id = i.id
      LEFT JOIN attempt_invoices l ON l.invoice_id = i.id AND l.is_live LEFT JOIN payment_attempts a ON a.id = l.attempt_id
    WHERE i.org_id = ${orgId}::uuid AND (i.status = 'open' OR i.status = 'uncollectible' AND d.since IS NOT NULL)
    ORDER BY i.number LIMIT ${MOST_DEBTS}`;
  return rows.map((row) => {
    const { invoice_id, number, reference, status, currency, issued_at, due_at } = row;
    const { failure, since, retry_at, is_disputed, attempt_id, isOpenCheckout, processingSince } = row;
    return {
      ...{ invoice_id, number, reference, status, currency, issued_at, due_at, remaining: BigInt(row.remaining) },
      dunning: failure ? { failure, since, retry_at, is_disputed } : undefined,
      attempt: attempt_id ? { id: attempt_id, isOpenCheckout, processingSince } : undefined,
    };
  });
}

export const findCustomer = async (
  { stripe }: Collector,
  db: Client,
  org_id: string,
): Promise<Rows.StripeCustomer | null> =>
  stripe ? db.stripeCustomer.findUnique({ where: { org_id_livemode: { org_id, livemode: stripe.livemode } } }) : null;

export const methodOf = (customer: Rows.StripeCustomer | null): Schemas["PaymentMethod"] | null =>
  customer?.method_id ? (customer.method as Schemas["PaymentMethod"]) : null;

export async function readStanding(collector: Collector, db: Client, org_id: string): Promise<OrgStanding> {
  const account = await getAccount(db, org_id);
  const customer = await findCustomer(collector, db, org_id);
  const org = await onlyRow<Pick<Standing, "isArchived" | "isSuspended" | "resumedAt">>(
    db,
    sql`SELECT (SELECT archived_at IS NOT NULL FROM organizations WHERE id = ${org_id}::uuid) AS "isArchived",
      count(*) > count(lifted_at) AS "isSuspended", max(lifted_at) AS "resumedAt"
      FROM billing_holds WHERE org_id = ${org_id}::uuid AND cause = 'unpaid'`,
  );
  const short = await db.paymentAttempt.findMany({ where: { org_id, shortfall: { gt: 0 } }, orderBy: { seq: "asc" } });
  const refused = await db.$queryRaw<
    { currency: string; amount: string }[]
  >`SELECT currency, max(amount)::text AS amount
    FROM payment_attempts WHERE org_id = ${org_id}::uuid AND failure ->> 'code' = ${TOO_SMALL} GROUP BY 1`;
  return {
    ...{ ...org, org_id, customer, graceDays: collector.config.unpaidGraceDays },
    isAutomatic: account.collection === "automatic",
    isPrepaidOnly: account.prepaid_since !== null,
    hasMethod: methodOf(customer) !== null,
    debts: await readDebts(db, org_id),
    shortfalls: short.map(({ id, currency, shortfall, shortfall_since }) => ({
      ...{ id, currency, amount: bigintOf(shortfall), since: shortfall_since as Date },
    })),
    refusedAsSmall: new Map(refused.map(({ currency, amount }) => [currency, BigInt(amount)])),
    now: await justAfterNow(db),
  };
}
