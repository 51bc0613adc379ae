import type { InvoiceSummary, OperationQuery } from "appyard/sdk";
import { isZero } from "../../../formats/money.js";
import { usePlace } from "../../state/place.js";
import { Empty } from "../../ui/notice.js";
import { Page } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { useFilter } from "../../ui/use-filter.js";
import { Link, TwoLines } from "../../ui/values.js";
import { Figure } from "../records/amounts.js";
import { abridged } from "../records/links.js";
import { dayName, periodName } from "../records/periods.js";
import { money } from "../records/quantities.js";
import { InvoicingNotices, useInvoicing } from "./readiness.js";

export function stateOf({ kind, status, due_at }: InvoiceSummary): string {
  if (status === "uncollectible") return "written_off";
  if (status === "paid" && kind === "credit_note") return "credited";
  return status === "open" && Date.parse(due_at) < Date.now() ? "overdue" : status;
}

const remainderOf = ({ status, amount_paid, amount_remaining: amount, currency }: InvoiceSummary) =>
  status !== "paid" && !isZero(amount_paid) && `${money({ amount, currency })} remains`;

export function InvoiceTable({ query, search }: { query: OperationQuery<"listPlatformInvoices">; search?: string }) {
  const { client, level, root } = usePlace("Org", "Platform");
  const isFiltered = Boolean(query?.status ?? query?.overdue);
  return (
    <PagedTable<InvoiceSummary>
      label="Invoices"
      list={(paging) => client.invoices.list({ ...paging, ...query })}
      filters={[query]}
      search={search}
      columns={{
        Number: ({ id, reference, kind }) => (
          <TwoLines under={kind === "credit_note" && "Credit note"}>
            <Link class="figure" to={`${root}/invoices/${id}`}>
              {reference}
            </Link>
          </TwoLines>
        ),
        Customer:
          level === "Platform" &&
          !query?.org_id &&
          (({ org_id, customer }) => (
            <Link class="gist" to={`/admin/orgs/${org_id}/billing`}>
              {abridged(customer.name)}
            </Link>
          )),
        Period: ({ period, issued_at }) => (
          <TwoLines under={`Issued ${dayName(issued_at)}`}>{periodName(period)}</TwoLines>
        ),
        Amount: (invoice) => (
          <TwoLines under={remainderOf(invoice)}>
            <Figure of={{ amount: invoice.amount_due, currency: invoice.currency }} />
          </TwoLines>
        ),
        Status: (invoice) => (
          <Status of={stateOf(invoice)} why={invoice.status === "open" ? `Due ${dayName(invoice.due_at)}` : null} />
        ),
      }}
      empty={
        isFiltered ? (
          <Empty title="No invoice fits this filter" />
        ) : (
          <Empty title="No invoices yet">Where the platform invoices, one is issued when a month closes.</Empty>
        )
      }
    />
  );
}

const FILTERS = {
  open: { status: "open" },
  overdue: { overdue: true },
  paid: { status: "paid" },
  void: { status: "void" },
  written_off: { status: "uncollectible" },
} as const;

export function InvoicesPage() {
  const { level } = usePlace();
  const [shown, filter] = useFilter("Status", Object.keys(FILTERS) as (keyof typeof FILTERS)[]);
  return (
    <Page title="Invoices" about="Invoices and credit notes, newest first. Days are in UTC." actions={filter}>
      <InvoicingNotices of={useInvoicing()} />
      <InvoiceTable
        query={shown ? FILTERS[shown] : {}}
        search={level === "Platform" ? "Search by number or customer" : "Search by number"}
      />
    </Page>
  );
}
