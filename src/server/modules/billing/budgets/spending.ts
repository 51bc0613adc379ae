// What an org or a project has spent this month, as a check counts it.
import { formatAmount } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import { type Client, justAfterNow } from "../../../db/index.js";
import type { OrgScope } from "../../identity/access/index.js";
import { getAccount } from "../accounts/index.js";
import { type InvoicingConfig, prepaidBalances } from "../invoices/index.js";
import type { Accrued } from "../ledger/index.js";
import { periodOf } from "../usage/index.js";
import { findBudget } from "./budgets.js";
import { accruedBy, spentIn } from "./standing.js";

type Spending = Schemas["Spending"];

const moneyIn = (currencies: string[], minorUnitsOf: (currency: string) => bigint): Schemas["Money"][] =>
  [...new Set(currencies)]
    .sort()
    .map((currency) => ({ currency, amount: formatAmount(minorUnitsOf(currency), currency) }));

async function termsOf(
  db: Client,
  config: InvoicingConfig,
  org_id: string,
  costs: { now: Date; accrued: Accrued[] },
): Promise<Pick<Spending, "spending_limit" | "balance">> {
  const account = await getAccount(db, org_id);
  const { currency, spending_limit: amount, prepaid_since } = account;
  const credited = await db.credit.groupBy({ by: ["currency"], where: { org_id } });
  const currencies = [...credited.map((credit) => credit.currency), ...(currency && prepaid_since ? [currency] : [])];
  const balances = currencies.length > 0 ? await prepaidBalances(db, config, account, costs) : undefined;
  return {
    spending_limit: currency && amount !== null ? { amount, currency } : null,
    balance: moneyIn(currencies, (each) => balances?.get(each) ?? 0n),
  };
}

export const getSpending = (scope: OrgScope, config: InvoicingConfig): Promise<Spending> =>
  scope.db.limitRead(async () => {
    const { orgId, projectId = null } = scope;
    const db = scope.db.prisma;
    const now = await justAfterNow(db);
    const accrued = await accruedBy(db, orgId, now);
    const own = accrued.filter(({ project_id }) => projectId === null || project_id === projectId);
    return {
      period: periodOf(now),
      as_of: now.toISOString(),
      spent: moneyIn(
        own.map(({ currency }) => currency),
        (currency) => spentIn(own, null, currency),
      ),
      budget: await findBudget(db, scope),
      ...(projectId ? { spending_limit: null, balance: [] } : await termsOf(db, config, orgId, { now, accrued })),
    };
  });
