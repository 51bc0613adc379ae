import { formatAmount } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import { type Client, justAfterNow } from "../../../db/index.js";
import { getAccount } from "../../billing/accounts/index.js";
import { type Balance, balancesOf, begunFrom } from "../../billing/invoices/index.js";
import { accruedCosts } from "../../billing/ledger/index.js";
import { boundsOf, periodOf } from "../../billing/usage/index.js";
import type { OrgScope } from "../../identity/access/index.js";
import { findObstacles } from "../../identity/tenancy/index.js";
import { centralInstallations, protectedInstances, stuckInstances } from "./obstacles.js";
import type { OffBoardingConfig } from "./store.js";

/** Undefined while invoicing is off. */
export async function presentBalances(
  db: Client,
  config: OffBoardingConfig,
  orgId: string,
): Promise<Balance[] | undefined> {
  const now = await justAfterNow(db);
  if (!begunFrom(config, now)) return undefined;
  const accrued = await accruedCosts(db, orgId, { from: boundsOf(periodOf(now)).from, to: now });
  return balancesOf(db, config, await getAccount(db, orgId), { now, accrued });
}

export async function previewOffBoarding(
  scope: OrgScope,
  config: OffBoardingConfig,
): Promise<Schemas["OffBoardingPreview"]> {
  const { orgId } = scope;
  const db = scope.db.prisma;
  const balances = await presentBalances(db, config, orgId);
  return {
    org_id: orgId,
    removes: await findObstacles(db, scope),
    obstacles: [
      ...(await protectedInstances(db, orgId)),
      ...(await stuckInstances(db, orgId)),
      ...(await centralInstallations(db, config, orgId)),
    ],
    balances: (balances ?? []).map(({ currency, unpaid, due, credit }) => ({
      currency,
      unpaid: formatAmount(unpaid, currency),
      last_invoice: formatAmount(due, currency),
      credit_left: formatAmount(credit, currency),
    })),
    issues_invoice: balances !== undefined,
    waits_for_payment: false,
  };
}
