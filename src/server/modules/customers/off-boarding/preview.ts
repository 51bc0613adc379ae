import { formatAmount } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import type { Collector } from "../../billing/collection/index.js";
import type { OrgScope } from "../../identity/access/index.js";
import { findObstacles } from "../../identity/tenancy/index.js";
import { findDebts, presentBalances } from "./debts.js";
import { centralInstallations, protectedInstances, stuckInstances } from "./obstacles.js";
import type { OffBoardingConfig } from "./store.js";

export async function previewOffBoarding(
  scope: OrgScope,
  config: OffBoardingConfig,
  collector: Collector,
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
      ...(await findDebts(collector, db, orgId)).filter(({ needs_action }) => needs_action),
    ],
    balances: (balances ?? []).map(({ currency, unpaid, due, credit }) => ({
      currency,
      unpaid: formatAmount(unpaid, currency),
      last_invoice: formatAmount(due, currency),
      credit_left: formatAmount(credit, currency),
    })),
    issues_invoice: balances !== undefined,
    waits_for_payment: collector.stripe !== undefined,
  };
}
