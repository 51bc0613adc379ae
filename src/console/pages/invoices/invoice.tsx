// One invoice or credit note.
import type { Invoice, InvoiceLine } from "appyard/sdk";
import { isZero, negated } from "../../../formats/money.js";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { Notice } from "../../ui/notice.js";
import { LoadedPage, Page, Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable, Table } from "../../ui/table.js";
import { Facts, Link, None, TwoLines } from "../../ui/values.js";
import { partyFacts } from "../billing/party.js";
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

function Standing({ of }: { of: Invoice }) {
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
  return (
    <Notice tone={isOverdue ? "warn" : "plain"}>
      <strong>
        {money({ amount: of.amount_remaining, currency })} {isOverdue ? "is unpaid. The due date is" : "is due by"}{" "}
        {dayName(of.due_at)}.
      </strong>
      {seller.payment_instructions && <p class="verbatim">{seller.payment_instructions}</p>}
      <p>Give {reference} as the payment's reference.</p>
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
          Reference: ({ reference }) => reference ?? <None />,
          Status: ({ reversed_at }) => (
            <Status of={reversed_at ? "reversed" : "received"} why={reversed_at && `On ${dayName(reversed_at)}`} />
          ),
        }}
        actions={
          level === "Platform" && ((payment) => !payment.reversed_at && <Reverse payment={payment} invoice={of} />)
        }
      />
    </Section>
  );
}

export function InvoicePage({ id }: { id: string }) {
  const { client, level, root } = usePlace("Org", "Platform");
  return (
    <LoadedPage query={useQuery(() => client.invoices.get(id))}>
      {(invoice) => (
        <Page
          title={`${invoice.kind === "credit_note" ? "Credit note" : "Invoice"} ${invoice.reference}`}
          parent={[`${root}/invoices`, "Invoices"]}
          badge={<Status of={stateOf(invoice)} />}
          about={`For ${periodName(invoice.period)} · Issued ${dayName(invoice.issued_at)}`}
          actions={[<DownloadPdf of={invoice} />, level === "Platform" && <PlatformButtons of={invoice} />]}
        >
          <Standing of={invoice} />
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
        </Page>
      )}
    </LoadedPage>
  );
}
