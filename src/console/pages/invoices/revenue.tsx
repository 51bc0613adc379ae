// What the platform has invoiced, what it is owed, and whose instances are held.
import type { BillingHold, Debt, Revenue } from "appyard/sdk";
import { isZero } from "../../../formats/money.js";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { decimal, words } from "../../ui/format.js";
import { Empty, Loaded } from "../../ui/notice.js";
import { Page, Section } from "../../ui/page.js";
import { PagedTable, Table } from "../../ui/table.js";
import { Link, Stat, Time, TwoLines } from "../../ui/values.js";
import { Amounts, Figure } from "../records/amounts.js";
import { periodName } from "../records/periods.js";
import { InvoicingNotices, useInvoicing } from "./readiness.js";
import { SellerDetails } from "./seller.js";

type Month = Revenue["periods"][number];

const overdueOf = ({ overdue, currency }: Debt) => ({ amount: overdue, currency });

const figure = (key: "revenue" | "tax" | "paid" | "written_off") => (month: Month) => (
  <Figure of={{ amount: month[key], currency: month.currency }} />
);

const OrgBilling = ({ of }: { of: { org_id: string; org_name: string | null } }) => (
  <Link class="gist" to={`/admin/orgs/${of.org_id}/billing`}>
    {of.org_name ?? of.org_id}
  </Link>
);

function Figures({ of: { owed, periods, debtors } }: { of: Revenue }) {
  const overdue = owed.map(overdueOf).filter(({ amount }) => !isZero(amount));
  return (
    <>
      <div class="stats">
        <Stat label="Owed" to="/admin/invoices?show=open">
          <Amounts of={owed} otherwise="Nothing" />
        </Stat>
        <Stat label="Overdue" to="/admin/invoices?show=overdue" isTrouble={overdue.length > 0}>
          <Amounts of={overdue} otherwise="Nothing" />
        </Stat>
      </div>
      <Section title="By month" about="The last 12. Revenue is after promotional credit and before tax.">
        <Table
          label="Revenue by month"
          rows={periods}
          columns={{
            Month: ({ period }) => periodName(period),
            Invoices: ({ invoices }) => decimal(String(invoices)),
            Revenue: figure("revenue"),
            Tax: figure("tax"),
            Paid: figure("paid"),
            "Written off": figure("written_off"),
          }}
          empty={<Empty title="Nothing has been invoiced" />}
        />
      </Section>
      {debtors.length > 0 && (
        <Section title="Who owes the most">
          <Table
            label="Debtors"
            rows={debtors}
            columns={{
              Org: (debtor) => <OrgBilling of={debtor} />,
              "Open invoices": ({ invoices }) => decimal(String(invoices)),
              Owed: (debtor) => <Figure of={debtor} />,
              Overdue: (debtor) => <Figure of={overdueOf(debtor)} />,
            }}
          />
        </Section>
      )}
    </>
  );
}

export function RevenuePage() {
  const { billing, billingHolds } = usePlace("Platform").client;
  const invoicing = useInvoicing();
  return (
    <Page title="Revenue" about="From the invoices that are not void. No currency is converted.">
      <InvoicingNotices of={invoicing} />
      <Loaded query={useQuery(() => billing.getRevenue(), [], ["action", "time"])}>
        {(revenue) => <Figures of={revenue} />}
      </Loaded>
      <Section title="Holds" about="Orgs and projects whose instances are stopped.">
        <PagedTable<BillingHold>
          label="Holds"
          list={billingHolds.list}
          columns={{
            Org: (hold) => (
              <TwoLines under={hold.project_name}>
                <OrgBilling of={hold} />
              </TwoLines>
            ),
            Cause: ({ cause, reason }) => (
              <TwoLines under={<span class="gist">{reason}</span>}>{words(cause)}</TwoLines>
            ),
            Since: ({ created_at }) => <Time at={created_at} />,
          }}
          empty={
            <Empty title="No holds">
              A suspension, an unpaid invoice, a budget, a limit or an empty balance makes one.
            </Empty>
          }
        />
      </Section>
      {invoicing?.seller.name && <SellerDetails of={invoicing.seller} />}
    </Page>
  );
}
