// What a question says before money moves: the amounts, and whose they are.
import type { BudgetPut, CreditGrant, Invoice, PaymentCreate, PlanOffers, RefundCreate } from "appyard/sdk";
import { isZero } from "../../../formats/money.js";
import { counted } from "../../../formats/counted.js";
import { leavingNotice, shareNotice } from "../../../formats/plan-notices.js";
import { inCurrency, priceLine } from "../output/money.js";
import { orElse } from "../places.js";
import type { Session } from "../session.js";
import type { Stakes } from "../table/types.js";
import type { Flags, Request } from "./request.js";

const invoiceOf = ({ client }: Session, { path }: Request) => client.admin.invoices.get(path.invoice_id as string);

async function offersOf({ client }: Session, { path }: Request): Promise<PlanOffers["items"]> {
  const { planSubscriptions } = client.project(path.project_id as string);
  return (await planSubscriptions.getOffers(path.app_slug as string).catch(orElse(undefined)))?.items ?? [];
}

const standingOf = ({ reference, customer, status, currency, amount_due, amount_remaining }: Invoice): string =>
  `${reference} to ${customer.name} is ${status}, with ${amount_remaining} of ${inCurrency(amount_due, currency)} to pay.`;

/** Each gives no line for a request that moves no money, or that the server is about to refuse. */
export const STAKES: Record<Stakes, (session: Session, request: Request) => string[] | Promise<string[]>> = {
  async plan(session, request) {
    const offers = await offersOf(session, request);
    const [offer, another] = offers.filter(({ plan }) => plan.key === (request.body.plan ?? plan.key));
    if (!offer || another || offer.is_current) return [];
    const { display_name, monthly_fee, currency, prices } = offer.plan;
    const trial = offer.trial_days > 0 ? `, after a trial of ${counted(offer.trial_days, "day")}` : "";
    const current = offers.find(({ is_current }) => is_current);
    const notices = [shareNotice(offer.plan), current && leavingNotice(current.plan)];
    return [
      `${display_name} costs ${inCurrency(monthly_fee, currency)} a month${trial}.`,
      ...prices.map((price) => `  ${priceLine(price, currency)}`),
      ...notices.filter((notice) => notice !== undefined),
    ];
  },
  async leaving(session, request) {
    const current = (await offersOf(session, request)).find(({ is_current }) => is_current);
    const notice = current && leavingNotice(current.plan);
    return notice ? [notice] : [];
  },
  async offBoarding({ client }, { level, path }) {
    const orgId = path.org_id as string;
    const { removes, balances } = await (level === "platform"
      ? client.admin.offBoardings.preview(orgId)
      : client.org(orgId).offBoarding.preview());
    const things = removes.map(({ kind, count }) => counted(count, kind));
    return [
      ...(things.length > 0 ? [`The org has ${things.join(", ")}.`] : []),
      ...balances.map(
        ({ currency, unpaid, last_invoice, credit_left }) =>
          `It owes ${inCurrency(unpaid, currency)}, its last invoice comes to about ${last_invoice}, and ${credit_left} of credit is left.`,
      ),
    ];
  },
  budget(_session, { body }) {
    const { amount, currency, enforce } = body as BudgetPut;
    const effect = enforce ? "every instance there is stopped" : "nothing is stopped, since --enforce is not given";
    return [`At ${inCurrency(amount, currency)} in a month, ${effect}.`];
  },
  grant(_session, { body }) {
    const { kind, amount, currency, expires_at } = body as CreditGrant;
    return [
      `The org gets ${inCurrency(amount, currency)} of ${kind} credit, ${expires_at ? `until ${expires_at}` : "with no expiry"}.`,
    ];
  },
  invoice: async (session, request) => [standingOf(await invoiceOf(session, request))],
  async payment(session, request) {
    const invoice = await invoiceOf(session, request);
    // The amount that is agreed to is sent, whatever someone else records meanwhile. But a repeat needs the same body.
    const mayBeRepeated = (session.flags as Flags).idempotencyKey !== undefined;
    if (!isZero(invoice.amount_remaining) && !mayBeRepeated) request.body.amount ??= invoice.amount_remaining;
    const { amount = invoice.amount_remaining, currency = invoice.currency } = request.body as PaymentCreate;
    return [standingOf(invoice), `This records that ${inCurrency(amount, currency)} has come.`];
  },
  async charge({ client }, { level, path }) {
    const { invoices } = level === "platform" ? client.admin : client.org(path.org_id as string);
    return [standingOf(await invoices.get(path.invoice_id as string)), "This charges the saved payment method."];
  },
  async refund({ client }, { path, body }) {
    const attempt = await client.admin.paymentAttempts.get(path.attempt_id as string);
    const { org_name, currency, amount_received, amount_refunded } = attempt;
    const { amount } = body as RefundCreate;
    return [
      `${org_name} paid ${inCurrency(amount_received, currency)}, of which ${amount_refunded} has been refunded.`,
      `This pays ${amount ? inCurrency(amount, currency) : "all the rest"} back, and cannot be undone.`,
    ];
  },
  async reversal(session, request) {
    const invoice = await invoiceOf(session, request);
    const payment = invoice.payments.find(({ id }) => id === String(request.path.payment_id).toLowerCase());
    if (!payment) return [];
    return [standingOf(invoice), `This takes back a payment of ${inCurrency(payment.amount, payment.currency)}.`];
  },
};
