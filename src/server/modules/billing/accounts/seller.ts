import { checkPrecondition } from "../../../contract/etags.js";
import type { Schemas } from "../../../contract/index.js";
import { advisoryLock, type Client } from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";

type Seller = Schemas["Seller"];

const UNSET: Seller = {
  ...{ name: null, address: null, tax_id: null, email: null, payment_instructions: null },
  ...{ payment_terms_days: 14, number_prefix: "INV-" },
};

export const getSeller = async (db: Client): Promise<Seller> =>
  (await db.seller.findFirst({ omit: { singleton: true } })) ?? UNSET;

export function putSeller(scope: Scope, request: Schemas["SellerPut"]): Promise<Seller> {
  return scope.db.transaction(async ({ prisma: tx }) => {
    await advisoryLock(tx, "seller");
    checkPrecondition(scope, "Seller", await getSeller(tx));
    const seller = { ...UNSET, ...request };
    await tx.seller.upsert({ where: { singleton: true }, create: seller, update: seller });
    await recordAudit(tx, scope, { type: "seller", id: "seller", details: seller });
    return seller;
  });
}
