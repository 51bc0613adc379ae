// How an org pays and what it has not paid, the same to the org as to the platform.
import type { Collection, PaymentMethod } from "appyard/sdk";
import { usePayer } from "../../state/payer.js";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { DialogAction } from "../../ui/action.js";
import { Empty, Notice } from "../../ui/notice.js";
import { Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { Table } from "../../ui/table.js";
import { Link, TwoLines } from "../../ui/values.js";
import { Figure } from "../records/amounts.js";
import { dayName } from "../records/periods.js";
import { SaveMethod } from "./checkout.js";
import { PayButtons, progressOf } from "./invoice.js";
import { methodName } from "./method-name.js";
import { Schedule, shortfallInWords } from "./unpaid.js";

/** Undefined until it is known, and where the server takes no payments. */
export function useCollection(orgId: string | undefined): Collection | undefined {
  const place = usePlace("Org", "Platform");
  const read = async () => (place.level === "Platform" && orgId ? place.client.collection.get(orgId) : undefined);
  const { data } = useQuery(read, [orgId]);
  return usePayer()?.collection ?? (data?.mode === "off" ? undefined : data);
}

function Method({ of }: { of: PaymentMethod }) {
  const { exp_month: month, exp_year: year } = of;
  // A card is good until its month ends.
  const hasExpired = month && year && Date.UTC(year, month) <= Date.now();
  return (
    <div class="panel row spread">
      <TwoLines under={month && year && `Valid through ${String(month).padStart(2, "0")}/${year}`}>
        <strong>{methodName(of)}</strong>
      </TwoLines>
      {hasExpired && <Status of="expired" />}
    </div>
  );
}

function MethodButtons({ of, currency }: { of: Collection; currency?: string }) {
  const { collection } = usePlace("Org").client;
  return (
    <>
      {of.payment_method && (
        <DialogAction
          needs="removePaymentMethod"
          label="Remove"
          title={`Remove ${methodName(of.payment_method)}?`}
          look="danger"
          run={() => collection.removePaymentMethod()}
          done="The payment method is removed."
        >
          It is not charged again. Plans go on, and each invoice must then be paid by hand before it is due
          {of.collection === "automatic" && ", or the org is suspended"}.
        </DialogAction>
      )}
      <SaveMethod of={of} currency={currency} />
    </>
  );
}

function Unpaid({ of }: { of: Collection }) {
  const { root, level } = usePlace();
  return (
    <Section title="Unpaid invoices">
      {/* The org has this in its banner. */}
      {level === "Platform" && <Schedule of={of} />}
      <Table
        label="Unpaid invoices"
        rows={of.unpaid}
        columns={{
          Number: ({ invoice_id, reference, due_at }) => (
            <TwoLines under={`Due ${dayName(due_at)}`}>
              <Link class="figure" to={`${root}/invoices/${invoice_id}`}>
                {reference}
              </Link>
            </TwoLines>
          ),
          "To pay": ({ amount_remaining: amount, currency }) => <Figure of={{ amount, currency }} />,
          Why: (invoice) => progressOf(invoice, of),
        }}
        actions={(invoice) => <PayButtons invoice={invoice} of={of} />}
      />
    </Section>
  );
}

export function HowItPays({ of, currency }: { of: Collection; currency?: string }) {
  const { level } = usePlace();
  const when =
    of.collection === "manual"
      ? "Invoices are paid by hand, so none is charged to it."
      : "Each invoice is charged to it.";
  return (
    <>
      {level === "Platform" && of.shortfall.map((each) => <Notice tone="warn">{shortfallInWords(each)}</Notice>)}
      {of.unpaid.length > 0 && <Unpaid of={of} />}
      <Section
        title="Payment method"
        about={`${when} ${of.mode === "test" ? "Stripe is in test mode, so no real money moves." : "Stripe keeps its details."}`}
        actions={level === "Org" && <MethodButtons of={of} currency={currency} />}
      >
        {of.payment_method ? (
          <Method of={of.payment_method} />
        ) : (
          <Empty title="No payment method">
            {of.needs_payment_method ? "Taking a paid plan asks for one." : undefined}
          </Empty>
        )}
      </Section>
    </>
  );
}
