// Sessions of Stripe's Checkout. One is made before it is stored, which is safe since nobody has its address until then.
import type Stripe from "stripe";
import { v4 as uuidv4 } from "uuid";
import { formatAmount } from "../../../../formats/money.js";
import { ApiError, found, invalidField } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { checkCurrency, minorUnitsOf } from "../../../contract/money.js";
import { type Client, clockNow, type Rows, secondsAfter, type Session } from "../../../db/index.js";
import { lockUnarchived, type OrgScope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { getAccount, lockAccount } from "../accounts/index.js";
import { checkNoLiveAttempt, findInvoice, remainingOf } from "../invoices/index.js";
import { minimumOf } from "./agenda.js";
import { greaterOf, roundedUp, stepOf, toStripe } from "./amounts.js";
import { type Covered, metadataOf, originOf, referencesOf, storeAttempt } from "./attempts.js";
import { catchUp, followCheckout } from "./check.js";
import { active, type ActiveCollector, type Collector, isActive } from "./collector.js";
import { ensureCustomer } from "./customers.js";
import { Refusal } from "./gateway.js";
import { endLiveAttempt, resumeIfPaid } from "./invoice-changes.js";
import { UNENDED } from "./setups.js";
import { readStanding } from "./standing.js";

type Checkout = Schemas["Checkout"];
type Request = Schemas["CheckoutCreate"];
type Params = Stripe.Checkout.SessionCreateParams;
type Addresses = Record<"successUrl" | "cancelUrl", string>;

const MOST_OPEN = 50;
/** Events tell of its end. This is for when they do not. */
const FIRST_READ_SECONDS = 60;

const FIELDS: Record<Request["purpose"], (keyof Request)[]> = {
  payment_method: ["currency"],
  top_up: ["amount", "currency", "save_payment_method"],
  invoice: ["invoice_id", "save_payment_method"],
};

const checkoutView = ({ id, org_id, purpose, status, url, created_at, expires_at }: Rows.Checkout): Checkout => ({
  ...{ id, org_id, purpose: purpose as Checkout["purpose"], status: status as Checkout["status"], url },
  attempt_id: purpose === "payment_method" ? null : id,
  ...{ created_at: created_at.toISOString(), expires_at: expires_at.toISOString() },
});

interface Opening {
  id: string;
  purpose: Checkout["purpose"];
  params: Params;
  addresses: Addresses;
  replaces?: boolean;
  /** The request's field that Stripe's refusal of an amount or a currency is about. */
  blames?: (param: string) => string | undefined;
  /** Runs under the account's lock, in the transaction that stores it. */
  alsoStore?: (tx: Session, at: { customer_id: string; session_id: string; check_at: Date }) => Promise<unknown>;
}

async function open(collector: ActiveCollector, scope: OrgScope, opening: Opening): Promise<Checkout> {
  const { db, stripe } = collector;
  const { id, purpose, params, addresses, replaces = true, blames, alsoStore } = opening;
  const org_id = scope.orgId;
  // An archived org can only pay what it owes.
  const checkArchive = async (client: Client) => purpose !== "invoice" && lockUnarchived(client, { orgId: org_id });
  await checkArchive(db.prisma);
  if ((await db.prisma.checkout.count({ where: { org_id, status: "open" } })) >= MOST_OPEN)
    throw new ApiError(
      "limit_reached",
      `The org has ${MOST_OPEN} open checkouts. Finish one, or wait for one to expire.`,
    );
  const customer_id = await ensureCustomer(collector, scope, org_id);
  const session = await stripe.ask((api) =>
    api.checkout.sessions.create({
      ...{ ...params, customer: customer_id, success_url: addresses.successUrl, cancel_url: addresses.cancelUrl },
      metadata: { appyard_org_id: org_id, appyard_checkout_id: id },
      // Some accounts have it by default. Stripe would then be the seller, and add a tax of its own.
      managed_payments: { enabled: false },
    }),
  );
  if (session instanceof Refusal) {
    const field = blames?.(`${session.error.code} ${session.error.param}`);
    throw field ? invalidField(field, `is refused by Stripe: ${session.error.message.replace(/\.$/, "")}`) : session;
  }
  return scope.db.transaction(async (tx) => {
    await checkArchive(tx.prisma);
    await lockAccount(tx.prisma, org_id);
    const [session_id, check_at] = [session.id, secondsAfter(await clockNow(tx.prisma), FIRST_READ_SECONDS)];
    await alsoStore?.(tx, { customer_id, session_id, check_at });
    const row = await tx.prisma.checkout.create({
      data: {
        ...{ id, org_id, livemode: stripe.livemode, purpose, session_id, url: session.url, replaces },
        ...{ expires_at: new Date(session.expires_at * 1000), check_at: alsoStore ? null : check_at },
      },
    });
    if (!alsoStore) await recordAudit(tx.prisma, scope, { type: "checkout", id, details: { purpose } });
    return checkoutView(row);
  });
}

const blamesSum = (param: string) => /amount|currency/.exec(param)?.[0];

/** `currency` lets Stripe offer the methods that can pay in it. With none, and none for the account, it offers cards. */
export function beginPaymentMethodCheckout(
  collector: Collector,
  scope: OrgScope,
  {
    currency: asked,
    id = uuidv4(),
    replaces,
    ...addresses
  }: Addresses & { currency?: string; id?: string; replaces?: boolean },
): Promise<Checkout> {
  return collector.inTurn(scope.orgId, async () => {
    const currency = asked ?? (await getAccount(collector.db.prisma, scope.orgId)).currency;
    const params: Params = {
      mode: "setup",
      ...(currency ? { currency: currency.toLowerCase() } : { allowed_payment_method_types: ["card"] }),
      setup_intent_data: { metadata: { appyard_checkout_id: id } },
    };
    return open(active(collector), scope, {
      id,
      purpose: "payment_method",
      params,
      addresses,
      replaces,
      blames: blamesSum,
    });
  });
}

interface Sale {
  currency: string;
  amount: bigint;
  invoices: Covered[];
  /** Throws if it is no longer what the org owes. */
  recheck?: (tx: Client) => Promise<void>;
}

async function topUpOf(collector: ActiveCollector, { orgId }: OrgScope, request: Request): Promise<Sale> {
  const { prisma } = collector.db;
  const currency = request.currency ?? (await getAccount(prisma, orgId)).currency;
  if (request.amount === undefined) throw invalidField("amount", "is needed for a top_up");
  if (!currency) throw invalidField("currency", "is needed for a top_up, since the account has none");
  const amount = minorUnitsOf("amount", request.amount, currency);
  const money = (minorUnits: bigint) => `${formatAmount(minorUnits, currency)} ${currency}`;
  const least = minimumOf(await readStanding(collector, prisma, orgId), currency);
  if (amount < least) throw invalidField("amount", `must be at least ${money(least)}, since Stripe takes no less`);
  if (amount % stepOf(currency) !== 0n)
    throw invalidField("amount", `must be a multiple of ${money(stepOf(currency))}`);
  return { currency, amount, invoices: [] };
}

/** An invoice for less than Stripe takes is paid with that much, and the rest is credit. */
async function invoiceSaleOf(collector: ActiveCollector, scope: OrgScope, { invoice_id }: Request): Promise<Sale> {
  if (invoice_id === undefined) throw invalidField("invoice_id", "is needed to pay an invoice");
  const { prisma } = collector.db;
  async function readPayable(db: Client): Promise<Rows.Invoice> {
    const invoice = await findInvoice(db, scope, invoice_id as string);
    const { reference, status } = invoice;
    if (remainingOf(invoice) > 0n) return invoice;
    throw new ApiError("invalid_state", `${reference} is ${status}, so nothing remains to pay.`, { status });
  }
  await endLiveAttempt(collector, (await readPayable(prisma)).id);
  await catchUp(collector, scope, scope.orgId);
  const invoice = await readPayable(prisma);
  await checkNoLiveAttempt(prisma, invoice);
  const { id, number, reference, currency } = invoice;
  const least = minimumOf(await readStanding(collector, prisma, scope.orgId), currency);
  return {
    ...{ currency, invoices: [{ invoice_id: id, number, reference }] },
    amount: roundedUp(greaterOf(remainingOf(invoice), least), currency),
    async recheck(tx) {
      await checkNoLiveAttempt(tx, invoice);
      if (remainingOf(await readPayable(tx)) !== remainingOf(invoice))
        throw new ApiError("invalid_state", `What remains of ${reference} has just changed. Try again.`);
    },
  };
}

async function beginPayment(
  collector: ActiveCollector,
  scope: OrgScope,
  request: Request,
  id: string,
  addresses: Addresses,
) {
  const { purpose, save_payment_method } = request;
  const { currency, amount, invoices, recheck } = await (purpose === "top_up" ? topUpOf : invoiceSaleOf)(
    collector,
    scope,
    request,
  );
  const attempt = { id, org_id: scope.orgId, livemode: collector.stripe.livemode, kind: purpose, currency, amount };
  const name = purpose === "top_up" ? "Prepaid credit" : `Invoice ${referencesOf(invoices)}`;
  const price_data = {
    currency: currency.toLowerCase(),
    unit_amount: toStripe(amount, currency),
    product_data: { name },
  };
  const params: Params = {
    mode: "payment",
    line_items: [{ quantity: 1, price_data }],
    // Paying in the payer's own currency could save a method that cannot pay in the invoices'.
    adaptive_pricing: { enabled: false },
    // A transfer that is promised and never sent has no end, so its invoice could be neither charged nor voided.
    excluded_payment_method_types: ["customer_balance"],
    payment_intent_data: {
      ...{ description: name, metadata: metadataOf(attempt, invoices) },
      ...(save_payment_method && { setup_future_usage: "off_session" }),
    },
  };
  return open(collector, scope, {
    ...{ id, purpose, params, addresses, blames: purpose === "top_up" ? blamesSum : undefined },
    async alsoStore(tx, at) {
      await recheck?.(tx.prisma);
      await storeAttempt(tx, scope, { ...attempt, ...at }, invoices);
    },
  });
}

export function beginCheckout(
  collector: ActiveCollector,
  scope: OrgScope,
  request: Request,
  baseUrl: string,
): Promise<Checkout> {
  const { purpose, return_path = `/orgs/${scope.orgId}/billing`, ...fields } = request;
  const stray = Object.keys(fields).find((field) => !FIELDS[purpose].includes(field as keyof Request));
  if (stray) throw invalidField(stray, `does not go with the purpose ${purpose}`);
  if (request.currency) checkCurrency("currency", request.currency);
  const id = uuidv4();
  const successUrl = `${baseUrl}${return_path}?checkout=${id}`;
  const addresses = { successUrl, cancelUrl: `${successUrl}&cancelled=true` };
  return purpose === "payment_method"
    ? beginPaymentMethodCheckout(collector, scope, { ...addresses, id, currency: request.currency })
    : collector.inTurn(scope.orgId, () => beginPayment(collector, scope, request, id, addresses));
}

/** Until the checkout has ended, it asks Stripe. Its end also signals the topic `checkout:<id>`. */
export async function readCheckout(collector: Collector, org_id: string, id: string): Promise<Checkout> {
  const read = async () =>
    found(await collector.db.prisma.checkout.findUnique({ where: { id, org_id } }), `checkout ${id}`);
  const stored = await read();
  if (!UNENDED.includes(stored.status) || !isActive(collector) || stored.livemode !== collector.stripe.livemode)
    return checkoutView(stored);
  await collector.inTurn(org_id, () => followCheckout(collector, stored));
  const checkout = await read();
  if (checkout.status === "succeeded") await resumeIfPaid(collector, originOf(id), org_id);
  return checkoutView(checkout);
}
