// Collecting one invoice: where it stands, and the buttons that pay it.
import type { Collection, UnpaidInvoice } from "appyard/sdk";
import { usePlace } from "../../state/place.js";
import { DialogAction } from "../../ui/action.js";
import { money } from "../records/quantities.js";
import { BEING_PAID, Pay } from "./checkout.js";
import { methodName } from "./method-name.js";

/** Why it is not paid yet. */
export function progressOf(invoice: UnpaidInvoice, { collection, payment_method }: Collection): string {
  if (invoice.being_paid) return BEING_PAID;
  if (invoice.attempt_id) return "A checkout for it is open, and nothing is paid yet.";
  if (collection === "manual") return "It is paid by hand, and not charged.";
  if (invoice.below_minimum) return "It is less than Stripe takes, so it is charged with the next invoice.";
  if (invoice.failure) return invoice.failure.message;
  if (invoice.status === "uncollectible") return "It is written off, and is not charged.";
  return payment_method ? `It will be charged to ${methodName(payment_method)}.` : "No payment method is saved.";
}

export function PayButtons({ invoice, of }: { invoice: UnpaidInvoice; of: Collection }) {
  const { client, level } = usePlace("Org", "Platform");
  const { invoice_id, reference, amount_remaining: amount, currency, attempt_id, below_minimum, status } = invoice;
  const isChargeable = of.collection === "automatic" && status === "open" && !attempt_id && !below_minimum;
  return (
    <>
      {of.payment_method && isChargeable && (
        <DialogAction
          needs={`charge${level}Invoice`}
          label="Charge the saved method"
          title={`Charge ${money({ amount, currency })} for ${reference}?`}
          confirm="Charge"
          run={() => client.invoices.charge(invoice_id)}
          done="The payment is being tried."
        >
          It goes to {methodName(of.payment_method)}. The outcome shows among the payments on this page.
        </DialogAction>
      )}
      {level === "Org" && <Pay invoice={invoice} of={of} />}
    </>
  );
}
