// Which plans need the org to have a payment method.
import { scaledPrice } from "../../../../formats/money.js";
import { ApiError } from "../../../contract/api-error.js";
import type { Client, Rows } from "../../../db/index.js";
import { type Collector, needsPaymentMethod } from "../collection/index.js";
import { isFree } from "../ledger/index.js";

export type Fee = Pick<Rows.Plan, "currency" | "monthly_fee">;

export class PaymentMethodRequired extends ApiError {
  constructor(readonly plan: Rows.Plan) {
    super(
      "payment_method_required",
      `The plan ${plan.key} is paid, and the org has no payment method. Save one first.`,
    );
  }
}

/** An org whose method is gone can still come to a plan with a lower fee than it has. */
export async function checkPaymentMethod(
  collector: Collector,
  tx: Client,
  orgId: string,
  plan: Rows.Plan,
  before?: Fee,
): Promise<void> {
  const isCheaper =
    before?.currency === plan.currency && scaledPrice(plan.monthly_fee) < scaledPrice(before.monthly_fee);
  if (!isFree(plan) && !isCheaper && (await needsPaymentMethod(collector, tx, orgId)))
    throw new PaymentMethodRequired(plan);
}
