// What must hold once the faults have stopped and the servers have had time. Stripe's side comes from the stand-in's
// state, and Appyard's from its API.
import { CURRENCIES, fromStripe, sum, total, unitsOf } from "./money.js";
import { isCustomerOf, paymentsAtStripe } from "./truth.js";

const names = (attempt, invoice) => attempt.invoices.some(({ invoice_id }) => invoice_id === invoice.id);
const transfersOf = (invoices) =>
  total(
    invoices.flatMap(({ payments = [] }) => payments.filter(({ method }) => method === "manual")),
    "amount",
  );

function checkAllRecorded({ attempts, payments }) {
  const byIntent = (a, b) => a.intent.localeCompare(b.intent);
  const atStripe = payments
    .filter(({ status }) => status === "succeeded" || status === "processing")
    .map(({ id, status, received, refunded, disputed }) => ({ intent: id, status, received, refunded, disputed }));
  const recorded = attempts
    .filter(({ status }) => status === "succeeded" || status === "processing")
    .map(({ payment_intent_id, status, amount_received, amount_refunded, amount_disputed }) => ({
      ...{ intent: payment_intent_id, status, received: unitsOf(amount_received) },
      ...{ refunded: unitsOf(amount_refunded), disputed: unitsOf(amount_disputed) },
    }));
  expect({ recorded: recorded.sort(byIntent) }).toEqual({ recorded: atStripe.sort(byIntent) });
}

/** Invoices that have shared a payment are judged together, since nothing says which of them a dispute is about. */
function groupsOf(invoices, paid) {
  let groups = invoices.map((invoice) => [invoice]);
  for (const attempt of paid) {
    const isNamed = (group) => group.some((invoice) => names(attempt, invoice));
    groups = [groups.filter(isNamed).flat(), ...groups.filter((group) => !isNamed(group))];
  }
  return groups.filter((group) => group.length > 0);
}

/** No more is taken for an invoice than is due. Only what a dispute has taken back may be asked for again. */
function checkNoneTwice(world, { invoices, attempts, payments }, { step, least }) {
  const paid = attempts.filter(({ status }) => status === "succeeded");
  for (const group of groupsOf(invoices, paid)) {
    const own = paid.filter((attempt) => group.some((invoice) => names(attempt, invoice)));
    const taken = own.map(({ payment_intent_id, kind }) => {
      const { received, everDisputed } = payments.find(({ id }) => id === payment_intent_id);
      // An amount is rounded up to Stripe's step, and a payment by hand to its minimum.
      const rounding = kind === "invoice" && received <= least ? received - 1 : step - 1;
      return Math.max(received - everDisputed - rounding, 0);
    });
    const due = total(
      group.filter(({ status }) => status !== "void"),
      "amount_due",
    );
    if (sum(taken, Number) + transfersOf(group) > due)
      throw new Error(
        `${group.map(({ reference }) => reference)} was charged twice: ${taken.join(" and ")} for ${due}.`,
      );
    if (own.length > 1) world.meet("an invoice paid again after a dispute");
  }
}

/** Stripe has no way to make a refund in two steps, so a call for one that outlives its key makes a second. */
function checkNoRefundTwice({ refundedTooLate }, { payments }) {
  for (const { id, refunds } of payments) {
    const asked = refunds.flatMap(({ metadata }) => (Object.keys(metadata).length > 0 ? JSON.stringify(metadata) : []));
    if (!refundedTooLate.has(id)) expect({ refunds: asked }).toEqual({ refunds: [...new Set(asked)] });
  }
}

/** Every unit that Stripe holds has paid an invoice or is credit. No other credit is given in a life. */
function checkTotals(world, { invoices, attempts, credits, shortfall }, held) {
  const standing = invoices.filter(({ status }) => status !== "void");
  const refunds = attempts.flatMap(({ refunds }) => refunds).filter(({ status }) => status !== "failed");
  const books = {
    paidOnInvoices: total(invoices, "amount_paid") - transfersOf(invoices),
    creditSpent: total(standing, "prepaid_credit"),
    creditLeft: total(credits, "remaining"),
    shortfall: -total(shortfall, "amount"),
    refundedBeyondCredit: total(refunds, "from_credit") - total(refunds, "amount"),
  };
  expect({ ...books, held: sum(Object.values(books), Number) }).toEqual({ ...books, held });
  for (const [name, units] of Object.entries(books)) if (units !== 0) world.meet(`books with ${name}`);
}

/** Of an org whose card always pays, nothing is left but what Stripe would not take. */
function checkCollected(org, { invoices, attempts }, { least }) {
  if (org.isManual) expect(attempts.filter(({ kind }) => kind === "saved_method")).toEqual([]);
  if (!org.isFaithful) return;
  expect(attempts.filter(({ status }) => status === "failed")).toEqual([]);
  const open = invoices.filter(({ status }) => status === "open");
  if (total(open, "amount_remaining") >= least) expect({ uncollected: open }).toEqual({ uncollected: [] });
}

function meetCases({ meet }, { attempts }, currency) {
  for (const { kind, status, failure, invoices, credit_id } of attempts) {
    meet(`${kind} ${status}`);
    if (failure) meet(`a failure: ${failure.code}`);
    if (status !== "succeeded" || kind !== "saved_method") continue;
    meet(`a charge in ${currency}`);
    if (invoices.length > 1) meet("a small invoice carried forward");
    if (credit_id) meet("a surplus kept as credit");
  }
}

async function checkOrg(world, org, allPayments) {
  const { api } = org;
  const standing = await api.collection.get();
  const invoices = [];
  // Only an invoice that is read alone has its payments.
  for await (const each of api.invoices.list())
    invoices.push(world.transferredTo.has(each.id) ? await api.invoices.get(each.id) : each);
  const rows = {
    invoices,
    attempts: await api.paymentAttempts.list().toArray(),
    credits: await api.credits.list().toArray(),
    payments: allPayments.filter(({ isOf }) => isOf(org)),
    shortfall: standing.shortfall,
  };
  const totals = world.stripe.totals().filter(({ customer }) => isCustomerOf(world, org, customer));
  for (const [currency, rules] of Object.entries(CURRENCIES)) {
    const isIn = (row) => row.currency.toUpperCase() === currency;
    const own = Object.fromEntries(Object.entries(rows).map(([name, list]) => [name, list.filter(isIn)]));
    checkAllRecorded(own);
    checkNoneTwice(world, own, rules);
    checkNoRefundTwice(world, own);
    checkTotals(
      world,
      own,
      fromStripe(
        sum(totals.filter(isIn), ({ held }) => held),
        currency,
      ),
    );
    checkCollected(org, own, rules);
    meetCases(world, own, currency);
  }
  expect({ unfinished: rows.attempts.filter(({ status }) => status === "pending") }).toEqual({ unfinished: [] });
  if (standing.unpaid.length + standing.shortfall.length === 0) expect(standing).toMatchObject({ suspended: false });
  if (standing.payment_method) org.lackedMethodUntil = Math.min(org.lackedMethodUntil, world.server.now());
}

export async function checkAtRest(world) {
  const payments = paymentsAtStripe(world);
  for (const org of world.orgs) {
    world.tell(`checking ${org.name}`);
    await checkOrg(world, org, payments);
  }
}

/** Long after the last grace, whoever owes what Stripe could take is suspended, and each payment has been told of once. */
export async function checkTheEnd({ orgs, server }) {
  for (const { name, api, isManual } of orgs) {
    const { unpaid, shortfall, suspended } = await api.collection.get();
    const owes = shortfall.length > 0 || unpaid.some(({ below_minimum }) => !below_minimum);
    expect({ name, unpaid, suspended }).toEqual({ name, unpaid, suspended: owes && !isManual });
  }
  const { events, paymentAttempts } = server.admin.admin;
  const told = await events.list({ event_type: ["apps.payment.succeeded"] }).toArray();
  const paid = await paymentAttempts.list({ status: "succeeded" }).toArray();
  expect(told.map(({ payload }) => payload.attempt_id).sort()).toEqual(paid.map(({ id }) => id).sort());
}
