// What an org must settle before it is archived. An archived org is not charged again, so with collection on, leaving
// would otherwise be a way not to pay.
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { type Client, justAfterNow, type Session } from "../../../db/index.js";
import { getAccount, lockAccount } from "../../billing/accounts/index.js";
import { type Collector, forgetPaymentMethod, getCollection, hasLiveAttempt } from "../../billing/collection/index.js";
import { type Balance, balancesOf, begunFrom, writeOff } from "../../billing/invoices/index.js";
import { accruedCosts } from "../../billing/ledger/index.js";
import { boundsOf, periodOf } from "../../billing/usage/index.js";
import type { OrgScope, Origin } from "../../identity/access/index.js";
import { obstacleOf } from "./obstacles.js";
import type { Obstacle, OffBoardingConfig } from "./store.js";

type Unpaid = Schemas["UnpaidInvoice"];

const TOO_SMALL = "The org has left, and this is less than Stripe can charge.";

/** As they would be if the org's plans ended now. Undefined while invoicing is off. */
export async function presentBalances(
  db: Client,
  config: OffBoardingConfig,
  orgId: string,
): Promise<Balance[] | undefined> {
  const now = await justAfterNow(db);
  if (!begunFrom(config, now)) return undefined;
  const accrued = await accruedCosts(db, orgId, { from: boundsOf(periodOf(now)).from, to: now }, now);
  return balancesOf(db, config, await getAccount(db, orgId), { now, accrued });
}

const itemsOf = (invoices: Unpaid[]) =>
  invoices.map(({ invoice_id, reference }) => ({ id: invoice_id, display_name: reference, project_id: null }));

function causeOf({ payment_method, collection }: Schemas["Collection"], invoices: Unpaid[]): string {
  const failure = invoices.findLast((invoice) => invoice.failure)?.failure;
  if (collection === "manual") return "The account is not charged, so pay by hand.";
  const cause = failure?.message ?? (payment_method ? "" : "The org has no payment method.");
  return `${cause} Pay by hand or save ${payment_method ? "another" : "a"} payment method.`.trim();
}

/** Empty while Stripe answers. The trouble's own words are for platform roles, since they may quote the key. */
async function delayOf({ stripe }: Collector, db: Client): Promise<string> {
  const isTroubled = stripe && (await db.stripeLink.count({ where: { livemode: stripe.livemode, is_troubled: true } }));
  return isTroubled ? "The server cannot use Stripe just now, and goes on when it can." : "";
}

/** None while collection is off. */
export async function findDebts(collector: Collector, db: Client, orgId: string): Promise<Obstacle[]> {
  if (!collector.stripe) return [];
  const [collection, now] = [await getCollection(collector, db, orgId), await justAfterNow(db)];
  const owed = collection.unpaid.filter(({ status, below_minimum }) => status === "open" && !below_minimum);
  const coming = owed.filter(({ attempt_id, next_attempt_at: at }) => attempt_id || (at && new Date(at) <= now));
  const unpaid = owed.filter((invoice) => !coming.includes(invoice));
  const disputed = collection.shortfall.map(({ currency, amount }) => ({
    id: currency,
    display_name: `${amount} ${currency}`,
    project_id: null,
  }));
  return [
    ...obstacleOf("unpaid_invoice", "invoice", itemsOf(unpaid), { cause: causeOf(collection, unpaid) }),
    ...obstacleOf("disputed_credit", "sum", disputed),
    ...obstacleOf("payment_in_progress", "invoice", itemsOf(coming), { cause: await delayOf(collector, db) }),
  ];
}

/**
 * What is still in the way of the archive. With no debt left, an open top-up is called off, and its end awaited.
 * It takes the account's lock, so nothing is issued, paid or disputed until the transaction ends.
 */
export async function lockSettled(
  collector: Collector,
  tx: Session,
  origin: Origin,
  orgId: string,
): Promise<Obstacle[]> {
  await lockAccount(tx.prisma, orgId);
  const debts = await findDebts(collector, tx.prisma, orgId);
  if (debts.length > 0 || !collector.stripe || !(await hasLiveAttempt(tx.prisma, orgId))) return debts;
  await forgetPaymentMethod(tx, origin, orgId);
  const message = `A payment through Stripe has not ended. ${await delayOf(collector, tx.prisma)}`.trim();
  return [{ kind: "payment_in_progress", needs_action: false, message, count: 1, items: [] }];
}

/** Call it after `lockSettled`. What is too small to charge has no next invoice to go with, so it is written off. Returns those ids. */
export async function closeAccount(
  collector: Collector,
  tx: Session,
  origin: Origin,
  org_id: string,
): Promise<string[]> {
  const { unpaid } = await getCollection(collector, tx.prisma, org_id);
  const ids = unpaid.flatMap(({ invoice_id, below_minimum }) => (below_minimum ? invoice_id : []));
  for (const invoice of await tx.prisma.invoice.findMany({ where: { id: { in: ids } } }))
    await writeOff(tx, origin, invoice, TOO_SMALL);
  await forgetPaymentMethod(tx, origin, org_id);
  return ids;
}

/** For an org that is archived with no off-boarding, once it has been found empty. */
export async function checkSettled(
  collector: Collector,
  config: OffBoardingConfig,
  tx: Session,
  scope: OrgScope,
): Promise<void> {
  if (!collector.stripe) return;
  const { orgId: org_id } = scope;
  await lockAccount(tx.prisma, org_id);
  const owes =
    (await tx.prisma.invoice.count({ where: { org_id, status: "open" } })) > 0 ||
    (await findDebts(collector, tx.prisma, org_id)).length > 0 ||
    (await hasLiveAttempt(tx.prisma, org_id)) ||
    (await presentBalances(tx.prisma, config, org_id))?.some(({ due }) => due > 0n);
  if (owes) {
    const message =
      "The org has an open invoice, a payment under way, or charges that no invoice has yet. Off-board it, which settles them and then archives it.";
    throw new ApiError("unsettled", message);
  }
  await forgetPaymentMethod(tx, scope, org_id);
}
