// Server processes that collect on one PostgreSQL. test/postgres/collection-model kills servers at far more places, but
// has one connection, so no lock is contended and no transaction is cut short.
import { openTransaction } from "../../support/database.js";
import { times } from "../../support/expectations.js";
import { eventually } from "../../support/processes.js";
import { checkOut } from "../../support/stripe.js";
import { collectingProcesses, newGate } from "./processes.js";

const { stripe, env, query, start, hurry, withCard, totalOf } = await collectingProcesses();
// The clerk has no key, so it issues invoices and charges none.
const [clerk, first] = await Promise.all([start("clerk", {}), start("first")]);
const { invoices } = clerk.admin.admin;
const isPaid = async ({ id }) => (await invoices.get(id)).status === "paid";
let replicas;

test("a replica is killed before and after each call and within a commit, and its calls arrive once others have finished", async () => {
  const CALLS = ["payment_intents.create", "payment_intents.confirm"];
  const places = [...CALLS.flatMap((call) => [`before ${call}`, `after ${call}`]), "within the commit"];
  const payers = await times(places.length, () => withCard(clerk, first));
  const refunded = await withCard(clerk, first);
  const topUp = await first.admin
    .org(refunded.orgId)
    .checkouts.create({ purpose: "top_up", amount: "50", currency: "EUR" });
  await checkOut(topUp.url);
  await first.admin.org(refunded.orgId).checkouts.get(topUp.id);
  await first.stop();
  const bills = await Promise.all(payers.map((payer) => payer.invoiceOf("20")));

  const gate = newGate();
  const holdAt =
    (when) =>
    ({ name, id, params }) => {
      const customer = params.customer ?? stripe.all("payment_intent").find((intent) => intent.id === id)?.customer;
      const place = places[payers.findIndex(({ stripeId }) => stripeId === customer)];
      if ([place, "after refunds.create"].includes(`${when} ${name}`)) return gate.wait();
    };
  Object.assign(stripe.faults, { before: holdAt("before"), after: holdAt("after") });
  const holder = await openTransaction(env.DATABASE_URL);
  await holder.query("SELECT pg_advisory_lock(21)");
  await query(`
    CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      IF current_setting('application_name') = 'doomed' THEN
        PERFORM set_config('application_name', 'stalled', false);
        WHILE NOT pg_try_advisory_xact_lock_shared(21) LOOP PERFORM pg_sleep(0.02); END LOOP;
      END IF;
      RETURN NULL;
    END $$;
    CREATE TRIGGER stall AFTER INSERT ON payments EXECUTE FUNCTION stall()`);
  const doomed = await start("doomed");
  await eventually(() => gate.waiting === 4);
  await eventually(async () => (await query("SELECT FROM pg_stat_activity WHERE application_name = 'stalled'"))[0]);
  const refund = (server) =>
    server.admin.admin.paymentAttempts.refund(
      topUp.attempt_id,
      { amount: "5", reason: "Unused" },
      { idempotencyKey: "once" },
    );
  const unanswered = refund(doomed).catch(({ name }) => name);
  await eventually(() => gate.waiting === 5);

  expect(await doomed.stop("SIGKILL")).toMatchObject({ signal: "SIGKILL" });
  expect(await unanswered).toBe("AppyardConnectionError");
  await holder.query("SELECT pg_advisory_unlock(21)");
  expect(await Promise.all(bills.map(isPaid))).not.toContain(true);
  Object.assign(stripe.faults, { before: undefined, after: undefined });
  stripe.forgetKeys();
  replicas = await Promise.all(["one", "other"].map((name) => start(name)));
  await refund(replicas[0]);
  await hurry();
  for (const bill of bills) await eventually(() => isPaid(bill));
  const attempt = () => refunded.org.paymentAttempts.get(topUp.attempt_id);
  await eventually(async () => (await attempt()).refunds[0].status === "succeeded");

  let arrived = 0;
  stripe.faults.after = ({ name }) => void (arrived += CALLS.includes(name));
  stripe.forgetKeys();
  gate.open();
  await eventually(() => arrived >= 2);
  stripe.faults.after = undefined;
  for (const [at, payer] of payers.entries()) {
    expect(totalOf(payer)).toMatchObject({ received: 2000 });
    expect((await invoices.get(bills[at].id)).payments).toMatchObject([{ method: "stripe", amount: "20.00" }]);
    expect(await payer.org.paymentAttempts.list().toArray()).toMatchObject([{ amount_received: "20.00" }]);
  }
  expect(totalOf(refunded)).toMatchObject({ refunded: 500 });
  expect(await attempt()).toMatchObject({ amount_refunded: "5.00" });
  expect(await refunded.org.credits.list().toArray()).toMatchObject([{ remaining: "45.00" }]);
});

test("charges, checkouts, transfers and webhooks race on two replicas, of which one is killed, and each invoice is paid once", async () => {
  const [one, other] = replicas;
  const payers = await times(2, () => withCard(clerk, one));
  const toBoth = setInterval(() => {
    for (const event of stripe.webhooks.outbox.splice(0).reverse())
      for (const { url } of replicas) void stripe.webhooks.send(event, `${url}/api/v1/stripe/webhook`);
  }, 20);
  const outcomes = new Set();
  const outcomeOf = (call) =>
    call.then(
      () => "ok",
      (error) => error.code ?? error.name,
    );
  const bills = [];
  await Promise.all(
    payers.map(async ({ orgId, invoiceOf }, at) => {
      for (let round = 0; round < 3; round++) {
        if (at === 0 && round === 2)
          stripe.faults.after = async ({ name }) =>
            void (name === "payment_intents.confirm" && (await other.stop("SIGKILL")));
        const { id } = await invoiceOf("10");
        bills.push({ id });
        const byHand = async ({ admin }) =>
          checkOut((await admin.org(orgId).checkouts.create({ purpose: "invoice", invoice_id: id })).url);
        const races = replicas.flatMap((replica) => [
          replica.admin.admin.invoices.charge(id),
          ...(round < 2 ? [replica.admin.admin.invoices.recordPayment(id, { amount: "3" }), byHand(replica)] : []),
        ]);
        for (const outcome of await Promise.all(races.map(outcomeOf))) outcomes.add(outcome);
      }
    }),
  );
  expect(await other.exited).toMatchObject({ signal: "SIGKILL" });
  await eventually(async () => (await hurry(), !(await Promise.all(bills.map(isPaid))).includes(false)), "all paid", {
    pauseMs: 200,
  });
  clearInterval(toBoth);

  const EXPECTED = ["ok", "payment_in_progress", "invalid_state", "stripe_failed", "AppyardConnectionError"];
  expect(EXPECTED).toEqual(expect.arrayContaining([...outcomes]));
  for (const payer of payers) {
    const own = await payer.org.invoices.list().toArray();
    const payments = (await Promise.all(own.map(({ id }) => invoices.get(id)))).flatMap((invoice) => invoice.payments);
    const throughStripe = payments.filter(({ method }) => method === "stripe");
    expect(totalOf(payer).received).toBe(throughStripe.reduce((cents, { amount }) => cents + amount * 100, 0));
    expect(await payer.org.credits.list().toArray()).toEqual([]);
  }
  expect(one.output.stdout.match(/.*"level":"error".*/g)).toBeNull();
});
