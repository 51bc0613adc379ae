// Buttons that lead to Stripe's Checkout. A card's number never passes through the console.
import type { Checkout, CheckoutCreate, Collection, UnpaidInvoice } from "appyard/sdk";
import { CURRENCY, flag, text } from "../../form/fields.js";
import { isWebUrl, useAddress } from "../../state/address.js";
import { type OrgPlace, usePlace } from "../../state/place.js";
import { Action, DialogAction } from "../../ui/action.js";
import { money } from "../records/quantities.js";

/** What a button needs to begin a checkout, which comes back to the page that is open. */
export function useStripeCheckout<Values>(
  { client: { checkouts } }: OrgPlace,
  bodyOf: (values: Values) => CheckoutCreate,
) {
  const { path, go } = useAddress();
  return {
    needs: "createCheckout" as const,
    run: (values: Values) => checkouts.create({ ...bodyOf(values), return_path: path }),
    done: ({ id, url }: Checkout) => (isWebUrl(url) ? location.assign(url) : go(`${path}?checkout=${id}`)),
  };
}

const keepField = ({ payment_method, collection, unpaid }: Collection) =>
  collection === "automatic" &&
  flag("Charge later invoices to this payment method", {
    initial: !payment_method || unpaid.some(({ failure }) => failure),
  });

export function SaveMethod({ of, currency }: { of: Collection; currency?: string }) {
  const checkout = useStripeCheckout<void>(usePlace("Org"), () => ({
    purpose: "payment_method",
    currency: currency ?? of.unpaid[0]?.currency,
  }));
  return <Action {...checkout} label={of.payment_method ? "Use another payment method" : "Add a payment method"} />;
}

export const BEING_PAID = "A payment of it is under way. A bank debit can take days.";

export function Pay({ invoice, of, label = "Pay now" }: { invoice: UnpaidInvoice; of: Collection; label?: string }) {
  const { invoice_id, reference, amount_remaining: amount, currency } = invoice;
  type Values = Pick<CheckoutCreate, "save_payment_method">;
  const checkout = useStripeCheckout(usePlace("Org"), (values: Values) => ({
    ...values,
    purpose: "invoice",
    invoice_id,
  }));
  if (invoice.being_paid) return null;
  return (
    <DialogAction<Values, Checkout>
      {...checkout}
      label={label}
      title={`Pay ${money({ amount, currency })} for ${reference}`}
      confirm="Continue to Stripe"
      look="primary"
      fields={{ save_payment_method: keepField(of) }}
    >
      You pay on Stripe's page, and then come back here.
      {invoice.below_minimum &&
        " Stripe takes no amount so small, so you pay its minimum, and the rest becomes credit."}
    </DialogAction>
  );
}

export function TopUp({ of, currency }: { of: Collection; currency?: string | null }) {
  const amount = of.shortfall.find((owed) => owed.currency === currency)?.amount;
  type Values = Pick<CheckoutCreate, "amount" | "currency">;
  return (
    <DialogAction<Values, Checkout>
      {...useStripeCheckout(usePlace("Org"), (values: Values) => ({ ...values, purpose: "top_up" }))}
      label="Top up"
      title="Buy prepaid credit"
      confirm="Continue to Stripe"
      fields={{ amount: text("Amount", { required: true }), currency: CURRENCY }}
      initial={{ amount, currency }}
    >
      {amount
        ? "It first repays the disputed credit. Later invoices use the rest."
        : "Later invoices in the same currency use it first."}
      {of.unpaid.length > 0 && " It does not pay an invoice that has been issued."}
    </DialogAction>
  );
}
