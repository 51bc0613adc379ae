// Only those who really have not paid are suspended. Each suspension is judged as soon as it is made.
import { unitsOf } from "./money.js";
import { paymentsAtStripe } from "./truth.js";
import { DAY, GRACE_DAYS } from "./world.js";

/** The intents whose money the seller has. A server answers for those that stood before its job began. */
export const paymentsThatStand = (world) =>
  new Set(paymentsAtStripe(world).flatMap(({ id, received, disputed }) => (received > 0 && disputed === 0 ? id : [])));

/** Whether an intent for it was refused, or was taken back, or it fell due with nothing to charge, a whole grace ago. */
function causeOf(world, org, invoice, payments, isOld) {
  if (payments.some(({ disputed, disputedAt }) => disputed > 0 && isOld(disputedAt))) return "a dispute";
  if (payments.some(({ id, createdAt }) => world.declined.has(id) && isOld(createdAt))) return "a decline";
  const dueAt = Date.parse(invoice.due_at);
  return isOld(dueAt) && dueAt <= org.lackedMethodUntil ? "want of a payment method" : undefined;
}

async function causesOf(world, org, job) {
  const isOld = (time) => time + GRACE_DAYS * DAY <= world.server.now();
  // A dispute that was won while the job ran still counts.
  const payments = paymentsAtStripe(world)
    .filter(({ isOf }) => isOf(org))
    .map((payment) => ({ ...payment, disputed: job.paid.has(payment.id) ? payment.disputed : payment.everDisputed }));
  const attempts = await org.api.paymentAttempts.list().toArray();
  const sessions = world.stripe.all("checkout.session");
  const intentOf = ({ id, payment_intent_id }) =>
    payment_intent_id ??
    sessions.find((session) => session.id === world.checkouts.find((each) => each.attempt_id === id)?.sessionId)
      ?.payment_intent;
  const causes = [];
  for (const invoice of await org.api.invoices.list({ status: "open" }).toArray()) {
    const own = attempts.filter(({ invoices }) => invoices.some(({ invoice_id }) => invoice_id === invoice.id));
    const tried = payments.filter(({ id }) => own.map(intentOf).includes(id));
    if (!tried.some(({ id, disputed }) => job.paid.has(id) && disputed === 0))
      causes.push(causeOf(world, org, invoice, tried, isOld));
  }
  const { shortfall } = await org.api.collection.get();
  const isTakenBack = payments.some(({ disputed, disputedAt }) => disputed > 0 && isOld(disputedAt));
  if (isTakenBack && shortfall.some(({ amount }) => unitsOf(amount) > 0)) causes.push("a dispute");
  return causes.filter(Boolean);
}

export async function judgeSuspensions(world, job) {
  const holds = await world.server.admin.admin.billingHolds.list().toArray();
  if ([...world.judged].some((id) => !holds.some((hold) => hold.id === id))) world.meet("a suspension lifted");
  for (const { id, org_id, reason } of holds) {
    if (world.judged.has(id)) continue;
    world.judged.add(id);
    const org = world.orgs.find((each) => each.id === org_id);
    world.tell(`  ${org.name} is suspended: ${reason}`);
    const causes = org.isManual || org.isFaithful ? [] : await causesOf(world, org, job);
    if (causes.length === 0)
      throw new Error(`The org ${org.name} was suspended, though it had paid or still had time.`);
    for (const cause of causes) world.meet(`a suspension for ${cause}`);
  }
}
