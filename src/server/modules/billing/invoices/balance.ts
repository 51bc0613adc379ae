// The prepaid balance: credit, less open invoices, less what an invoice issued now would come to.
import { isDeepStrictEqual } from "node:util";
import { sumOf } from "../../../../formats/money.js";
import { type Client, prepared } from "../../../db/index.js";
import { type Account, spendableCredits } from "../accounts/index.js";
import { type Accrued, accruedCosts } from "../ledger/index.js";
import { boundsOf, periodOf } from "../usage/index.js";
import { chargesPastMarks } from "./charges.js";
import { begunFrom, type InvoicingConfig } from "./settings.js";
import { type Incurred, totalsOf } from "./totals.js";

type Charge = Incurred & { currency: string };
type Posted = { period: string; currency: string; at: Date | null; sum: string };

/** What no invoice has: the posted charges, and what has accrued beyond them in the periods that are still open. */
async function uninvoiced(db: Client, orgId: string, from: string, now: Date, current: Accrued[]): Promise<Charge[]> {
  const accrued = new Map([[periodOf(now), current]]);
  const unclosed = { closed: false, period: { gte: from, lt: periodOf(now) } };
  for (const { period } of await db.billingPeriod.findMany({ where: unclosed, select: { period: true } }))
    accrued.set(period, await accruedCosts(db, orgId, boundsOf(period)));
  const posted = await db.$queryRaw<Posted[]>`${prepared("posted_for_balance")}
    SELECT period, currency, CASE WHEN NOT is_invoiced THEN incurred_at END AS at, sum(minor_units)::text
    FROM ${chargesPastMarks({ orgIds: [orgId], from })} c GROUP BY 1, 2, 3`;
  return [
    ...posted.flatMap(({ currency, at, sum }) => (at ? [{ currency, at, minorUnits: BigInt(sum) }] : [])),
    ...[...accrued].flatMap(([period, costs]) => {
      const at = new Date(Math.min(+now, +boundsOf(period).to));
      const alreadyPosted = posted.filter((row) => row.period === period);
      return [
        ...costs.filter(({ isCentrals }) => !isCentrals).map(({ currency, minorUnits }) => ({ currency, minorUnits })),
        ...alreadyPosted.map(({ currency, sum }) => ({ currency, minorUnits: -BigInt(sum) })),
      ].map((cost) => ({ ...cost, at }));
    }),
  ];
}

const debtsOf = (db: Client, orgId: string): Promise<{ currency: string; open: string }[]> => db.$queryRaw`
  SELECT currency, coalesce(sum(amount_due - amount_paid) FILTER (WHERE status = 'open'), 0)::text AS open,
    count(*) AS issued, count(voided_at) AS voided
  FROM invoices WHERE org_id = ${orgId}::uuid GROUP BY 1 ORDER BY 1`;

export interface Balance {
  currency: string;
  /** On open invoices. */
  unpaid: bigint;
  /** On an invoice issued now. */
  due: bigint;
  /** What that would leave, of either kind, that has not expired. */
  credit: bigint;
}

type Moment = { now: Date; accrued: Accrued[] };

/** One for each currency in which the org has credit, debt or cost. `accrued` is what `accruedCosts` gives for the period of `now`. */
export async function balancesOf(
  db: Client,
  config: InvoicingConfig,
  account: Account,
  { now, accrued }: Moment,
): Promise<Balance[]> {
  const { org_id, tax_percent, prepaid_since } = account;
  const from = begunFrom(config, now) ?? periodOf(prepaid_since ?? now);
  const debts = await debtsOf(db, org_id);
  const charges = await uninvoiced(db, org_id, from, now, accrued);
  const credits = await spendableCredits(db, [org_id]);
  // An invoice that was issued or voided between those reads would be counted twice, or not at all.
  if (!isDeepStrictEqual(debts, await debtsOf(db, org_id))) return balancesOf(db, config, account, { now, accrued });

  const balances: Balance[] = [];
  for (const currency of new Set([...credits, ...debts, ...charges].map((each) => each.currency))) {
    const isOwn = (each: { currency: string }) => each.currency === currency;
    const own = credits.filter(isOwn);
    const { due, uses } = totalsOf(charges.filter(isOwn), own, tax_percent);
    const left = own
      .filter(({ expires_at }) => !expires_at || expires_at > now)
      .map(({ id, remaining }) => remaining - (uses.find(({ credit_id }) => credit_id === id)?.minorUnits ?? 0n));
    balances.push({ currency, unpaid: BigInt(debts.find(isOwn)?.open ?? 0), due, credit: sumOf(left) });
  }
  return balances;
}

export async function prepaidBalances(
  db: Client,
  config: InvoicingConfig,
  account: Account,
  moment: Moment,
): Promise<Map<string, bigint>> {
  const balances = await balancesOf(db, config, account, moment);
  return new Map(balances.map(({ currency, unpaid, due, credit }) => [currency, credit - due - unpaid]));
}
