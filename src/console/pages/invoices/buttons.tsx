// What can be done with an invoice.
import type { BillingReason, Invoice, Payment, PaymentCreate } from "appyard/sdk";
import { REASON, text } from "../../form/fields.js";
import { usePlace } from "../../state/place.js";
import { Action, DialogAction } from "../../ui/action.js";
import { download } from "../../ui/download.js";
import { typedTime } from "../../ui/format.js";
import { money } from "../records/quantities.js";

export function DownloadPdf({ of: { id, reference } }: { of: Invoice }) {
  const { client, level } = usePlace("Org", "Platform");
  return (
    <Action
      needs={`get${level}InvoicePdf`}
      label="Download the PDF"
      run={() => client.invoices.getPdf(id)}
      done={(pdf) => download(`${reference}.pdf`, new Blob([pdf], { type: "application/pdf" }))}
    />
  );
}

export function PlatformButtons({ of }: { of: Invoice }) {
  const { invoices } = usePlace("Platform").client;
  const { id, reference, kind, status, currency, customer, amount_remaining, payments } = of;
  const remainder = money({ amount: amount_remaining, currency });
  return (
    <>
      {status !== "void" && payments.every(({ reversed_at }) => reversed_at) && (
        <DialogAction
          needs="voidInvoice"
          label="Void"
          title={`Void ${reference} of ${customer.name}?`}
          look="danger"
          fields={{ reason: REASON }}
          run={(body: BillingReason) => invoices.void(id, body)}
          done={`${reference} is void.`}
        >
          This cannot be undone. It keeps its number, its charges go on the next invoice, and{" "}
          {kind === "credit_note" ? "the credit that it gave is taken back." : "the credit that it used is returned."}
        </DialogAction>
      )}
      {status === "open" && (
        <DialogAction
          needs="writeOffInvoice"
          label="Write off"
          title={`Write off ${remainder} of ${customer.name}?`}
          look="danger"
          fields={{ reason: REASON }}
          run={(body: BillingReason) => invoices.writeOff(id, body)}
          done={`${reference} is written off.`}
        >
          It no longer counts as owed, and can still be paid.
        </DialogAction>
      )}
      {(status === "open" || status === "uncollectible") && (
        <DialogAction<PaymentCreate, Invoice>
          needs="recordPayment"
          label="Record a payment"
          title={`Record a payment for ${reference}`}
          confirm="Record"
          look="primary"
          fields={{
            amount: text(`Amount in ${currency}`, { required: true, hint: `${remainder} remains.` }),
            reference: text("Reference", { hint: "Such as the bank's. The org sees it." }),
            received_at: text("Received", { hint: "In UTC, such as 2027-01-31. If blank, now." }),
          }}
          initial={{ amount: amount_remaining }}
          run={({ received_at, ...body }) =>
            invoices.recordPayment(id, { ...body, currency, received_at: received_at && typedTime(received_at) })
          }
          done="The payment is recorded."
        />
      )}
    </>
  );
}

export function Reverse({ payment, invoice }: { payment: Payment; invoice: Invoice }) {
  const { invoices } = usePlace("Platform").client;
  return (
    <DialogAction
      needs="reversePayment"
      label="Reverse"
      title={`Reverse the payment of ${money(payment)}?`}
      look="danger"
      fields={{ reason: REASON }}
      run={(body: BillingReason) => invoices.reversePayment(invoice.id, payment.id, body)}
      done="The payment is reversed."
    >
      This is for one that was recorded by mistake, or has bounced. The amount is owed again, and no money is sent.
    </DialogAction>
  );
}
