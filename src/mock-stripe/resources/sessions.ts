// The API's rules for making and expiring a Checkout Session.
import type Stripe from "stripe";
import { type Account, DAY } from "../account.js";
import { invalid, missing, notModelled } from "../errors.js";
import type { Session, SetupIntent } from "../objects.js";
import { checkExists } from "./customers.js";
import { isUnfinished, markCancelled } from "./intents.js";
import { checkAmount, checkCurrency, checkLength, checkUrl, metadataOf, methodTypesFor } from "./limits.js";

type Order = Stripe.Checkout.SessionCreateParams;

const SHORTEST_LIFE = 30 * 60;

function totalOf(account: Account, { line_items, currency: wanted }: Order): { amount: number; currency: string } {
  if (!line_items) throw missing("line_items");
  if (line_items.length > 100) throw invalid("There can be at most 100 line items.", { param: "line_items" });
  const total = { amount: 0, currency: wanted ?? line_items[0]?.price_data?.currency ?? "" };
  for (const [at, { price_data: price, quantity }] of line_items.entries()) {
    const item = `line_items[${at}]`;
    if (price?.unit_amount === undefined || price.recurring || price.product)
      throw notModelled(`${item} with anything but a price_data of unit_amount and product_data`);
    if (!price.product_data) throw missing(`${item}[price_data][product_data]`);
    if (quantity === undefined) throw missing(`${item}[quantity]`);
    if (quantity < 1 || price.unit_amount < 0) throw invalid(`Invalid quantity or amount in ${item}.`, { param: item });
    checkCurrency(price.currency, `${item}[price_data][currency]`);
    if (price.currency !== total.currency) throw invalid("All line items must have one currency.", { param: item });
    total.amount += price.unit_amount * quantity;
  }
  checkAmount(account, total.amount, total.currency, "line_items");
  return total;
}

function checkOrder(account: Account, order: Order, livemode: boolean): void {
  const { mode, expires_at } = order;
  if (!mode) throw missing("mode");
  if (mode === "subscription") throw notModelled("subscriptions");
  // Stripe gives some new accounts this default, and the stand-in is one of them.
  if (order.managed_payments?.enabled !== false)
    throw invalid("Managed Payments is enabled by default on your account. Pass managed_payments[enabled]=false.");
  const foreign: (keyof Order)[] =
    mode === "setup" ? ["line_items", "payment_intent_data", "submit_type"] : ["setup_intent_data"];
  for (const param of foreign)
    if (order[param] !== undefined) throw invalid(`You can not pass ${param} in ${mode} mode.`, { param });
  if (order.payment_intent_data?.capture_method === "manual") throw notModelled("payment_intent_data[capture_method]");
  if (mode === "setup" && !order.currency && !order.allowed_payment_method_types) throw missing("currency");
  if (order.currency) checkCurrency(order.currency);
  if (!order.success_url) throw missing("success_url");
  checkUrl(order.success_url, "success_url");
  checkUrl(order.cancel_url, "cancel_url");
  checkLength(order.client_reference_id, 200, "client_reference_id");
  checkLength(order.payment_intent_data?.description, 1000, "payment_intent_data[description]");
  metadataOf((order.payment_intent_data ?? order.setup_intent_data)?.metadata);
  if (order.customer) checkExists(account.get("customer", order.customer, livemode, "customer"), "customer");
  const life = expires_at === undefined ? DAY : expires_at - account.now();
  if (life < SHORTEST_LIFE || life > DAY)
    throw invalid("The expires_at timestamp must be from 30 minutes to 24 hours after the session's creation.", {
      param: "expires_at",
    });
}

function addSetupIntent(account: Account, session: Session, { setup_intent_data: data }: Order): string {
  const intent = account.add<SetupIntent>({
    ...account.stamp("seti", session.livemode),
    object: "setup_intent",
    status: "requires_payment_method",
    usage: "off_session",
    customer: session.customer,
    description: data?.description ?? null,
    metadata: metadataOf(data?.metadata),
    payment_method: null,
    payment_method_types: session.payment_method_types,
    latest_attempt: null,
    last_setup_error: null,
    next_action: null,
  });
  account.emit("setup_intent.created", intent);
  return intent.id;
}

/** A session in `payment` mode has no PaymentIntent until its customer tries to pay. */
export function createSession(account: Account, order: Order, livemode: boolean): Session {
  checkOrder(account, order, livemode);
  const total = order.mode === "payment" ? totalOf(account, order) : undefined;
  const currency = total?.currency ?? order.currency;
  // A bank transfer cannot be saved.
  const excluded: string[] = [...(order.excluded_payment_method_types ?? []), ...(total ? [] : ["customer_balance"])];
  const stamp = account.stamp(livemode ? "cs_live" : "cs_test", livemode);
  const session = account.add<Session>({
    ...stamp,
    object: "checkout.session",
    mode: total ? "payment" : "setup",
    status: "open",
    payment_status: total ? "unpaid" : "no_payment_required",
    customer: order.customer ?? null,
    currency: currency ?? null,
    amount_subtotal: total?.amount ?? null,
    amount_total: total?.amount ?? null,
    client_reference_id: order.client_reference_id ?? null,
    expires_at: order.expires_at ?? stamp.created + DAY,
    metadata: metadataOf(order.metadata),
    payment_intent: null,
    setup_intent: null,
    payment_method_types: methodTypesFor(currency, order.allowed_payment_method_types).filter(
      (type) => !excluded.includes(type),
    ),
    success_url: order.success_url ?? null,
    cancel_url: order.cancel_url ?? null,
    url: `${account.url}/c/pay/${stamp.id}`,
  });
  account.books.orders[session.id] = order;
  if (!total) session.setup_intent = addSetupIntent(account, session, order);
  return session;
}

export function expireSession(account: Account, session: Session): Session {
  if (session.status !== "open")
    throw invalid(`Only Checkout Sessions with a status of open can be expired. This one is ${session.status}.`);
  Object.assign(session, { status: "expired", url: null });
  const intent = session.payment_intent && account.get("payment_intent", session.payment_intent);
  if (intent && isUnfinished(intent)) markCancelled(account, intent, "automatic");
  if (session.setup_intent)
    account.emit(
      "setup_intent.canceled",
      Object.assign(account.get("setup_intent", session.setup_intent), { status: "canceled" }),
    );
  account.emit("checkout.session.expired", session);
  return session;
}
