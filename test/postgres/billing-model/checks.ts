// Compares what the API shows with the model.
import { monthFor } from "./model/charges.js";
import { invoiceOf, isLive, remainingOf } from "./model/invoices.js";
import {
  amountOf,
  endOf,
  exact,
  groupBy,
  inMinorUnits,
  isoOf,
  least,
  minorUnitsOf,
  nextPeriod,
  periodAt,
  sum,
  total,
} from "./model/numbers.js";
import { BEGINNING, CURRENCIES, INVOICING_FROM } from "./world.js";

const PAGE = { limit: 500 };
const CLOSES_AFTER_MS = 600_000;

export function periodsUpTo(last) {
  const periods = [];
  for (let period = periodAt(BEGINNING); period <= last; period = nextPeriod(period)) periods.push(period);
  return periods;
}

/** Sums of 0 are left out. */
const sumsBy = (items, keyOf) =>
  Object.fromEntries(
    groupBy(items, keyOf)
      .map((group) => [keyOf(group[0]), sum(group, ({ minorUnits }) => minorUnits)])
      .filter(([, minorUnits]) => minorUnits !== 0n)
      .map(([key, minorUnits]) => [key, String(minorUnits)]),
  );

/** An invoice that is issued now has the present millisecond too, and so a report that was made in it. */
export const invoicedThrough = ({ server }) => server.now() + 1;

const modelOf = (world, org, period, through = world.server.now()) =>
  monthFor(world, org, period, through, world.reach);

/** An org's ledger entries and fees. */
export async function chargesOf({ server }, org) {
  const { usage } = server.admin.org(org.id);
  const rows = [
    ...(await usage.listLedgerEntries(PAGE).toArray()),
    ...(await usage.listSubscriptionCharges(PAGE).toArray()),
  ];
  return rows.map((row) => ({
    ...row,
    minorUnits: minorUnitsOf(row.amount, row.currency),
    createdAt: Date.parse(row.created_at),
  }));
}

export const isCentrals = ({ app_slug }) => app_slug === "centrals";
export const isToBeInvoiced = (charge) => charge.period >= INVOICING_FROM && !isCentrals(charge);
const holdersOf = ({ invoices }, { id }) => invoices.filter((each) => isLive(each) && each.chargeIds.has(id));

/** Each of the periods must have been posted to its end, or up to `through`, which is now by default. Resolves to the org's charges. */
export async function checkCharges(world, org, periods, through) {
  const charges = await chargesOf(world, org);
  const posted = charges.filter(({ period, kind }) => periods.includes(period) && kind !== "adjustment");
  const modelled = periods.flatMap((period) => modelOf(world, org, period, through).charges);
  expect(
    sumsBy(posted, (row) =>
      [
        row.period,
        row.project_id,
        row.app_slug,
        row.app_instance_id ?? row.plan,
        row.subscription_id,
        row.currency,
      ].join(" "),
    ),
  ).toEqual(
    sumsBy(modelled, ({ period, project, app, instance, plan, subscription, currency }) =>
      [period, project.id, app.slug, instance?.id ?? plan.key, subscription?.id, currency].join(" "),
    ),
  );
  const adjusted = ({ id, period, app_instance_id, currency }) => [id, period, app_instance_id, currency].join(" ");
  expect(
    sumsBy(
      charges.filter(({ kind }) => kind === "adjustment"),
      adjusted,
    ),
  ).toEqual(
    sumsBy(
      world.adjustments.filter(({ org_id }) => org_id === org.id),
      adjusted,
    ),
  );
  expect(charges.filter((row) => row.billed_by && (row.billed_by === "central") !== isCentrals(row))).toEqual([]);
  for (const row of posted) {
    if (isCentrals(row) && row.period >= INVOICING_FROM) world.reach("a charge that central bills");
    if (row.period < INVOICING_FROM) world.reach("a charge before invoicing began");
    if (row.kind === "correction" && row.createdAt > endOf(row.period) + CLOSES_AFTER_MS)
      world.reach(`a closed month corrected ${row.minorUnits < 0n ? "down" : "up"}`);
  }
  return charges;
}

export function checkWhoHasCharges(world, charges) {
  expect(charges.map(({ id, invoice_id }) => [id, ...(invoice_id ? [invoice_id] : [])])).toEqual(
    charges.map((charge) => [charge.id, ...holdersOf(world, charge).map(({ id }) => id)]),
  );
}

const isWithin = (a, b, margin) => a.minus(b).max(b.minus(a)).compare(margin) <= 0;

/** With all that it had been billed before, an org has now been billed the quantities that it used, at their prices. */
function checkQuantities(world, { org, currency, period: last }) {
  const periods = periodsUpTo(last).filter((period) => period >= INVOICING_FROM);
  const lines = world.invoices
    .filter((each) => isLive(each) && each.org === org && each.currency === currency)
    .flatMap(({ issued }) => issued.lines)
    .filter(({ kind, period }) => kind !== "adjustment" && period <= last)
    .map((line) => ({
      line,
      key: [line.period, line.app_instance_id ?? line.project_id + line.app_slug, line.plan, line.unit].join(" "),
    }));
  const used = periods
    .flatMap((period) => modelOf(world, org, period, invoicedThrough(world)).charges)
    .filter((charge) => charge.currency === currency && charge.app !== world.apps.centrals)
    .flatMap(({ period, instance, project, app, plan, quantities, minorUnits }) =>
      quantities.map(({ unit, quantity }) => ({
        key: [period, instance?.id ?? project.id + app.slug, plan?.key, unit].join(" "),
        quantity,
        isFree: minorUnits === 0n,
      })),
    );
  const wrong = groupBy([...lines, ...used], ({ key }) => key).flatMap((group) => {
    const own = group.flatMap(({ line }) => line ?? []);
    // What costs nothing need not have a line.
    const [fewest, most] = [group.filter(({ isFree }) => !isFree), group].map((some) =>
      total(some.flatMap(({ quantity }) => quantity ?? [])),
    );
    const billed = total(own.map((line) => exact(line.quantity)));
    const cost = total(
      own.map((line) =>
        exact(line.quantity)
          .times(exact(line.unit_price))
          .over(exact(line.per ?? 1)),
      ),
    );
    const amount = exact(sum(own, (line) => minorUnitsOf(line.amount, currency)));
    // Each line's quantity is rounded to 6 places, and its amount to a minor unit.
    const isRight =
      isWithin(billed, billed.max(fewest).min(most), exact(own.length).times(exact("0.000001"))) &&
      isWithin(amount, inMinorUnits(cost, currency), exact(own.length + 1));
    return isRight ? [] : [{ key: group[0].key, used: Number(most.top) / Number(most.bottom), own }];
  });
  expect(wrong).toEqual([]);
}

function checkLines({ lines, line_count, subtotal, currency }, charges) {
  const keyOf = (row) =>
    [row.period, row.project_id, row.app_slug, row.app_instance_id ?? row.plan, row.kind === "adjustment"].join(" ");
  const amounts = lines.map((line) => ({ ...line, minorUnits: minorUnitsOf(line.amount, currency) }));
  expect(lines).toHaveLength(line_count);
  expect(
    amountOf(
      sum(amounts, ({ minorUnits }) => minorUnits),
      currency,
    ),
  ).toBe(subtotal);
  expect(sumsBy(amounts, keyOf)).toEqual(sumsBy(charges, keyOf));
}

/** What may change on an invoice, as the model has it. */
export function stateOf({ status, due, payments, currency }) {
  const paid = sum(
    payments.filter(({ isReversed }) => !isReversed),
    ({ minorUnits }) => minorUnits,
  );
  const remaining = status === "void" || due < 0n ? 0n : due - paid;
  return { status, amount_paid: amountOf(paid, currency), amount_remaining: amountOf(remaining, currency) };
}

async function adoptCreditOf(world, note) {
  const { org, currency, due, promotional } = note;
  const credits = await world.server.admin.org(org.id).credits.list(PAGE).toArray();
  const given = credits.filter(({ credit_note_id }) => credit_note_id === note.id);
  const owed = Object.entries({ promotional: -promotional, prepaid: -due }).filter(([, minorUnits]) => minorUnits > 0n);
  expect(given.reverse()).toMatchObject(
    owed.map(([kind, minorUnits]) => ({ kind, currency, amount: amountOf(minorUnits, currency), expires_at: null })),
  );
  const times = { createdAt: world.server.now(), expiresAt: Infinity };
  for (const [at, [kind, minorUnits]] of owed.entries())
    world.credits.push({ id: given[at].id, org, currency, kind, minorUnits, note, ...times });
}

/** `issued` is what an org has just been sent for a period. The model takes each invoice that it agrees with. */
export async function checkIssued(world, org, period, allCharges, issued) {
  const due = allCharges.filter(
    (each) => isToBeInvoiced(each) && each.period <= period && holdersOf(world, each).length === 0,
  );
  expect(issued.map(({ currency }) => currency).sort()).toEqual(
    [...new Set(due.map(({ currency }) => currency))].sort(),
  );
  for (const actual of issued) {
    const { id, currency } = actual;
    const charges = due.filter((each) => each.currency === currency);
    const credits = world.credits.filter((each) => each.org === org && each.currency === currency);
    const own = world.invoices.filter((each) => each.org === org && each.currency === currency);
    const figures = invoiceOf({ charges, credits, own, invoices: world.invoices }, org.taxPercent, world.reach);
    const chargeIds = new Set(charges.map((each) => each.id));
    const status = figures.due > 0n ? "open" : "paid";
    const invoice = { id, org, period, currency, ...figures, status, chargeIds, payments: [], issued: actual };
    const text = (minorUnits) => amountOf(minorUnits, currency);
    const byId = (uses) => Object.fromEntries(uses.map(({ credit_id, amount }) => [credit_id, amount]));
    expect({ ...actual, tax_percent: Number(actual.tax_percent) }).toMatchObject({
      org_id: org.id,
      period,
      kind: figures.subtotal < 0n ? "credit_note" : "invoice",
      issued_at: isoOf(world.server.now()),
      subtotal: text(figures.subtotal),
      promotional_credit: text(figures.promotional),
      tax_percent: Number(org.taxPercent),
      tax: text(figures.tax),
      prepaid_credit: text(figures.prepaid),
      credit_applied: text(figures.promotional + figures.prepaid),
      amount_due: text(figures.due),
      ...stateOf(invoice),
    });
    expect(byId(actual.credits)).toEqual(
      byId(figures.uses.map(({ credit, minorUnits }) => ({ credit_id: credit.id, amount: text(minorUnits) }))),
    );
    checkLines(actual, charges);

    world.reach(`an invoice in ${currency}`);
    if (charges.some((each) => each.kind === "correction" && each.period < period))
      world.reach("a correction on a later invoice");
    if (world.invoices.some((old) => charges.some((each) => old.chargeIds.has(each.id))))
      world.reach("a void invoice's charges invoiced again");
    world.invoices.push(invoice);
    if (figures.subtotal < 0n) await adoptCreditOf(world, invoice);
    checkQuantities(world, invoice);
  }
}

const FREE_TO_CHANGE = ["status", "amount_paid", "amount_remaining", "paid_at", "voided_at", "payments"];

/** `shown` is an invoice or its summary. */
export function checkUnchanged(invoice, shown) {
  const fixed = Object.keys(shown).filter((name) => !FREE_TO_CHANGE.includes(name));
  expect(shown).toEqual({
    ...shown,
    ...Object.fromEntries(fixed.map((name) => [name, invoice.issued[name]])),
    ...stateOf(invoice),
  });
}

export async function checkCredits(world, org) {
  const shown = await world.server.admin.org(org.id).credits.list(PAGE).toArray();
  const own = world.credits.filter((credit) => credit.org === org);
  expect(shown.map(({ id }) => id).sort()).toEqual(own.map(({ id }) => id).sort());
  for (const credit of own) {
    const remaining = remainingOf(credit, world.invoices);
    expect(remaining >= 0n).toBe(true);
    expect(shown.find(({ id }) => id === credit.id)).toMatchObject(
      credit.isRevoked ? { status: "revoked" } : { remaining: amountOf(remaining, credit.currency) },
    );
  }
}

export const periodsToClose = ({ server, closedPeriods }) =>
  periodsUpTo(periodAt(server.now())).filter(
    (period) => !closedPeriods.includes(period) && endOf(period) + CLOSES_AFTER_MS <= server.now(),
  );

/** Lets the server's tasks run. They must close the periods that are due, and invoice those and nothing else. */
export async function runTasks(world) {
  const { server, orgs, invoices, closedPeriods } = world;
  const closing = periodsToClose(world);
  await server.runTasks();
  if (closing.length === 0) return;
  if (closing.length > 1) world.reach("two months closed at once");
  closedPeriods.push(...closing);
  for (const period of closing)
    expect(await server.admin.admin.billing.getPeriod(period)).toMatchObject({ closed: true, posting: false });

  const fresh = [];
  for (const { id } of await server.admin.admin.invoices.list(PAGE).toArray())
    if (!invoices.some((known) => known.id === id)) fresh.push(await server.admin.admin.invoices.get(id));
  if (fresh.length > 0) world.reach("an invoice at a close");
  for (const org of orgs) {
    const charges = await checkCharges(world, org, closedPeriods);
    for (const period of closing)
      await checkIssued(
        world,
        org,
        period,
        charges,
        fresh.filter((each) => each.org_id === org.id && each.period === period),
      );
    checkWhoHasCharges(world, charges);
    await checkCredits(world, org);
  }
  await checkNumbers(world);
}

async function checkNumbers({ server, invoices }) {
  const shown = (await server.admin.admin.invoices.list(PAGE).toArray()).sort((a, b) => a.number - b.number);
  expect(shown.map(({ number }) => number)).toEqual(invoices.map((_, index) => index + 1));
  expect(shown.map(({ issued_at }) => issued_at)).toEqual(invoices.map(({ issued }) => issued.issued_at));
  for (const invoice of invoices) checkUnchanged(invoice, shown[invoice.issued.number - 1]);
}

async function checkSummaries(world, period, allCharges) {
  const { admin } = world.server;
  const allUsage = world.orgs.flatMap((org) => modelOf(world, org, period).usage);
  const levels = [
    [admin.admin, "org", world.projects],
    [admin.admin, "instance", world.projects],
    ...world.orgs.map((org) => [admin.org(org.id), "project", world.projects.filter((each) => each.org === org)]),
    ...world.projects.map((project) => [admin.project(project.id), "app", [project]]),
  ];
  for (const [level, group_by, projects] of levels) {
    const column = { org: "org_id", project: "project_id", app: "app_slug", instance: "app_instance_id" }[group_by];
    const charges = allCharges.filter(
      (each) => each.period === period && projects.some(({ id }) => id === each.project_id),
    );
    const { total: whole, items } = await level.usage.getSummary({ period, group_by, ...PAGE });
    const moneyOf = ({ key, charges: sums }) =>
      sums.map(({ amount, currency }) => ({ key, currency, minorUnits: minorUnitsOf(amount, currency) }));
    expect(sumsBy(moneyOf(whole), ({ currency }) => currency)).toEqual(sumsBy(charges, ({ currency }) => currency));
    expect(sumsBy(items.flatMap(moneyOf), ({ key, currency }) => `${key} ${currency}`)).toEqual(
      sumsBy(
        charges.filter((each) => each[column]),
        (each) => `${each[column]} ${each.currency}`,
      ),
    );
    const millionths = ({ unit, quantity }) => ({ unit, minorUnits: quantity.times(exact(1e6)).rounded() });
    expect(
      sumsBy(
        whole.usage.map(({ unit, quantity }) => millionths({ unit, quantity: exact(quantity) })),
        ({ unit }) => unit,
      ),
    ).toEqual(
      sumsBy(
        allUsage.filter(({ instance }) => projects.includes(instance.project)).map(millionths),
        ({ unit }) => unit,
      ),
    );
  }
}

async function checkRevenue({ server, invoices }) {
  const { periods, owed } = await server.admin.admin.billing.getRevenue({ months: 60 });
  const sumOf = (group, valueOf) => amountOf(sum(group, valueOf), group[0].currency);
  const stated = (name) => (invoice) => minorUnitsOf(stateOf(invoice)[name], invoice.currency);
  const inOrder = (rows) => rows.sort((a, b) => `${a.period}${a.currency}`.localeCompare(`${b.period}${b.currency}`));
  expect(inOrder(periods)).toMatchObject(
    inOrder(
      groupBy(invoices.filter(isLive), ({ period, currency }) => period + currency).map((group) => ({
        period: group[0].period,
        currency: group[0].currency,
        invoices: group.length,
        revenue: sumOf(group, ({ subtotal, promotional }) => subtotal - promotional),
        tax: sumOf(group, ({ tax }) => tax),
        // A credit note is paid back as credit, which counts again when it is used.
        paid: sumOf(group, (invoice) => stated("amount_paid")(invoice) + invoice.prepaid + least(invoice.due, 0n)),
        written_off: sumOf(group, (invoice) =>
          invoice.status === "uncollectible" ? stated("amount_remaining")(invoice) : 0n,
        ),
      })),
    ),
  );
  expect(inOrder(owed)).toMatchObject(
    CURRENCIES.map((currency) => invoices.filter((each) => each.status === "open" && each.currency === currency))
      .filter((group) => group.length > 0)
      .map((group) => ({
        currency: group[0].currency,
        invoices: group.length,
        amount: sumOf(group, stated("amount_remaining")),
      })),
  );
}

/** For the moment after a close, when all that is to be invoiced up to it has been. */
export async function checkTheEnd(world) {
  const { server, orgs, invoices, closedPeriods } = world;
  const charges = [];
  for (const org of orgs) charges.push(...(await checkCharges(world, org, closedPeriods)));
  checkWhoHasCharges(world, charges);
  const closed = charges.filter(({ period }) => closedPeriods.includes(period));
  expect(closed.filter((charge) => holdersOf(world, charge).length !== Number(isToBeInvoiced(charge)))).toEqual([]);
  for (const invoice of invoices)
    checkUnchanged(invoice, await server.admin.org(invoice.org.id).invoices.get(invoice.id));
  for (const period of closedPeriods) await checkSummaries(world, period, charges);
  await checkRevenue(world);
  expect(server.loggedErrors()).toBe("");
}
