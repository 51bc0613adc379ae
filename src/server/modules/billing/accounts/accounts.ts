import { NIL } from "uuid";
import { formatAmount } from "../../../../formats/money.js";
import { ApiError, invalidField } from "../../../contract/api-error.js";
import { checkPrecondition } from "../../../contract/etags.js";
import type { Schemas } from "../../../contract/index.js";
import { checkCurrency, minorUnitsOf } from "../../../contract/money.js";
import { type Client, databaseNow, onlyRow, type Rows, sql } from "../../../db/index.js";
import type { OrgScope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";
import { requestCollection, requestSpendingCheck } from "../holds/index.js";

export type Account = Rows.BillingAccount;
type View = Schemas["BillingAccount"];

const NO_DETAILS = { name: null, address: null, tax_id: null, email: null };
const NO_TERMS = {
  currency: null,
  tax_percent: "0",
  spending_limit: null,
  prepaid_since: null,
  collection: "automatic",
};

/** An org gets its row when it is first locked. */
export const getAccount = async (db: Client, org_id: string): Promise<Account> =>
  (await db.billingAccount.findUnique({ where: { org_id } })) ?? { org_id, ...NO_DETAILS, ...NO_TERMS };

export const lockAccount = (tx: Client, orgId: string): Promise<Account> =>
  onlyRow(
    tx,
    sql`INSERT INTO billing_accounts (org_id) VALUES (${orgId}::uuid)
      ON CONFLICT (org_id) DO UPDATE SET tax_percent = billing_accounts.tax_percent RETURNING *`,
  );

export const accountView = ({ prepaid_since, ...account }: Account): View => ({
  ...account,
  prepaid_only: prepaid_since !== null,
  collection: account.collection as View["collection"],
});

function changeAccount(
  scope: OrgScope,
  details: object,
  changesOf: (current: Account, now: Date) => Partial<Account>,
): Promise<View> {
  const { orgId: org_id } = scope;
  return scope.db.transaction(async (tx) => {
    const current = await lockAccount(tx.prisma, org_id);
    checkPrecondition(scope, "BillingAccount", accountView(current));
    const data = changesOf(current, await databaseNow(tx.prisma));
    const account = await tx.prisma.billingAccount.update({ where: { org_id }, data });
    await recordAudit(tx.prisma, scope, { type: "billing_account", id: org_id, details });
    await recordEvent(tx, scope, { event_type: "apps.billing_account.updated", payload: { org_id, project_id: NIL } });
    await requestSpendingCheck(tx, org_id);
    await requestCollection(tx, [org_id]);
    return accountView(account);
  });
}

export function putAccount(scope: OrgScope, request: Schemas["BillingAccountPut"]): Promise<View> {
  const { currency } = request;
  if (currency) checkCurrency("currency", currency);
  // The audit log can never be erased, and a name or an address may be a person's.
  return changeAccount(scope, { fields: Object.keys(request) }, (current) => {
    if (currency && currency !== current.currency && (current.spending_limit !== null || current.prepaid_since)) {
      const message = `The platform has set a limit in ${current.currency}, so only it can change the currency.`;
      throw new ApiError("invalid_state", message, { field: "currency" });
    }
    return { ...NO_DETAILS, ...request };
  });
}

export function updateTerms(scope: OrgScope, request: Schemas["BillingTermsPatch"]): Promise<View> {
  if (request.currency) checkCurrency("currency", request.currency);
  return changeAccount(scope, request, (current, now) => {
    const { currency, tax_percent, spending_limit, prepaid_only, collection } = { ...accountView(current), ...request };
    if (!currency && (spending_limit !== null || prepaid_only))
      throw invalidField("currency", "is needed for a spending_limit and for prepaid_only, and the account has none");
    if (currency !== current.currency && spending_limit !== null && request.spending_limit === undefined)
      throw invalidField("spending_limit", `is in ${current.currency}, so give it again with the new currency`);
    return {
      currency,
      collection,
      tax_percent: tax_percent.replace(/^0(?=\d)/, ""),
      spending_limit:
        currency && spending_limit && formatAmount(minorUnitsOf("spending_limit", spending_limit, currency), currency),
      prepaid_since: prepaid_only ? (current.prepaid_since ?? now) : null,
    };
  });
}
