// A paid plan that is refused until the org has a payment method.
import { AppyardError } from "appyard/sdk";
import { Form } from "../../form/form.js";
import { usePayer } from "../../state/payer.js";
import type { OrgPlace } from "../../state/place.js";
import { closeDialog, openDialog, showMessage } from "../../ui/dialog.js";
import { useStripeCheckout } from "./checkout.js";

export const NEEDS_METHOD = "needs_method";

/** For a `catch`. */
export function asNeedOfMethod(error: unknown): typeof NEEDS_METHOD {
  if (error instanceof AppyardError && error.code === "payment_method_required") return NEEDS_METHOD;
  throw error;
}

const TITLE = "This plan needs a payment method";

function Save({ org, currency }: { org: OrgPlace; currency: string }) {
  const { run, done } = useStripeCheckout<void>(org, () => ({ purpose: "payment_method", currency }));
  return (
    <>
      <p>
        The org has none, so nothing was changed. Save one on Stripe's page, which charges nothing. You then come back
        here, and choose the plan again.
      </p>
      <Form fields={{}} label="Continue to Stripe" submit={() => run().then(done).then(closeDialog)}>
        <button type="button" onClick={closeDialog}>
          Go back
        </button>
      </Form>
    </>
  );
}

export function useAskForMethod(currency: string): () => void {
  const org = usePayer()?.org;
  return () =>
    org?.can("createCheckout")
      ? openDialog(TITLE, <Save org={org} currency={currency} />)
      : showMessage(
          TITLE,
          <p>The org has none, so nothing was changed. Ask one of its admins to add one under its Billing.</p>,
        );
}
