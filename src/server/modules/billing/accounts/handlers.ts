import { created, type Handlers, ok } from "../../../handler.js";
import { accountView, getAccount, putAccount, updateTerms } from "./accounts.js";
import { grantCredit, listCredits, revokeCredit } from "./credits.js";
import { getSeller, putSeller } from "./seller.js";

export const accountHandlers = {
  getSeller: async ({ scope }) => ok(await getSeller(scope.db.prisma)),
  putSeller: async ({ scope, body }) => ok(await putSeller(scope, body)),

  getBillingAccount: async ({ scope }) => ok(accountView(await getAccount(scope.db.prisma, scope.orgId))),
  putBillingAccount: async ({ scope, body }) => ok(await putAccount(scope, body)),
  getBillingTerms: async ({ scope }) => ok(accountView(await getAccount(scope.db.prisma, scope.orgId))),
  updateBillingTerms: async ({ scope, body }) => ok(await updateTerms(scope, body)),

  listCredits: async ({ scope, query }) => ok(await listCredits(scope, query)),
  listGrantedCredits: async ({ scope, query }) => ok(await listCredits(scope, query)),
  grantCredit: async ({ scope, body }) => created(await grantCredit(scope, body)),
  revokeCredit: async ({ scope, path, body }) => ok(await revokeCredit(scope, path.credit_id, body.reason)),
} satisfies Partial<Handlers>;
