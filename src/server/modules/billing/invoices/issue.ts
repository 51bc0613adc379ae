import { formatAmount, sumOf } from "../../../../formats/money.js";
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import {
  advisoryLock,
  bigintOf,
  type Client,
  type Database,
  databaseNow,
  jsonb,
  onlyRow,
  type Rows,
  secondsAfter,
  type Session,
  sql,
} from "../../../db/index.js";
import type { OrgScope, Origin } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import {
  type Account,
  addCredit,
  changeRemaining,
  getSeller,
  lockAccount,
  spendableCredits,
} from "../accounts/index.js";
import { requestCollection, requestSpendingCheck } from "../holds/index.js";
import { postOrg } from "../ledger/index.js";
import { periodOf } from "../usage/index.js";
import { announce, type Change } from "./announce.js";
import type { Selection } from "./charges.js";
import { type Draft, writeDrafts } from "./drafts.js";
import { invoiceView } from "./read.js";
import { begunFrom, type InvoicingConfig } from "./settings.js";
import { type Corrected, type Totals, totalsOf } from "./totals.js";

type Customer = Account & { org_name: string };
type Priced = Draft & { customer: Customer; totals: Totals };

/** Undefined unless the draft is a credit note. */
async function correctedBy(
  tx: Client,
  { org_id, currency, charges, corrects_from }: Draft,
): Promise<Corrected | undefined> {
  if (corrects_from === null || sumOf(charges.map(({ minorUnits }) => minorUnits)) >= 0n) return undefined;
  const { _sum: sums } = await tx.invoice.aggregate({
    where: { org_id, currency, period: { gte: corrects_from }, status: { not: "void" } },
    _sum: { subtotal: true, promotional_credit: true },
  });
  if (!sums.subtotal || !sums.promotional_credit) return undefined;
  const promotional = bigintOf(sums.promotional_credit);
  return { promotional, taxed: bigintOf(sums.subtotal) - promotional };
}

async function price(tx: Client, drafts: Draft[]): Promise<Priced[]> {
  const orgIds = drafts.map(({ org_id }) => org_id);
  const customers = await tx.$queryRaw<Customer[]>`SELECT a.*, o.display_name AS org_name
    FROM billing_accounts a JOIN organizations o ON o.id = a.org_id WHERE a.org_id = ANY (${orgIds}::uuid[])`;
  const credits = await spendableCredits(tx, orgIds);
  const priced: Priced[] = [];
  for (const draft of drafts) {
    const customer = customers.find(({ org_id }) => org_id === draft.org_id) as Customer;
    const own = credits.filter(({ org_id, currency }) => org_id === draft.org_id && currency === draft.currency);
    priced.push({
      ...draft,
      customer,
      totals: totalsOf(draft.charges, own, customer.tax_percent, await correctedBy(tx, draft)),
    });
  }
  return priced;
}

/** A sequence would lose a number in each rollback. This lock is held until the commit, so it is taken late. */
async function insertNumbered(tx: Client, priced: Priced[], period: string): Promise<Rows.Invoice[]> {
  const seller = await getSeller(tx);
  await advisoryLock(tx, "invoice numbers");
  const { last, now } = await onlyRow<{ last: number; now: Date }>(
    tx,
    sql`SELECT coalesce(max(number), 0) AS last, clock_timestamp() AS now FROM invoices`,
  );
  const rows = priced.map(({ id, org_id, currency, line_count, customer, totals }, at) => {
    const number = last + at + 1;
    const { name, org_name, address, tax_id, email, tax_percent } = customer;
    return {
      ...{ id, org_id, currency, line_count, period, seller, tax_percent, number },
      reference: seller.number_prefix + String(number).padStart(6, "0"),
      customer: { name: name ?? org_name, address, tax_id, email },
      subtotal: String(totals.subtotal),
      promotional_credit: String(totals.promotional),
      tax: String(totals.tax),
      prepaid_credit: String(totals.prepaid),
      amount_due: String(totals.due),
      amount_paid: "0",
      credits: totals.uses.map(({ minorUnits, ...use }) => ({ ...use, amount: formatAmount(minorUnits, currency) })),
      issued_at: now,
      due_at: secondsAfter(now, seller.payment_terms_days * 86_400),
      ...(totals.due > 0n ? { status: "open" } : { status: "paid", paid_at: now }),
    };
  });
  return tx.$queryRaw`INSERT INTO invoices SELECT * FROM jsonb_populate_recordset(NULL::invoices, ${jsonb(rows)}) RETURNING *`;
}

/** Issues the orgs' invoices of the charges up to and with `period`. Call it under their accounts' locks. */
export async function issue(
  tx: Session,
  origin: Origin,
  selection: Selection,
  period: string,
): Promise<Rows.Invoice[]> {
  const drafts = await writeDrafts(tx.prisma, selection, period);
  if (drafts.length === 0) return [];
  const priced = await price(tx.prisma, drafts);
  const uses = priced.flatMap(({ totals }) => totals.uses);
  await changeRemaining(
    tx.prisma,
    uses.map(({ credit_id, minorUnits }) => ({ id: credit_id, by: -minorUnits })),
  );
  // Of an org's limits, an invoice changes only the prepaid balance.
  for (const { org_id, customer } of priced) if (customer.prepaid_since) await requestSpendingCheck(tx, org_id);

  const invoices = await insertNumbered(tx.prisma, priced, period);
  const changes = invoices.map((invoice): Change => ({ invoice, events: ["apps.invoice.issued"] }));
  await announce(tx, origin, changes);
  for (const { id, org_id, currency, reference, amount_due, promotional_credit } of invoices) {
    const credit = { org_id, currency, expires_at: null, credit_note_id: id, description: `Credit note ${reference}` };
    for (const [kind, amount] of Object.entries({ promotional: promotional_credit, prepaid: amount_due }))
      if (amount.lt(0)) await addCredit(tx, origin, { ...credit, kind }, -bigintOf(amount));
  }
  await requestCollection(
    tx,
    invoices.map(({ org_id }) => org_id),
  );
  return invoices;
}

/** `db` is the server's own, since posting takes transactions of its own and the scope's may be allowed only one. */
export async function issueNow(db: Database, config: InvoicingConfig, scope: OrgScope): Promise<Schemas["Invoice"][]> {
  const { orgId } = scope;
  const now = await databaseNow(db.prisma);
  const from = begunFrom(config, now);
  if (!from) {
    const message = config.invoicingFrom
      ? `Invoicing begins with ${config.invoicingFrom}, as APPYARD_INVOICING_FROM says.`
      : "Invoicing is off. Set APPYARD_INVOICING_FROM to the first month to invoice, and start the server again.";
    throw new ApiError("invoicing_off", message);
  }
  await postOrg(db.forTenant(orgId), orgId);
  return scope.db.transaction(async (tx) => {
    await lockAccount(tx.prisma, orgId);
    const invoices = await issue(tx, scope, { orgIds: [orgId], from }, periodOf(now));
    // Each invoice has an entry of its own. With none, the posting still needs one.
    if (invoices.length === 0) await recordAudit(tx.prisma, scope, { type: "billing_account", id: orgId });
    const views = [];
    for (const invoice of invoices) views.push(await invoiceView(tx.prisma, invoice));
    return views;
  });
}
