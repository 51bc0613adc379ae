// One check of one org: charges what is due, reminds where there is nothing to charge, and suspends after the grace.
import { v4 as uuidv4, v7 as uuidv7 } from "uuid";
import { clockNow, type Rows, type Session, sql } from "../../../db/index.js";
import { bySystem, type Origin } from "../../identity/access/index.js";
import { adoptAll } from "./adoption.js";
import { type Agenda, agendaOf, daysAfter, type Debt, earliestOf, totalOf } from "./agenda.js";
import { roundedUp } from "./amounts.js";
import { type Attempt, callOff, originOf, storeAttempt } from "./attempts.js";
import type { ActiveCollector } from "./collector.js";
import { forgetIfDeleted, refreshCustomer } from "./customers.js";
import { announceFailure, dun, reviewDebts, suspend } from "./dunning.js";
import { NO_METHOD } from "./failures.js";
import { Refusal } from "./gateway.js";
import { followAttempt } from "./settle.js";
import { followSetup, UNENDED } from "./setups.js";
import { findCustomer, type OrgStanding, readStanding } from "./standing.js";

const MOST_DISPUTES_READ = 50;

export const followCheckout = (collector: ActiveCollector, { id, purpose }: Rows.Checkout): Promise<void> =>
  purpose === "payment_method" ? followSetup(collector, id) : followAttempt(collector, id);

/** Learns what Stripe knows of the org's payments and the database may not. It throws unless Stripe has answered. */
export async function catchUp(collector: ActiveCollector, origin: Origin, org_id: string): Promise<void> {
  const { db, stripe } = collector;
  const where = { org_id, livemode: stripe.livemode, status: { in: UNENDED } };
  for (const checkout of await db.prisma.checkout.findMany({ where, orderBy: { created_at: "desc" }, take: 5 }))
    await followCheckout(collector, checkout);
  const customer = await findCustomer(collector, db.prisma, org_id);
  if (!customer) return void (await stripe.call((api) => api.customers.list({ limit: 1 })));
  const listed = await stripe.ask((api) => api.paymentIntents.list({ customer: customer.customer_id, limit: 100 }));
  if (!(listed instanceof Refusal)) return adoptAll(collector, listed.data);
  if (!(await forgetIfDeleted(collector, origin, customer))) throw listed;
}

/** An event may not have told yet that a checkout has been paid or a dispute won, and either could spare the org. */
async function readBeforeSuspending(collector: ActiveCollector, { org_id, debts }: OrgStanding): Promise<void> {
  const disputed = await collector.db.prisma.paymentAttempt.findMany({
    where: { org_id, disputed: { gt: 0 }, check_at: { not: null } },
    select: { id: true },
    orderBy: { seq: "asc" },
    take: MOST_DISPUTES_READ,
  });
  const checkouts = debts.flatMap(({ attempt }) => (attempt?.isOpenCheckout ? attempt : []));
  for (const { id } of [...disputed, ...checkouts]) await followAttempt(collector, id);
}

/** Stores an attempt on the saved method. Call it under the account's lock, after `catchUp`. */
export async function beginCharge(
  tx: Session,
  { org_id, customer }: OrgStanding,
  debts: Debt[],
  origin?: Origin,
): Promise<Attempt> {
  const { livemode, customer_id, method_id } = customer as Rows.StripeCustomer;
  const { currency } = debts[0] as Debt;
  const id = uuidv4();
  const attempt = { id, org_id, livemode, kind: "saved_method", currency, customer_id, method_id };
  const [amount, check_at] = [roundedUp(totalOf(debts), currency), await clockNow(tx.prisma)];
  return storeAttempt(tx, origin ?? originOf(id), { ...attempt, amount, check_at }, debts);
}

const needsStripe = ({ charges, reminders, suspends }: Agenda): boolean =>
  charges.length + reminders.length > 0 || suspends;

/** A grace that has ended since the check was planned waits for the next, which first asks Stripe. */
async function carryOut(
  collector: ActiveCollector,
  tx: Session,
  origin: Origin,
  standing: OrgStanding,
  planned: Agenda,
): Promise<void> {
  const { charges, reminders, suspends } = agendaOf(standing);
  for (const debts of charges) await beginCharge(tx, standing, debts);
  for (const invoices of reminders) {
    const payment = { id: null, org_id: standing.org_id, currency: (invoices[0] as Debt).currency, invoices };
    await dun(collector, tx, payment, NO_METHOD);
    await announceFailure(collector, tx, origin, { ...payment, minorUnits: totalOf(invoices) }, NO_METHOD);
  }
  if (suspends && planned.suspends) await suspend(tx, origin, standing);
}

export async function checkOrg(collector: ActiveCollector, org_id: string, revision: number): Promise<void> {
  const { db } = collector;
  const origin = bySystem("checkCollection", uuidv7());
  // This comes first, so that a transfer lifts a suspension while Stripe is down.
  const before = await db.transaction((tx) => reviewDebts(collector, tx, origin, org_id));
  if (before.customer) await refreshCustomer(collector, origin, before.customer);
  const planned = agendaOf(before);
  const isCaughtUp = needsStripe(planned);
  if (isCaughtUp) await catchUp(collector, origin, org_id);
  if (planned.suspends) await readBeforeSuspending(collector, before);

  await db.transaction(async (tx) => {
    let standing = await reviewDebts(collector, tx, origin, org_id);
    if (isCaughtUp) {
      await carryOut(collector, tx, origin, standing, planned);
      standing = await readStanding(collector, tx.prisma, org_id);
    }
    const agenda = agendaOf(standing);
    if (agenda.callOffs.length > 0) await callOff(tx, sql`id = ANY (${agenda.callOffs}::uuid[])`);
    // A look each day lets a change of the settings take effect.
    const later = agenda.nextAt && earliestOf([agenda.nextAt, daysAfter(standing.now, 1)]);
    const check_at = needsStripe(agenda) ? await clockNow(tx.prisma) : later;
    // If the revision has risen, another check has been asked for meanwhile.
    const where = { org_id, revision };
    if (check_at) await tx.prisma.collectionCheck.updateMany({ where, data: { check_at, tries: 0 } });
    else await tx.prisma.collectionCheck.deleteMany({ where });
  });
}
