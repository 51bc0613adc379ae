// An org's one saved payment method. One that it no longer has is retired here at once, and detached at Stripe later.
import { isDeepStrictEqual } from "node:util";
import type Stripe from "stripe";
import { NIL } from "uuid";
import type { Schemas } from "../../../contract/index.js";
import { type Client, type Rows, type Session, sql } from "../../../db/index.js";
import type { OrgScope, Origin } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";
import { getAccount, lockAccount } from "../accounts/index.js";
import { requestCollection } from "../holds/index.js";
import { AT_ONCE, callOff } from "./attempts.js";
import type { Collector } from "./collector.js";
import { findCustomer, methodOf } from "./standing.js";

type Method = Schemas["PaymentMethod"];
type Customer = Rows.StripeCustomer;

export const idOf = (object: string | { id: string } | null): string | null =>
  typeof object === "string" ? object : (object?.id ?? null);

/** iDEAL and Bancontact are for one use. They save a bank debit, which is another method, and whose id this returns. */
export function generatedBy(use: Stripe.Charge | Stripe.SetupAttempt | string | null): string | null {
  const details = typeof use === "string" ? undefined : use?.payment_method_details;
  return idOf((details?.ideal ?? details?.bancontact ?? details?.sofort)?.generated_sepa_debit ?? null);
}

function methodView(method: Stripe.PaymentMethod): Method {
  const { type, card } = method;
  // Stripe keeps each type's details under its name, and those of bank accounts have the last digits too.
  const details = method[type as keyof Stripe.PaymentMethod] as { last4?: string | null } | undefined;
  return {
    ...{ type, brand: card?.brand ?? null, last4: details?.last4 ?? null },
    ...{ exp_month: card?.exp_month ?? null, exp_year: card?.exp_year ?? null },
  };
}

async function announce(tx: Session, origin: Origin, org_id: string, payment_method: Method | null): Promise<void> {
  const details = { payment_method: payment_method?.type ?? null };
  await recordAudit(tx.prisma, { ...origin, orgId: org_id }, { type: "billing_account", id: org_id, details });
  const payload = { org_id, project_id: NIL, payment_method };
  await recordEvent(tx, origin, { event_type: "apps.payment_method.updated", payload });
}

/** Whether the org would be charged for a paid plan, and has nothing to charge. */
export async function needsPaymentMethod(collector: Collector, db: Client, orgId: string): Promise<boolean> {
  if (!collector.stripe) return false;
  const { collection, prepaid_since } = await getAccount(db, orgId);
  return collection === "automatic" && !prepaid_since && !methodOf(await findCustomer(collector, db, orgId));
}

async function retire(tx: Session, { org_id, customer_id }: Customer, methodId: string): Promise<void> {
  await tx.prisma.stripeCustomer.update({ where: { customer_id }, data: { retired_method_ids: { push: methodId } } });
  await requestCollection(tx, [org_id]);
}

/** Call it under the account's lock. Returns whether the org then has a method, which may be a later one. */
export async function saveMethod(
  tx: Session,
  origin: Origin,
  method: Stripe.PaymentMethod,
  { isWanted, replaces = true }: { isWanted: boolean; replaces?: boolean },
): Promise<boolean> {
  const customer_id = idOf(method.customer) ?? "";
  const customer = await tx.prisma.stripeCustomer.findUnique({ where: { customer_id } });
  if (!customer) return false;
  const { org_id, method_id: earlier } = customer;
  const method_created_at = new Date(method.created * 1000);
  const isOvertaken = earlier !== null && (!replaces || method_created_at < (customer.method_created_at as Date));
  if (earlier !== method.id) {
    if (!isWanted || isOvertaken) return retire(tx, customer, method.id).then(() => isWanted);
    if (earlier) await retire(tx, customer, earlier);
    const data = { method_id: method.id, method: methodView(method), method_created_at };
    await tx.prisma.stripeCustomer.update({ where: { customer_id }, data });
    await announce(tx, origin, org_id, data.method);
  }
  await tx.prisma.$executeRaw`UPDATE dunnings SET retry_at = ${AT_ONCE} WHERE org_id = ${org_id}::uuid`;
  await callOff(
    tx,
    sql`org_id = ${org_id}::uuid AND kind = 'invoice' AND id IN (SELECT attempt_id FROM attempt_invoices
      JOIN dunnings USING (invoice_id) WHERE is_live AND NOT is_disputed)`,
  );
  await requestCollection(tx, [org_id]);
  return true;
}

/** Call it under the account's lock. Null says that Stripe no longer has it for the customer. */
export async function updateMethod(
  tx: Session,
  origin: Origin,
  { org_id, customer_id, method_id }: Customer,
  method: Stripe.PaymentMethod | null,
): Promise<void> {
  const data = method ? { method: methodView(method) } : { method_id: null, method: {} };
  const { count } = await tx.prisma.stripeCustomer.updateMany({ where: { customer_id, method_id }, data });
  if (count > 0) await announce(tx, origin, org_id, method && methodView(method));
}

export const hasChanged = (customer: Customer, method: Stripe.PaymentMethod): boolean =>
  !isDeepStrictEqual(methodOf(customer), methodView(method));

async function dropMethods(tx: Session, origin: Origin, org_id: string): Promise<number> {
  await lockAccount(tx.prisma, org_id);
  const customers = await tx.prisma.stripeCustomer.findMany({ where: { org_id, method_id: { not: null } } });
  for (const customer of customers) {
    await updateMethod(tx, origin, customer, null);
    await retire(tx, customer, customer.method_id as string);
  }
  return customers.length;
}

export const removePaymentMethod = (scope: OrgScope): Promise<void> =>
  scope.db.transaction(async (tx) => {
    if ((await dropMethods(tx, scope, scope.orgId)) === 0)
      await recordAudit(tx.prisma, scope, { type: "billing_account", id: scope.orgId });
  });

/** For an org that is leaving. It also calls its open checkouts off. Stripe is told afterwards, by a task. */
export async function forgetPaymentMethod(tx: Session, origin: Origin, orgId: string): Promise<void> {
  await dropMethods(tx, origin, orgId);
  await callOff(tx, sql`org_id = ${orgId}::uuid`);
  await tx.prisma.$executeRaw`UPDATE checkouts
    SET is_called_off = true, check_at = CASE WHEN purpose = 'payment_method' THEN ${AT_ONCE} END
    WHERE org_id = ${orgId}::uuid AND status IN ('open', 'processing') AND NOT is_called_off`;
  tx.signal("collection:due");
}
