// People's changes to invoices that Stripe may be collecting.
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { type Rows, sql } from "../../../db/index.js";
import type { HandlerRequest, Handlers, Reply } from "../../../handler.js";
import type { Origin, Scope } from "../../identity/access/index.js";
import { advanceHoldSweep } from "../../runtime/instances/index.js";
import { lockAccount } from "../accounts/index.js";
import { checkNoLiveAttempt, findInvoice } from "../invoices/index.js";
import { daysAfter, minimumOf, smallIn, totalOf } from "./agenda.js";
import { callOff } from "./attempts.js";
import { beginCharge, catchUp } from "./check.js";
import { type ActiveCollector, type Collector, isActive } from "./collector.js";
import { reviewDebts } from "./dunning.js";
import { isStripeFailure } from "./gateway.js";
import { followAttempt } from "./settle.js";
import { type OrgStanding, readStanding } from "./standing.js";
import { viewOf } from "./views.js";

/** Card networks fine a seller who keeps trying a card. */
const MOST_DECLINES_A_DAY = 5;

/** Ends the invoice's live attempt if it can be: expires an open checkout, and reads any other from Stripe. */
export async function endLiveAttempt(collector: ActiveCollector, invoice_id: string): Promise<void> {
  const { db } = collector;
  const live = await db.prisma.attemptInvoice.findFirst({ where: { invoice_id, is_live: true } });
  if (!live) return;
  await callOff(db, sql`id = ${live.attempt_id}::uuid AND session_id IS NOT NULL`);
  await followAttempt(collector, live.attempt_id);
}

/** Lifts a suspension whose cause has gone, and starts the first instances, without waiting for the task. */
export async function resumeIfPaid(collector: Collector, origin: Origin, org_id: string): Promise<void> {
  const { db } = collector;
  if ((await db.prisma.billingHold.count({ where: { org_id, cause: "unpaid", lifted_at: null } })) === 0) return;
  const { isSuspended } = await db.transaction((tx) => reviewDebts(collector, tx, origin, org_id));
  if (!isSuspended) await advanceHoldSweep(db, org_id);
}

function checkChargeable(
  { isAutomatic, isArchived, hasMethod }: OrgStanding,
  { reference, status }: Rows.Invoice,
): void {
  if (status !== "open")
    throw new ApiError("invalid_state", `${reference} is ${status}, and only an open one is charged.`, { status });
  if (isArchived) throw new ApiError("archived", "The org is archived, and is not charged. It can still pay by hand.");
  if (!isAutomatic)
    throw new ApiError("invalid_state", "The org's collection is manual, so it is not charged. It can pay by hand.");
  if (!hasMethod)
    throw new ApiError("payment_method_required", "The org has no saved payment method. Save one, or pay by hand.");
}

export async function chargeInvoice(
  collector: ActiveCollector,
  scope: Scope,
  id: string,
): Promise<Schemas["PaymentAttempt"]> {
  const { prisma } = collector.db;
  const asked = await findInvoice(prisma, scope, id);
  const { org_id, currency, reference } = asked;
  checkChargeable(await readStanding(collector, prisma, org_id), asked);
  await collector.inTurn(org_id, () => endLiveAttempt(collector, id).then(() => catchUp(collector, scope, org_id)));
  return scope.db.transaction(async (tx) => {
    await lockAccount(tx.prisma, org_id);
    const [standing, invoice] = [
      await readStanding(collector, tx.prisma, org_id),
      await findInvoice(tx.prisma, scope, id),
    ];
    checkChargeable(standing, invoice);
    await checkNoLiveAttempt(tx.prisma, invoice);
    const declines = await tx.prisma.paymentAttempt.count({
      where: {
        ...{ org_id, status: "failed", method_id: standing.customer?.method_id ?? null },
        ...{ created_at: { gt: daysAfter(standing.now, -1) }, invoices: { some: { invoice_id: id } } },
      },
    });
    if (declines >= MOST_DECLINES_A_DAY)
      throw new ApiError(
        "limit_reached",
        `${reference} has been declined ${declines} times in a day. Save another payment method, or pay by hand.`,
      );
    const own = standing.debts.find(({ invoice_id }) => invoice_id === id);
    if (!own) throw new ApiError("limit_reached", "The org has too many older open invoices. Pay those first.");
    const debts = [...new Set([...smallIn(standing, currency), own])];
    if (totalOf(debts) < minimumOf(standing, currency))
      throw new ApiError("invalid_state", `${reference} is less than Stripe takes, so it goes with the next invoice.`);
    return viewOf(tx.prisma, await beginCharge(tx, standing, debts, scope));
  });
}

const SETTLING = ["recordPayment", "voidInvoice", "writeOffInvoice"] as const;

type Settling = (
  request: Pick<HandlerRequest<"voidInvoice">, "scope" | "path">,
) => Promise<Reply<number, { org_id: string }>>;

async function makeWay(collector: Collector, invoice_id: string): Promise<void> {
  // With Stripe off, no attempt would ever end. If its money comes after all, what the invoice no longer needs is credit.
  if (!isActive(collector))
    return void (await collector.db.prisma.attemptInvoice.updateMany({
      where: { invoice_id, is_live: true },
      data: { is_live: false },
    }));
  // The change is then refused, since the attempt is still live.
  await endLiveAttempt(collector, invoice_id).catch((error: unknown) => {
    if (!isStripeFailure(error)) throw error;
  });
}

/** Has the operations that settle an invoice by hand end its attempt, and afterwards resume its org. */
export function aroundAttempts<Given extends Pick<Handlers, (typeof SETTLING)[number]>>(
  collector: Collector,
  handlers: Given,
): Given {
  const wrapped =
    (handle: Settling): Settling =>
    async (request) => {
      // It is tried first, so that a request which is wrong anyway expires nobody's checkout.
      const reply = await handle(request).catch(async (error: unknown) => {
        if (!(error instanceof ApiError) || error.code !== "payment_in_progress") throw error;
        await makeWay(collector, request.path.invoice_id);
        return handle(request);
      });
      const resume = () => resumeIfPaid(collector, request.scope, reply.body.org_id);
      return { ...reply, afterCommit: () => resume().then(reply.afterCommit) };
    };
  return {
    ...handlers,
    ...Object.fromEntries(SETTLING.map((name) => [name, wrapped(handlers[name] as unknown as Settling)])),
  };
}
