// A paid plan that is refused until the org has a payment method.
import { AppyardError } from "appyard/sdk";
import { usePayer } from "../../state/payer.js";
import { closeDialog, openDialog } from "../../ui/dialog.js";
import { AsOrg, SaveMethod } from "./checkout.js";

export const NEEDS_METHOD = "needs_method";

/** For a `catch`. */
export function asNeedOfMethod(error: unknown): typeof NEEDS_METHOD {
  if (error instanceof AppyardError && error.code === "payment_method_required") return NEEDS_METHOD;
  throw error;
}

export function useAskForMethod(currency: string): () => void {
  const payer = usePayer();
  const mayPay = payer?.org.can("createCheckout");
  return () =>
    openDialog(
      "This plan needs a payment method",
      <>
        <p>
          The org has none, so nothing was changed.{" "}
          {mayPay
            ? "Save one on Stripe's page, which charges nothing. You then come back here, and choose the plan again."
            : "Ask an admin of the org to add one under its Billing, and then choose the plan again."}
        </p>
        <div class="row form-buttons">
          <button onClick={closeDialog}>Go back</button>
          {payer && (
            <AsOrg of={payer}>
              <SaveMethod of={payer.collection} currency={currency} look="primary" />
            </AsOrg>
          )}
        </div>
      </>,
    );
}
