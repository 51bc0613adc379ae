// Leaving with collection on, against the stand-in for Stripe.
import { openTransaction } from "../../../support/database.js";
import { refusalOf } from "../../../support/expectations.js";
import { monthAt, newCustomer } from "../../../support/invoicing.js";
import { leaving } from "../../../support/off-boarding.js";
import { ownServer } from "../../../support/own-server.js";
import { eventually } from "../../../support/processes.js";
import { checkOut, startStripe } from "../../../support/stripe.js";
import { playOperator } from "../../../support/tenant.js";

const stripe = await startStripe();
const server = await ownServer({ APPYARD_INVOICING_FROM: monthAt(0), APPYARD_SIGN_UP: "open", ...stripe.settings });
stripe.sendWebhooksTo(server);

/** A customer who has used that much, and whose instance is gone. */
async function owing(cents, method) {
  const customer = await newCustomer(server, { price: "0.01" });
  const steps = await leaving(customer);
  const { org, offBoarding, start } = steps;
  async function complete(request, how) {
    const { id, url } = await org.checkouts.create(request);
    await checkOut(url, how);
    await org.checkouts.get(id);
  }
  const save = (how) => complete({ purpose: "payment_method", currency: "EUR" }, how);
  if (method) await save(method);
  await customer.use(String(cents));
  await customer.project.instances.delete(customer.instanceId);
  await playOperator(customer.operator);
  return {
    ...{ ...customer, ...steps, complete, save },
    leave: () => start().then(() => offBoarding.get({ wait: 30 })),
    hasLeft: () => eventually(async () => (await offBoarding.get()).status === "completed"),
    invoices: () => org.invoices.list().toArray(),
    taken: () =>
      stripe
        .all("payment_intent")
        .filter((intent) => intent.customer === stripe.customerOf(customer.orgId).id && intent.status === "succeeded")
        .map(({ amount }) => amount),
  };
}

test.concurrent("a card that pays is charged once and then forgotten, and archiving is no way round that", async () => {
  const { org, offBoarding, leave, invoices, taken, orgId } = await owing(1234, "succeeds");
  expect((await refusalOf(org.archive())).code).toBe("unsettled");
  expect(await offBoarding.preview()).toMatchObject({ waits_for_payment: true, balances: [{ last_invoice: "12.34" }] });
  const topUp = await org.checkouts.create({ purpose: "top_up", amount: "5.00", currency: "EUR" });

  expect((await leave()).status).toBe("completed");
  expect([await invoices(), taken()]).toMatchObject([[{ status: "paid", amount_due: "12.34" }], [1234]]);
  expect((await org.checkouts.get(topUp.id)).status).toBe("expired");
  expect((await org.collection.get()).payment_method).toBeNull();
  const { id } = stripe.customerOf(orgId);
  await eventually(() => stripe.all("payment_method").every(({ customer }) => customer !== id));
  expect(await org.export()).toContain('{"type":"payment_attempt"');
});

test.concurrent("a card that declines keeps the org open until another pays", async () => {
  const { org, leave, save, hasLeft, taken, events } = await owing(500, "declines_later");
  const obstacles = [{ kind: "unpaid_invoice", needs_action: true, message: expect.stringMatching(/declined/) }];
  expect(await leave()).toMatchObject({ status: "running", step: "payment", obstacles });
  expect((await refusalOf(org.archive())).code).toBe("unsettled");
  await save("succeeds");
  await hasLeft();
  expect([taken(), await events()]).toEqual([[500], ["started", "blocked", "completed"]]);
});

test.concurrent("with no card, a void invoice is issued again, and paying by hand lets the org go", async () => {
  const { leave, complete, hasLeft, invoices, taken } = await owing(700);
  const { obstacles, invoice_ids } = await leave();
  expect(obstacles).toMatchObject([{ message: expect.stringMatching(/no payment method\. Pay by hand or save a /) }]);
  await server.admin.admin.invoices.void(invoice_ids[0], { reason: "Wrong address" });
  const [, invoice_id] = (await leave()).invoice_ids;
  await complete({ purpose: "invoice", invoice_id }, "succeeds");
  await hasLeft();
  expect([await invoices(), taken()]).toMatchObject([[{ status: "paid" }, { status: "void" }], [700]]);
});

test.concurrent("a write-off lets the org go, and its owner is then in debt", async () => {
  const { leave, hasLeft, owner, offBoarding, project, projectId, slug } = await owing(900, "declines_later");
  await project.installations.install(slug);
  await server.admin.admin.installations.suspend(projectId, slug, { reason: "Abuse" });
  const [invoiceId] = (await leave()).invoice_ids;
  // The suspended app has gone, so the owner could otherwise install it anew.
  expect((await refusalOf(offBoarding.cancel())).code).toBe("insufficient_permissions");
  await server.admin.admin.invoices.writeOff(invoiceId, { reason: "Bankrupt" });
  await hasLeft();
  expect((await owner.client.signUp.check()).refusal).toMatchObject({ code: "org_in_debt" });
});

test.concurrent("what is too small to charge is written off, and is no debt", async () => {
  const { leave, invoices, taken, owner } = await owing(20, "succeeds");
  expect((await leave()).status).toBe("completed");
  expect([await invoices(), taken()]).toMatchObject([[{ status: "uncollectible", amount_due: "0.20" }], []]);
  expect((await owner.client.signUp.check()).refusal).toBeNull();
});

test.concurrent(
  "the archive waits for a colleague's request, and sees an invoice that is voided meanwhile",
  async () => {
    const { start, hasLeft, invoices, orgId } = await owing(30);
    // Beginning a checkout takes this lock, and then the account's.
    const colleague = await openTransaction(server.env.DATABASE_URL);
    const { rows } = await colleague.query(
      "SELECT pg_backend_pid() AS pid FROM organizations WHERE id = $1 FOR SHARE",
      [orgId],
    );
    await start();
    const blocked = `SELECT (SELECT xmax = backend_xid FROM billing_accounts WHERE org_id = $2::uuid) IS TRUE AS has_account
      FROM pg_stat_activity WHERE $1::int = ANY (pg_blocking_pids(pid))`;
    const archiver = await eventually(async () => (await server.sql(blocked, rows[0].pid, orgId))[0]);
    expect(archiver).toEqual({ has_account: false });
    await server.admin.admin.invoices.void((await invoices())[0].id, { reason: "Wrong address" });
    await colleague.query("COMMIT");
    await hasLeft();
    expect(await invoices()).toMatchObject([{ status: "uncollectible", amount_due: "0.30" }, { status: "void" }]);
  },
);

test("an account that is never charged is not told to save a payment method", async () => {
  const { leave, orgId } = await owing(600);
  await server.admin.admin.billing.updateTerms(orgId, { collection: "manual" });
  const [{ message }] = (await leave()).obstacles;
  expect(message).toMatch(/so pay by hand\. A platform role can/);
});

test("while Stripe is down the org stays, and is told why", async () => {
  const { start, offBoarding, until } = await owing(600, "succeeds");
  stripe.faults.condition = "down";
  await start();
  await eventually(async () => (await until("payment_in_progress")).message.includes("cannot use Stripe"));
  expect(await offBoarding.get()).toMatchObject({ status: "running", obstacles: [{ needs_action: false }] });
});
