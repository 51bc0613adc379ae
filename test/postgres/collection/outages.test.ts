// A server process whose Stripe is down, silent, slow or refuses the key, and one that is set up wrongly.
import { refusalOf, times } from "../../support/expectations.js";
import { newCustomer } from "../../support/invoicing.js";
import { eventually, runAppyard } from "../../support/processes.js";
import { collectingProcesses, newGate } from "./processes.js";

const POOL_SIZE = 2;
const { stripe, env, query, start, hurry, withCard, totalOf } = await collectingProcesses({
  APPYARD_UNPAID_GRACE_DAYS: "0",
  APPYARD_DATABASE_POOL_SIZE: String(POOL_SIZE),
});
const { APPYARD_STRIPE_SECRET_KEY: key, APPYARD_STRIPE_WEBHOOK_SECRET: secret } = stripe.settings;
stripe.faults.condition = "refusing_key";
let server = await start("patient");
// With no days to pay and none of grace, only Stripe's answer stands between an invoice and a suspension.
await server.admin.admin.billing.putSeller({ name: "Seller", payment_terms_days: 0 });

const status = () => server.admin.admin.collection.getStatus();
const topUp = ({ org }) => org.checkouts.create({ purpose: "top_up", amount: "5", currency: "EUR" });
const until = (look) => eventually(async () => (await look()) || void (await hurry()), String(look), { pauseMs: 100 });

/** An org that cannot pay is told why, and is left alone until `recover` has run. */
async function expectSpared(reason, recover) {
  const debtor = await newCustomer(server);
  await debtor.invoiceOf("10");
  expect(await refusalOf(topUp(debtor))).toMatchObject({
    status: 502,
    code: "stripe_failed",
    message: expect.stringContaining(reason),
  });
  // A server begins an org's second check only once the first has ended.
  await until(
    async () => (await query(`SELECT FROM collection_checks WHERE org_id = '${debtor.orgId}' AND tries > 1`))[0],
  );
  expect(await debtor.org.collection.get()).toMatchObject({
    suspended: false,
    suspends_at: null,
    unpaid: [{ failure: null }],
  });
  expect(await status()).toMatchObject({
    is_troubled: true,
    last_trouble: { message: expect.stringContaining(reason) },
  });
  expect(server.output.stdout).toContain(reason);
  recover();
  await until(async () => (await debtor.org.collection.get()).suspended);
  expect(await status()).toMatchObject({ is_troubled: false });
}

test.each([
  ["refuses the key from the start", "refusing_key", "Stripe refuses the server's key, APPYARD_STRIPE_SECRET_KEY."],
  ["is down", "down", "Stripe cannot be reached."],
])("a Stripe that %s is given as the reason, and suspends nobody", async (_, condition, reason) => {
  stripe.faults.condition = condition;
  await expectSpared(reason, () => (stripe.faults.condition = "up"));
  expect(server.output.stdout).not.toContain(key);
});

test("calls that Stripe does not answer hold no connection, no lock and no other request, nor the server's stop", async () => {
  const [payer, ...others] = await Promise.all([withCard(server), newCustomer(server), newCustomer(server)]);
  const gate = newGate();
  stripe.faults.before = ({ name }) =>
    /^(checkout.sessions.create|payment_intents.confirm)$/.test(name) ? gate.wait() : undefined;
  const bill = await payer.invoiceOf("10");
  let answered = 0;
  const asked = [payer, ...others].map((each) =>
    times(POOL_SIZE, () => refusalOf(topUp(each)).finally(() => answered++)),
  );
  await eventually(() => gate.waiting === 3 * POOL_SIZE + 1);

  // These take the account's lock, and the rest read and write as usual.
  await payer.grant("promotional", "1");
  expect(await payer.invoiceOf("5")).toMatchObject({ amount_due: "4.00" });
  const { id } = await others[0].invoiceOf("7");
  expect(await server.admin.admin.invoices.recordPayment(id, {})).toMatchObject({ status: "paid" });
  await payer.request(payer.slug);
  expect((await payer.org.collection.get()).unpaid[0]).toMatchObject({
    invoice_id: bill.id,
    attempt_id: expect.any(String),
  });
  expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
  expect(answered).toBe(0);

  expect(await server.stop()).toMatchObject({ code: 0 });
  for (const { message } of (await Promise.all(asked)).flat()) expect(message).toContain("The server is stopping.");
  stripe.faults.before = undefined;
  gate.open();
  server = await start("impatient", { ...stripe.settings, APPYARD_STRIPE_TIMEOUT_SECONDS: "1" });
  await until(async () => (await server.admin.org(payer.orgId).collection.get()).unpaid.length === 0);
  expect(totalOf(payer)).toMatchObject({ received: 1400 });
});

test("a Stripe that is silent is given up on, and suspends nobody", async () => {
  const gate = newGate();
  stripe.faults.before = gate.wait;
  await expectSpared("Stripe has not answered in 1 s.", () => ((stripe.faults.before = undefined), gate.open()));
});

test("a charge that Stripe makes after the server has given up is no failure, and pays its invoice once", async () => {
  const payer = await withCard(server);
  const gate = newGate();
  stripe.faults.before = ({ name }) => (name === "payment_intents.confirm" ? gate.wait() : undefined);
  const { id } = await payer.invoiceOf("10");
  await until(() => gate.waiting >= 2);
  expect(await payer.org.collection.get()).toMatchObject({ suspended: false, unpaid: [{ failure: null }] });
  gate.open();
  await until(async () => (await payer.org.invoices.get(id)).status === "paid");
  expect(totalOf(payer)).toMatchObject({ received: 1000 });
  expect(await payer.org.paymentAttempts.list().toArray()).toMatchObject([{ status: "succeeded" }]);
});

test.each([
  [
    "swapped secrets",
    { SECRET_KEY: secret, WEBHOOK_SECRET: key },
    /SECRET_KEY is a webhook's secret.*WEBHOOK_SECRET is an API key/s,
  ],
  ["a key with no webhook secret", { WEBHOOK_SECRET: undefined }, /^APPYARD_STRIPE_WEBHOOK_SECRET must be set/],
])("the start ends at %s, names the setting, and quotes neither", async (_, wrong, message) => {
  const changed = Object.entries(wrong).map(([name, value]) => [`APPYARD_STRIPE_${name}`, value]);
  const { code, stdout, stderr } = await runAppyard(["serve"], {
    ...env,
    PORT: "0",
    ...stripe.settings,
    ...Object.fromEntries(changed),
  });
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
  for (const each of [key, secret]) expect(stdout + stderr).not.toContain(each);
});
