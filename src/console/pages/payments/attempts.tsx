// Payments through Stripe, those that failed, and their refunds.
import type { OperationQuery, PaymentAttempt, Refund, RefundCreate } from "appyard/sdk";
import { formatAmount, isZero, minorUnitsIn } from "../../../formats/money.js";
import { REASON, text } from "../../form/fields.js";
import { usePlace } from "../../state/place.js";
import { DialogAction } from "../../ui/action.js";
import { words } from "../../ui/format.js";
import { Empty } from "../../ui/notice.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { Copyable, Link, Time, TwoLines } from "../../ui/values.js";
import { Figure } from "../records/amounts.js";
import { abridged } from "../records/links.js";
import { money } from "../records/quantities.js";

const KINDS: Record<PaymentAttempt["kind"], string> = {
  saved_method: "Saved payment method",
  invoice: "Checkout",
  top_up: "Checkout",
};

function refundableOf({ amount_received, amount_refunded, amount_disputed, currency }: PaymentAttempt): bigint {
  const minor = (amount: string) => minorUnitsIn(amount, currency);
  return minor(amount_received) - minor(amount_refunded) - minor(amount_disputed);
}

function RefundButton({ of }: { of: PaymentAttempt }) {
  const { paymentAttempts } = usePlace("Platform").client;
  const { id, currency, org_name } = of;
  const amount = formatAmount(refundableOf(of), currency);
  return (
    <DialogAction<RefundCreate, Refund>
      needs="createRefund"
      label="Refund"
      title={`Pay money back to ${org_name ?? "the org"}?`}
      look="danger"
      fields={{
        amount: text(`Amount in ${currency}`, { required: true, hint: `At most ${money({ amount, currency })}.` }),
        reason: REASON,
      }}
      initial={{ amount }}
      run={(body) => paymentAttempts.refund(id, body)}
      done="The refund is asked for."
    >
      Stripe sends it back the way that it came, and that cannot be undone. It first lowers any credit that the payment
      gave. An invoice that it paid stays paid.
    </DialogAction>
  );
}

function refundInWords(refund: Refund): string {
  const texts: Record<Refund["status"], string> = {
    pending: `${money(refund)} is being refunded.`,
    succeeded: `${money(refund)} was refunded.`,
    failed: `A refund of ${money(refund)} failed. ${refund.failure_reason ?? ""}`,
  };
  return texts[refund.status];
}

function Outcome({ of }: { of: PaymentAttempt }) {
  const { status, failure, refunds, dispute_status, amount_disputed: amount, currency } = of;
  const isTakenBack = !isZero(amount);
  const isRefunded = status === "succeeded" && !isZero(of.amount_refunded) && refundableOf(of) <= 0n;
  const notes = [
    status === "pending" && of.kind !== "saved_method" && "The checkout is open, and nothing is paid yet.",
    failure?.message,
    ...refunds.map(refundInWords),
    dispute_status && `Dispute: ${words(dispute_status).toLowerCase()}.`,
    isTakenBack && `The bank has taken back ${money({ amount, currency })}.`,
  ].filter(Boolean);
  return (
    <TwoLines under={notes.length > 0 && notes.map((note) => <div>{note}</div>)}>
      <Status of={isTakenBack ? "disputed" : isRefunded ? "refunded" : status} />
    </TwoLines>
  );
}

function Purpose({ of: { kind, invoices, livemode } }: { of: PaymentAttempt }) {
  const { root } = usePlace();
  return (
    <TwoLines under={KINDS[kind] + (livemode ? "" : ", in test mode")}>
      {kind === "top_up" && "Top-up"}
      {invoices.map(({ invoice_id, reference }) => (
        <div>
          <Link class="figure" to={`${root}/invoices/${invoice_id}`}>
            {reference}
          </Link>
        </div>
      ))}
    </TwoLines>
  );
}

export function AttemptTable({ query = {} }: { query?: OperationQuery<"listPlatformPaymentAttempts"> }) {
  const { client, level } = usePlace("Org", "Platform");
  const isPlatform = level === "Platform";
  return (
    <PagedTable<PaymentAttempt>
      label="Payments through Stripe"
      parameter="payments"
      list={(paging) => client.paymentAttempts.list({ ...paging, ...query })}
      filters={[query]}
      columns={{
        When: ({ created_at }) => <Time at={created_at} />,
        Org:
          isPlatform &&
          !query.org_id &&
          !query.invoice_id &&
          (({ org_id, org_name }) => (
            <Link class="gist" to={`/admin/orgs/${org_id}/billing`}>
              {abridged(org_name ?? org_id)}
            </Link>
          )),
        For: (attempt) => <Purpose of={attempt} />,
        Amount: (attempt) => (
          <TwoLines
            under={
              isPlatform &&
              attempt.payment_intent_id && <Copyable value={attempt.payment_intent_id} what="id at Stripe" short={10} />
            }
          >
            <Figure of={attempt} />
          </TwoLines>
        ),
        Outcome: (attempt) => <Outcome of={attempt} />,
      }}
      actions={isPlatform && ((attempt) => refundableOf(attempt) > 0n && <RefundButton of={attempt} />)}
      empty={<Empty title={query.status ? "No payment fits this filter" : "No payment has been tried"} />}
    />
  );
}
