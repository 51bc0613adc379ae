// Checkouts that only save a payment method. The result is always Stripe's, and never the browser's.
import type Stripe from "stripe";
import type { Schemas } from "../../../contract/index.js";
import type { Rows, Session } from "../../../db/index.js";
import { bySystem } from "../../identity/access/index.js";
import { lockAccount } from "../accounts/index.js";
import { AT_ONCE } from "./attempts.js";
import type { ActiveCollector } from "./collector.js";
import { readSession } from "./observe.js";
import { generatedBy, idOf, saveMethod } from "./payment-methods.js";

export const UNENDED = ["open", "processing"];

type Fate = { status: Schemas["Checkout"]["status"]; method?: Stripe.PaymentMethod };

async function fateOf(collector: ActiveCollector, { session_id, is_called_off }: Rows.Checkout): Promise<Fate> {
  const session = await readSession(collector, session_id, is_called_off);
  const intentId = session.status === "complete" && idOf(session.setup_intent);
  if (!intentId) return { status: session.status === "expired" ? "expired" : "open" };
  const { stripe } = collector;
  const intent = await stripe.call((api) => api.setupIntents.retrieve(intentId, { expand: ["latest_attempt"] }));
  const methodId = generatedBy(intent.latest_attempt) ?? idOf(intent.payment_method);
  if (intent.status === "succeeded" && methodId)
    return { status: "succeeded", method: await stripe.call((api) => api.paymentMethods.retrieve(methodId)) };
  // A bank account may wait days to be verified.
  return {
    status: intent.status === "canceled" || intent.status === "requires_payment_method" ? "failed" : "processing",
  };
}

/** Its session is expired at Stripe, and a method that is saved there all the same is not kept. */
export async function callOffSetup(tx: Session, id: string): Promise<void> {
  await tx.prisma
    .$executeRaw`UPDATE checkouts SET is_called_off = true, check_at = ${AT_ONCE} WHERE id = ${id}::uuid AND status = 'open'`;
  tx.signal("collection:due");
}

export async function followSetup(collector: ActiveCollector, id: string): Promise<void> {
  const { db } = collector;
  const read = await db.prisma.checkout.findUniqueOrThrow({ where: { id } });
  if (!UNENDED.includes(read.status)) return;
  const { status: seen, method } = await fateOf(collector, read);
  if (seen === read.status) return;
  await db.transaction(async (tx) => {
    await lockAccount(tx.prisma, read.org_id);
    const { status: stored, is_called_off } = await tx.prisma.checkout.findUniqueOrThrow({ where: { id } });
    if (!UNENDED.includes(stored)) return;
    const origin = bySystem("savePaymentMethod", id);
    const use = { isWanted: !is_called_off, replaces: read.replaces };
    const status = method && !(await saveMethod(tx, origin, method, use)) ? "failed" : seen;
    const data = { status, url: null, ...(!UNENDED.includes(status) && { check_at: null }) };
    await tx.prisma.checkout.update({ where: { id }, data });
    tx.signal(`checkout:${id}`);
  });
}
