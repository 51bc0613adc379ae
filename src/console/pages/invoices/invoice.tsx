// One invoice or credit note.
import type { Collection, Invoice, InvoiceLine } from "appyard/sdk";
import { isZero, negated } from "../../../formats/money.js";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { Notice } from "../../ui/notice.js";
import { LoadedPage, Page, Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable, Table } from "../../ui/table.js";
import { Facts, Link, None, TwoLines } from "../../ui/values.js";
import { partyFacts } from "../billing/party.js";
import { AttemptTable } from "../payments/attempts.js";
import { useCollection } from "../payments/collection.js";
import { PayButtons, progressOf } from "../payments/invoice.js";
import { Schedule } from "../payments/unpaid.js";
import { Figure } from "../records/amounts.js";
import { abridged } from "../records/links.js";
import { dayName, periodName } from "../records/periods.js";
import { exactQuantity, money, unitPrice } from "../records/quantities.js";
import { DownloadPdf, PlatformButtons, Reverse } from "./buttons.js";
import { stateOf } from "./list.js";

function Lines({ of: { id, currency, period } }: { of: Invoice }) {
  const { invoices } = usePlace("Org", "Platform").client;
  const whereOf = (line: InvoiceLine) =>
    [line.project_name, line.app_name ?? line.app_slug, line.instance_name]
      .flatMap((name) => (name ? abridged(name) : []))
      .concat(line.period === period ? [] : periodName(line.period))
      .join(" · ");
  return (
    <Section title="Lines">
      <PagedTable<InvoiceLine>
        label="Lines"
        list={(paging) => invoices.listLines(id, paging)}
        columns={{
          What: (line) => <TwoLines under={whereOf(line)}>{line.description}</TwoLines>,
          Quantity: ({ unit, quantity }) =>
            unit && quantity && <span class="figure">{exactQuantity(unit, quantity)}</span>,
          Price: ({ unit, unit_price: price, per }) =>
            unit && price && <span class="figure">{unitPrice({ unit, price, per: per ?? 1, currency })}</span>,
          Amount: ({ amount }) => <Figure of={{ amount, currency }} />,
        }}
      />
    </Section>
  );
}

function Totals({ of }: { of: Invoice }) {
  const taken = (amount: string) => !isZero(amount) && negated(amount);
  const rows = {
    Subtotal: of.subtotal,
    "Promotional credit": taken(of.promotional_credit),
    [`Tax, ${of.tax_percent}%`]: of.tax,
    "Prepaid credit": taken(of.prepaid_credit),
    [of.kind === "credit_note" ? "Total" : "Amount due"]: of.amount_due,
    Paid: taken(of.amount_paid),
    "Still to pay": !isZero(of.amount_paid) && of.amount_remaining,
  };
  return (
    <dl class="panel terms totals">
      {Object.entries(rows).map(
        ([name, amount]) =>
          amount && (
            <div>
              <dt>{name}</dt>
              <dd>{money({ amount, currency: of.currency })}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

const unpaidIn = (collection: Collection | undefined, { id }: Invoice) =>
  collection?.unpaid.find(({ invoice_id }) => invoice_id === id);

function Standing({ of, collection }: { of: Invoice; collection?: Collection }) {
  const { level } = usePlace();
  const { status, kind, currency, seller, reference, voided_at } = of;
  if (voided_at)
    return (
      <Notice tone="plain">
        It was voided on {dayName(voided_at)}, so nothing is owed on it. Its charges go on a later one.
      </Notice>
    );
  if (kind === "credit_note")
    return <Notice tone="plain">Nothing is owed. It was given as credit, which later invoices use.</Notice>;
  if (status === "paid") return null;
  const isOverdue = stateOf(of) !== "open";
  const unpaid = unpaidIn(collection, of);
  const isCharged = unpaid && collection?.collection === "automatic";
  return (
    <Notice tone={isOverdue ? "warn" : "plain"}>
      <strong>
        {money({ amount: of.amount_remaining, currency })} {isOverdue ? "is unpaid. The due date is" : "is due by"}{" "}
        {dayName(of.due_at)}.
      </strong>
      {collection && unpaid && <p>{progressOf(unpaid, collection)}</p>}
      {/* The org has this in its banner. */}
      {unpaid && level === "Platform" && <Schedule of={unpaid} />}
      {/* A transfer on top of a charge would pay it twice. */}
      {!unpaid?.being_paid && !(isCharged && collection.payment_method && !unpaid.failure) && (
        <>
          {seller.payment_instructions && <p class="verbatim">{seller.payment_instructions}</p>}
          {(!collection || seller.payment_instructions) && <p>Give {reference} as the payment's reference.</p>}
        </>
      )}
    </Notice>
  );
}

function Payments({ of }: { of: Invoice }) {
  const { level } = usePlace();
  if (of.payments.length === 0) return null;
  return (
    <Section title="Payments">
      <Table
        label="Payments"
        rows={of.payments}
        columns={{
          Received: ({ received_at }) => dayName(received_at),
          Amount: (payment) => <Figure of={payment} />,
          Reference: ({ reference, method }) => (
            <TwoLines under={method === "stripe" && "Through Stripe"}>{reference ?? <None />}</TwoLines>
          ),
          Status: ({ reversed_at }) => (
            <Status of={reversed_at ? "reversed" : "received"} why={reversed_at && `On ${dayName(reversed_at)}`} />
          ),
        }}
        actions={
          level === "Platform" &&
          ((payment) =>
            !payment.reversed_at && payment.method === "manual" && <Reverse payment={payment} invoice={of} />)
        }
      />
    </Section>
  );
}

export function InvoicePage({ id }: { id: string }) {
  const { client, level, root } = usePlace("Org", "Platform");
  const query = useQuery(() => client.invoices.get(id));
  const collection = useCollection(query.data?.org_id);
  const unpaid = query.data && unpaidIn(collection, query.data);
  return (
    <LoadedPage query={query}>
      {(invoice) => (
        <Page
          title={`${invoice.kind === "credit_note" ? "Credit note" : "Invoice"} ${invoice.reference}`}
          parent={[`${root}/invoices`, "Invoices"]}
          badge={<Status of={stateOf(invoice)} />}
          about={`For ${periodName(invoice.period)} · Issued ${dayName(invoice.issued_at)}`}
          actions={[
            <DownloadPdf of={invoice} />,
            collection && unpaid && <PayButtons invoice={unpaid} of={collection} />,
            level === "Platform" && <PlatformButtons of={invoice} />,
          ]}
        >
          <Standing of={invoice} collection={collection} />
          <div class="halves">
            <Section title="From">
              <div class="panel">
                {invoice.seller.name ? (
                  <Facts of={partyFacts(invoice.seller)} />
                ) : (
                  <None>The seller was not set when this was issued.</None>
                )}
              </div>
            </Section>
            <Section
              title="To"
              actions={
                level === "Platform" && <Link to={`/admin/orgs/${invoice.org_id}/billing`}>See the org's billing</Link>
              }
            >
              <div class="panel">
                <Facts of={partyFacts(invoice.customer)} />
              </div>
            </Section>
          </div>
          <Lines of={invoice} />
          <Totals of={invoice} />
          <Payments of={invoice} />
          {collection && invoice.kind !== "credit_note" && (
            <Section title="Attempts through Stripe">
              <AttemptTable query={{ invoice_id: id }} />
            </Section>
          )}
        </Page>
      )}
    </LoadedPage>
  );
}
