// A paid plan that is refused until the org has a payment method.
import { useRef } from "preact/hooks";
import { AppyardError, type Plan } from "appyard/sdk";
import { Form } from "../../form/form.js";
import { type Payer, usePayer } from "../../state/payer.js";
import type { OrgPlace } from "../../state/place.js";
import { closeDialog, openDialog, showMessage } from "../../ui/dialog.js";
import { rememberPlan } from "../plans/chosen.js";
import { useStripeCheckout } from "./checkout.js";

export const NEEDS_METHOD = "needs_method";

/** For a `catch`. */
export function asNeedOfMethod(error: unknown): typeof NEEDS_METHOD {
  if (error instanceof AppyardError && error.code === "payment_method_required") return NEEDS_METHOD;
  throw error;
}

const TITLE = "This plan needs a payment method";

function Save({ org, plan: { key, currency } }: { org: OrgPlace; plan: Plan }) {
  const { run, done } = useStripeCheckout<void>(org, () => ({ purpose: "payment_method", currency }));
  async function submit(): Promise<void> {
    const checkout = await run();
    rememberPlan(checkout.id, key);
    done(checkout);
    closeDialog();
  }
  return (
    <>
      <p>
        The org has none, so nothing was changed. Save one on Stripe's page, which charges nothing. You then come back
        here, and confirm the plan.
      </p>
      <Form fields={{}} label="Continue to Stripe" submit={submit}>
        <button type="button" onClick={closeDialog}>
          Go back
        </button>
      </Form>
    </>
  );
}

export function useAskForMethod(plan: Plan): () => void {
  // A dialog keeps the function that it was opened with, and the org may have been read only since.
  const payer = useRef<Payer>();
  payer.current = usePayer();
  return () =>
    payer.current?.org.can("createCheckout")
      ? openDialog(TITLE, <Save org={payer.current.org} plan={plan} />)
      : showMessage(
          TITLE,
          <p>The org has none, so nothing was changed. Ask one of its admins to add one under its Billing.</p>,
        );
}
