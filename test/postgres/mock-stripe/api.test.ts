// The stand-in for Stripe, through Stripe's own client. The tests of collection are worth only as much as it is strict.
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import Stripe from "stripe";
import { listen } from "../../../src/process/listen.js";
import { afterFile } from "../../support/cleanup.js";
import { eventually } from "../../support/processes.js";
import { checkOut, startStripe } from "../../support/stripe.js";

const DAY_MS = 86_400_000;
let now = Date.now();
const breaches = [];
const stripe = await startStripe({ now: () => now, onBreach: (message) => breaches.push(message) });
const { customers, paymentIntents, paymentMethods, refunds, disputes, events, checkout } = stripe.client;
const success_url = "https://shop.test/done?id={CHECKOUT_SESSION_ID}";

afterEach(() => {
  Object.assign(stripe.faults, { condition: "up", slowMs: 0, before: undefined, after: undefined });
  expect(breaches.splice(0)).toEqual([]);
});

const managed_payments = { enabled: false };
const refusal = (promise) =>
  promise.then(
    () => "accepted",
    (error) => error,
  );
const newCustomer = async () => (await customers.create()).id;
const setUp = (customer, more) =>
  checkout.sessions.create({ mode: "setup", currency: "eur", customer, success_url, managed_payments, ...more });
const sell = (customer, more) =>
  checkout.sessions.create({
    ...{ mode: "payment", customer, success_url, managed_payments, ...more },
    line_items: [
      { quantity: 2, price_data: { currency: "eur", unit_amount: 500, product_data: { name: "<b>Credit" } } },
    ],
  });

async function payer(method = "succeeds") {
  const customer = await newCustomer();
  await checkOut((await setUp(customer)).url, method);
  const [{ id: payment_method }] = (await paymentMethods.list({ customer })).data;
  const create = (more, options) =>
    paymentIntents.create({ amount: 1000, currency: "eur", customer, payment_method, ...more }, options);
  return {
    ...{ customer, payment_method, create },
    pay: (more, options) => create({ confirm: true, off_session: true, ...more }, options),
    total: () => stripe.totals().find((total) => total.customer === customer),
  };
}

describe("requests", () => {
  test.each([
    ["a misspelt enum", () => setUp(undefined, { mode: "setpu" }), "Invalid mode: must be one of payment, setup"],
    [
      "a removed parameter",
      () => setUp(undefined, { payment_method_types: ["card"] }),
      "unknown parameter: payment_method_types",
    ],
    ["a nested one", () => customers.create({ address: { town: "x" } }), "unknown parameter: address[town]"],
    ["a fraction", () => paymentIntents.create({ amount: 10.5, currency: "eur" }), "Invalid amount: must be integer"],
    ["a missing one", () => paymentIntents.create({ amount: 100 }), "Missing required param: currency"],
    ["an empty one", () => setUp(""), "customer is empty"],
    ["one that is not modelled", () => customers.create({ balance: 1 }), "does not model balance"],
    ["a list's expansion with no data", () => paymentIntents.list({ expand: ["customer"] }), "cannot be expanded"],
    ["another route", () => stripe.client.invoices.list(), "no such route"],
    ["another version", () => customers.list({}, { apiVersion: "2020-08-27" }), "not 2020-08-27"],
  ])("%s is refused, and reported", async (_, request, message) => {
    expect((await refusal(request())).message).toContain(message);
    expect(breaches.splice(0)).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    [49, "eur", "amount_too_small"],
    [50, "eur", "accepted"],
    [30, "gbp", "accepted"],
    [17_499, "huf", "amount_too_small"],
    [100_000_000, "usd", "amount_too_large"],
    [10_050, "isk", "amount"],
    [1001, "kwd", "amount"],
    [100, "EUR", "currency"],
  ])("%d %s is %s", async (amount, currency, expected) => {
    const result = await refusal(paymentIntents.create({ amount, currency }));
    expect(result.code ?? result.param ?? result).toBe(expected);
  });

  test("a key must be the account's, and finds only what is of its mode", async () => {
    const id = await newCustomer();
    expect(await refusal(stripe.clientWith("sk_test_wrong").customers.list())).toBeInstanceOf(
      Stripe.errors.StripeAuthenticationError,
    );
    expect(await refusal(stripe.clientWith("pk_test_x").customers.list())).toMatchObject({
      code: "secret_key_required",
    });
    const live = stripe.clientWith(stripe.liveKey).customers;
    expect(await refusal(live.retrieve(id))).toMatchObject({
      statusCode: 404,
      message: expect.stringContaining("exists in test mode"),
    });
    expect((await live.list()).data).toEqual([]);
  });

  test("lists go newest first, page both ways, and expand", async () => {
    const { customer, create } = await payer();
    const ids = [];
    for (let count = 0; count < 5; count++) ids.unshift((await create()).id);
    const idsOf = async (more) =>
      (await paymentIntents.list({ customer, limit: 2, ...more }).autoPagingToArray({ limit: 10 })).map(({ id }) => id);
    expect(await idsOf()).toEqual(ids);
    expect(await idsOf({ ending_before: ids[4] })).toEqual(ids.slice(0, 4).reverse());
    expect(await idsOf({ created: { gt: Math.floor(now / 1000) } })).toEqual([]);
    const { data } = await paymentIntents.list({ customer, expand: ["data.payment_method.customer"] });
    expect(data[0].payment_method).toMatchObject({ card: { last4: "4242" }, customer: { id: customer } });
  });
});

describe("an idempotency key", () => {
  test("replays its answer, refuses other parameters, and is forgotten after a day", async () => {
    const { pay, total } = await payer();
    const options = { idempotencyKey: "once" };
    const first = await pay({}, options);
    now += DAY_MS - 1000;
    expect(await pay({}, options)).toEqual(first);
    expect(await refusal(pay({ amount: 999 }, options))).toBeInstanceOf(Stripe.errors.StripeIdempotencyError);
    expect(total().held).toBe(1000);
    now += 1000;
    await pay({}, options);
    stripe.forgetKeys();
    await pay({}, options);
    expect(total().held).toBe(3000);
  });

  test("replays a 500, whose request may have taken effect", async () => {
    const { pay, total } = await payer();
    stripe.faults.after = () => "error";
    expect(await refusal(pay({}, { idempotencyKey: "500" }))).toMatchObject({ statusCode: 500 });
    stripe.faults.after = undefined;
    expect(await refusal(pay({}, { idempotencyKey: "500" }))).toMatchObject({ statusCode: 500 });
    expect(total().held).toBe(1000);
  });

  test("is in use while its request runs", async () => {
    const { pay, total } = await payer();
    let release;
    const both = new Promise((resolve) => (release = resolve));
    let arrived = 0;
    stripe.faults.before = () => (++arrived === 2 && release(), both);
    stripe.faults.slowMs = 20;
    const results = await Promise.all([1, 2].map(() => refusal(pay({}, { idempotencyKey: "busy" }))));
    expect(results.map((result) => result.code ?? result).sort()).toEqual(["accepted", "idempotency_key_in_use"]);
    expect(total().held).toBe(1000);
  });
});

test("a request can be lost before its effect or after it, and Stripe can be down or refuse the key", async () => {
  const { pay, total } = await payer();
  stripe.faults.before = () => "lose";
  expect(await refusal(pay())).toBeInstanceOf(Stripe.errors.StripeConnectionError);
  expect(total()).toBeUndefined();
  Object.assign(stripe.faults, { before: undefined, after: () => "lose" });
  expect(await refusal(pay({}, { idempotencyKey: "lost" }))).toBeInstanceOf(Stripe.errors.StripeConnectionError);
  for (const [condition, statusCode] of [["down"], ["unavailable", 503], ["refusing_key", 401]]) {
    stripe.faults.condition = condition;
    expect(await refusal(pay())).toMatchObject({ statusCode });
  }
  expect(total().held).toBe(1000);
});

describe("a payment", () => {
  test("moves money once, when it is confirmed", async () => {
    const { create, total } = await payer();
    expect(await refusal(create({ off_session: true }))).toMatchObject({ param: "off_session" });
    const { id, status } = await create();
    expect([status, total()]).toEqual(["requires_confirmation", undefined]);
    expect(await paymentIntents.confirm(id, { off_session: true })).toMatchObject({
      status: "succeeded",
      amount_received: 1000,
    });
    for (const verb of ["confirm", "cancel"])
      expect(await refusal(paymentIntents[verb](id))).toMatchObject({ code: "payment_intent_unexpected_state" });
    expect(total().held).toBe(1000);
  });

  test.each([
    ["declines_later", "card_declined"],
    ["needs_authentication", "authentication_required"],
  ])("with a card that %s fails, and can be confirmed again until it is cancelled", async (method, code) => {
    const { customer, payment_method, pay } = await payer(method);
    const [error, other] = [await refusal(pay()), await refusal(pay())];
    expect(error).toMatchObject({
      statusCode: 402,
      code,
      payment_intent: { status: "requires_payment_method", payment_method: null },
    });
    stripe.setBehaviour(customer, "succeeds");
    const confirm = ({ payment_intent }) =>
      refusal(paymentIntents.confirm(payment_intent.id, { payment_method, off_session: true }));
    expect(await confirm(error)).toBe("accepted");
    await paymentIntents.cancel(other.payment_intent.id);
    expect(await confirm(other)).toMatchObject({ code: "payment_intent_unexpected_state" });
  });

  test("takes no method that is detached, another customer's, or not for its currency", async () => {
    const [{ pay, payment_method }, other] = [await payer(), await payer("processing")];
    expect(await refusal(other.pay({ payment_method }))).toMatchObject({ param: "payment_method" });
    expect(await refusal(other.pay({ currency: "usd" }))).toMatchObject({ param: "payment_method" });
    await paymentMethods.detach(payment_method);
    expect(await refusal(pay())).toMatchObject({ param: "payment_method" });
  });

  test("by bank debit cannot be cancelled or refunded while it is processing", async () => {
    const { pay, total } = await payer("processing");
    const [good, bad] = [await pay(), await pay()];
    expect([good.status, total()]).toEqual(["processing", undefined]);
    expect(await refusal(paymentIntents.cancel(good.id))).toMatchObject({ statusCode: 400 });
    expect(await refusal(refunds.create({ payment_intent: good.id }))).toMatchObject({ statusCode: 400 });
    stripe.settle(good.id);
    stripe.settle(bad.id, "failed");
    expect((await paymentIntents.retrieve(bad.id)).status).toBe("requires_payment_method");
    expect(await refunds.create({ payment_intent: good.id, amount: 1 })).toMatchObject({ status: "pending" });
    expect(total().held).toBe(999);
  });

  test("is refunded up to its amount, and a refund can fail after it succeeded", async () => {
    const { pay, total } = await payer();
    const { id: payment_intent } = await pay();
    const first = await refunds.create({ payment_intent, amount: 300 });
    expect(await refusal(refunds.create({ payment_intent, amount: 701 }))).toMatchObject({ param: "amount" });
    expect(stripe.refund(payment_intent).amount).toBe(700);
    expect(await refusal(refunds.create({ payment_intent }))).toMatchObject({ code: "charge_already_refunded" });
    stripe.failRefund(first.id);
    expect(total()).toMatchObject({ received: 1000, refunded: 700, held: 300 });

    const doomed = await refunds.create({ payment_intent: (await (await payer("refund_fails")).pay()).id });
    expect([doomed.status, (await refunds.retrieve(doomed.id)).status]).toEqual(["succeeded", "failed"]);
  });

  test("loses its money to a dispute until that is won, but not to an inquiry", async () => {
    const { pay, total } = await payer("disputed");
    const { id: payment_intent } = await pay();
    const [dispute] = (await disputes.list({ payment_intent })).data;
    expect([dispute.status, total().held]).toEqual(["needs_response", 0]);
    expect(await refusal(refunds.create({ payment_intent }))).toMatchObject({ code: "charge_disputed" });
    stripe.closeDispute(dispute.id, "won");
    const inquiry = stripe.openDispute(payment_intent, { inquiry: true, amount: 400 });
    expect(total().held).toBe(1000);
    stripe.closeDispute(inquiry.id, "lost");
    expect(total()).toMatchObject({ disputed: 400, held: 600 });
  });
});

test("a card can be renewed, and a deleted customer can only be retrieved", async () => {
  const { customer, payment_method, pay } = await payer();
  const { card } = await paymentMethods.retrieve(payment_method);
  stripe.renewCard(payment_method);
  stripe.deleteCustomer(customer);
  expect(await paymentMethods.retrieve(payment_method)).toMatchObject({
    customer: null,
    card: { exp_year: card.exp_year + 3 },
  });
  expect(await customers.retrieve(customer)).toEqual({ id: customer, object: "customer", deleted: true });
  for (const request of [pay, () => setUp(customer), () => customers.update(customer, { name: "Back" })])
    expect(await refusal(request())).toMatchObject({ code: "resource_missing" });
});

describe("a checkout", () => {
  test("stays open after a decline, and is paid once", async () => {
    const customer = await newCustomer();
    const { id, url, payment_intent } = await sell(customer, { payment_intent_data: { metadata: { attempt: "1" } } });
    expect(payment_intent).toBeNull();
    expect(await (await fetch(url)).text()).toContain("10.00 EUR</strong> for &#60;b&#62;Credit");
    expect(await checkOut(url, "declines")).toEqual({ problem: "Your card was declined." });
    expect((await checkOut(url, "needs_authentication", { authentication: "fail" })).problem).toContain(
      "failed authentication",
    );
    for (const method of ["needs_authentication", "succeeds"])
      expect(await checkOut(url, method)).toEqual({ returnUrl: `https://shop.test/done?id=${id}` });
    expect(await checkout.sessions.retrieve(id, { expand: ["payment_intent"] })).toMatchObject({
      ...{ status: "complete", payment_status: "paid", url: null },
      payment_intent: { amount_received: 1000, metadata: { attempt: "1" } },
    });
    expect((await paymentMethods.list({ customer })).data).toEqual([]);
    expect(await refusal(checkout.sessions.expire(id))).toMatchObject({ statusCode: 400 });
  });

  test("is complete but unpaid while a bank debit is processing", async () => {
    const { id, url } = await sell(await newCustomer());
    await checkOut(url, "processing");
    const session = await checkout.sessions.retrieve(id);
    expect(session).toMatchObject({ status: "complete", payment_status: "unpaid" });
    stripe.settle(session.payment_intent);
    const { data } = await events.list({ type: "checkout.session.*", limit: 1 });
    expect(data).toMatchObject([
      { type: "checkout.session.async_payment_succeeded", data: { object: { payment_status: "paid" } } },
    ]);
  });

  test("saves iDEAL as another payment method, which only its attempt or its charge names", async () => {
    const customer = await newCustomer();
    const saving = { payment_intent_data: { setup_future_usage: "off_session" } };
    const [setup, sale] = [await setUp(customer), await sell(customer, saving)];
    for (const { url } of [setup, sale]) await checkOut(url, "ideal");
    const intent = await stripe.client.setupIntents.retrieve(setup.setup_intent, {
      expand: ["payment_method", "latest_attempt"],
    });
    expect(intent.payment_method).toMatchObject({ type: "ideal", customer: null });
    const { payment_intent } = await checkout.sessions.retrieve(sale.id, { expand: ["payment_intent.latest_charge"] });
    expect((await paymentMethods.list({ customer })).data).toMatchObject(
      [payment_intent.latest_charge, intent.latest_attempt].map(({ payment_method_details: { ideal } }) => ({
        id: ideal.generated_sepa_debit,
        type: "sepa_debit",
      })),
    );
  });

  test("lasts from 30 minutes to a day, and only its end cancels its payment", async () => {
    const inSeconds = (seconds) => ({ expires_at: Math.floor(now / 1000) + seconds });
    for (const seconds of [1799, 86_401])
      expect(await refusal(sell(undefined, inSeconds(seconds)))).toMatchObject({ param: "expires_at" });
    const { id, url } = await sell(undefined, inSeconds(1800));
    await checkOut(url, "declines");
    const { payment_intent } = await checkout.sessions.retrieve(id);
    expect((await refusal(paymentIntents.cancel(payment_intent))).message).toContain("Checkout");
    now += 1_800_000;
    expect(await checkOut(url)).toEqual({ problem: "This checkout has expired." });
    expect((await paymentIntents.retrieve(payment_intent)).status).toBe("canceled");
  });
});

test("webhooks are signed as Stripe's package expects, and stay until they are taken", async () => {
  const { webhooks } = stripe;
  const received = [];
  let status = 500;
  const server = createServer(async (request, response) => {
    const [body, signature] = [await buffer(request), request.headers["stripe-signature"]];
    received.push(Stripe.webhooks.constructEvent(body, signature, webhooks.secret, 300, undefined, now).data.object.id);
    response.writeHead(status).end();
  });
  afterFile(() => server.close().closeAllConnections());
  Object.assign(webhooks, { held: true, endpoint: await listen(server, "127.0.0.1", 0) });
  webhooks.drop();
  const [first, second] = [await newCustomer(), await newCustomer()];
  expect(await webhooks.deliver()).toBe(2);
  status = 200;
  webhooks.reverse();
  webhooks.double();
  expect(await webhooks.deliver()).toBe(0);
  expect(received).toEqual([first, second, second, first, second, first]);

  webhooks.held = false;
  const third = await newCustomer();
  await eventually(() => received.includes(third));
  now += 31 * DAY_MS;
  expect((await events.list({ types: ["customer.created"] })).data).toEqual([]);
});
