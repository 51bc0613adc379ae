import type { Database } from "../../../db/index.js";
import { type Handlers, noContent, ok, type Reply } from "../../../handler.js";
import type { Scope } from "../../identity/access/index.js";
import { advanceHoldSweep } from "../../runtime/instances/index.js";
import { thenSweep } from "../holds/index.js";
import type { InvoicingConfig } from "../invoices/index.js";
import { deleteBudget, getBudget, putBudget } from "./budgets.js";
import { checkSpending } from "./check.js";
import { getSpending } from "./spending.js";

export const budgetHandlers = (config: InvoicingConfig) =>
  ({
    "get<Level>Budget": async ({ scope }) => ok(await getBudget(scope)),
    "put<Level>Budget": async ({ scope, body }) => thenSweep(scope, ok(await putBudget(scope, config, body))),
    "delete<Level>Budget": ({ scope }) => deleteBudget(scope, config).then(() => thenSweep(scope, noContent)),
    "get<Level>Spending": async ({ scope }) => ok(await getSpending(scope, config)),
    getCustomerSpending: async ({ scope }) => ok(await getSpending(scope, config)),
  }) satisfies Partial<Handlers>;

/** The operations of accounts and invoices that change what an org may spend. The path of each names the org, or an invoice. */
const CHANGING = [
  ...(["updateBillingTerms", "grantCredit", "revokeCredit"] as const),
  ...(["recordPayment", "reversePayment", "voidInvoice", "writeOffInvoice"] as const),
];

type Changing = (request: { scope: Scope; path: { invoice_id?: string } }) => Promise<Reply<number, unknown>>;

async function checkOrgOf(
  db: Database,
  config: InvoicingConfig,
  { scope, path }: Parameters<Changing>[0],
): Promise<void> {
  const orgId =
    scope.orgId ?? (await db.prisma.invoice.findUniqueOrThrow({ where: { id: path.invoice_id as string } })).org_id;
  const { changedPlaces } = await db.transaction((tx) => checkSpending(tx, config, orgId, scope));
  if (changedPlaces.includes(orgId)) await advanceHoldSweep(db, orgId);
}

/** Has those operations take effect before they answer. They are built below budgets, and can only ask for a check. */
export function thenCheckSpending<Given extends Pick<Handlers, (typeof CHANGING)[number]>>(
  db: Database,
  config: InvoicingConfig,
  handlers: Given,
): Given {
  const checked =
    (handle: Changing): Changing =>
    async (request) => ({ ...(await handle(request)), afterCommit: () => checkOrgOf(db, config, request) });
  return { ...handlers, ...Object.fromEntries(CHANGING.map((name) => [name, checked(handlers[name] as Changing)])) };
}
