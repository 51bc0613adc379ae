// What an invoice makes of its charges, its org's tax and its org's credits.
import { endOf, exact, least, sum } from "./numbers.js";

const taxOn = (minorUnits, percent) => exact(minorUnits).times(exact(percent)).over(exact(100));

export const isLive = ({ status }) => status !== "void";

/** What the invoices that are not void have left of a credit. */
export const remainingOf = (credit, invoices) =>
  credit.minorUnits -
  sum(
    invoices.filter(isLive).flatMap(({ uses }) => uses.filter((use) => use.credit === credit)),
    (use) => use.minorUnits,
  );

/** `mostFor` says how much the credits of this kind may give in all, for charges of a given sum. */
function spend(kind, { charges, credits, invoices }, mostFor, reach) {
  const all = sum(charges, ({ minorUnits }) => minorUnits);
  const usable = credits
    .filter((credit) => credit.kind === kind && !credit.isRevoked && remainingOf(credit, invoices) > 0n)
    .sort((a, b) => (a.expiresAt === b.expiresAt ? a.createdAt - b.createdAt : a.expiresAt - b.expiresAt));
  const uses = [];
  for (const credit of usable) {
    const inTime = charges.filter(({ createdAt, period }) => Math.min(createdAt, endOf(period)) <= credit.expiresAt);
    const given = sum(uses, (use) => use.minorUnits);
    const unexpired = least(remainingOf(credit, invoices), mostFor(all) - given);
    const minorUnits = least(unexpired, mostFor(sum(inTime, (charge) => charge.minorUnits)) - given);
    if (minorUnits < unexpired)
      reach(minorUnits > 0n ? "a credit cut short by its expiry" : "a credit that came too late");
    if (minorUnits <= 0n) continue;
    reach(`${kind} credit used`);
    if (uses.some((use) => use.credit.createdAt > credit.createdAt)) reach("a newer credit used first");
    if (credit.note) reach("a credit note's credit used");
    if (invoices.some((old) => !isLive(old) && old.uses.some((use) => use.credit === credit)))
      reach("credit used again after a void");
    uses.push({ credit, minorUnits });
  }
  return uses;
}

/** Had the correction been known, the promotional credit would still have gone first, as far as anything was left to pay. */
function promotionalToReturn({ charges, own }, takenBack) {
  const [from] = charges.flatMap(({ minorUnits, period }) => (minorUnits < 0n ? period : [])).sort();
  const corrected = own.filter((invoice) => isLive(invoice) && invoice.period >= from);
  const used = sum(corrected, ({ promotional }) => promotional);
  const stillNeeded = sum(corrected, ({ subtotal }) => subtotal) - takenBack;
  if (used <= 0n || stillNeeded >= used) return 0n;
  return least(least(used, used - stillNeeded), takenBack);
}

/** The charges, the credits and the `own` invoices are of one org and currency. `invoices` are those issued so far. */
export function invoiceOf(books, taxPercent, reach) {
  const subtotal = sum(books.charges, ({ minorUnits }) => minorUnits);
  const given = (uses) => sum(uses, ({ minorUnits }) => minorUnits);
  const taxed = (minorUnits) => minorUnits + taxOn(minorUnits, taxPercent).rounded();

  const before = subtotal > 0n ? spend("promotional", books, (charges) => charges, reach) : [];
  const promotional = subtotal < 0n ? -promotionalToReturn(books, -subtotal) : given(before);
  const tax = taxOn(subtotal - promotional, taxPercent).rounded();
  const after = subtotal > 0n ? spend("prepaid", books, (charges) => taxed(charges - promotional), reach) : [];
  const prepaid = given(after);
  const due = subtotal - promotional + tax - prepaid;

  if (subtotal < 0n && tax < 0n) reach("a credit note with tax");
  if (subtotal > 0n && due === 0n) reach("an invoice paid by credit");
  if (promotional > 0n && tax > 0n) reach("tax after promotional credit");
  return { subtotal, promotional, tax, prepaid, due, uses: [...before, ...after] };
}
