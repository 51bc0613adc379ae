// A period's rows: what was charged, and what was metered.
import type { LedgerEntry, OperationId, SubscriptionCharge, UsageRecord } from "appyard/sdk";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { Action } from "../../ui/action.js";
import { download } from "../../ui/download.js";
import { words } from "../../ui/format.js";
import { Empty } from "../../ui/notice.js";
import { Section } from "../../ui/page.js";
import { PagedTable } from "../../ui/table.js";
import { useFilter } from "../../ui/use-filter.js";
import { Time, TwoLines } from "../../ui/values.js";
import { Adjust } from "./adjust.js";
import { Figure } from "./amounts.js";
import { abridged, ThingLink, usePlaceName } from "./links.js";
import { periodName } from "./periods.js";
import { quantity, unitName } from "./quantities.js";

const useMetered = () => usePlace("Project", "Org", "Platform");

function Export(props: {
  what: string;
  period: string;
  needs: OperationId;
  read: (period: string) => Promise<string>;
}) {
  const { what, period, needs, read } = props;
  // Decoding the answer took off its byte order mark, without which a spreadsheet garbles names that are not ASCII.
  const save = (csv: string) =>
    download(`appyard-${what}-${period}.csv`, new Blob(["\uFEFF", csv], { type: "text/csv" }));
  return <Action needs={needs} label={`Export the ${what}`} run={() => read(period)} done={save} />;
}

function Instance({ of }: { of: UsageRecord | LedgerEntry }) {
  const { instance_name, app_instance_id: id, org_id, project_id } = of;
  const under = [abridged(of.app_name ?? of.app_slug), usePlaceName()(of)].filter(Boolean).join(" · ");
  return (
    <TwoLines under={under}>
      {instance_name === null ? (
        "A share of a shared runtime"
      ) : (
        <ThingLink of={{ type: "app_instance", id, org_id, project_id }}>{instance_name}</ThingLink>
      )}
    </TwoLines>
  );
}

/** Invoices are the org's, so a project's pages do not link to them. */
function InvoiceLink({ of: { invoice_id: id, org_id } }: { of: { invoice_id: string | null; org_id: string } }) {
  const { level } = usePlace();
  return level === "Project" || !id ? (
    <>Invoiced</>
  ) : (
    <ThingLink of={{ type: "invoice", id, org_id }}>Invoiced</ThingLink>
  );
}

/** It is there only in a period that has fees. */
export function Fees({ period }: { period: string }) {
  const { client } = useMetered();
  const first = useQuery(
    () => client.usage.listSubscriptionCharges({ period, limit: 1 }).page(),
    [period],
    ["action", "time"],
  );
  const placeName = usePlaceName();
  if (first.error === undefined && !first.data?.items.length) return null;
  return (
    <Section title="Fees" about="Plans' monthly fees, for the time that each was held.">
      <PagedTable<SubscriptionCharge>
        label="Fees"
        parameter="fees"
        list={(paging) => client.usage.listSubscriptionCharges({ ...paging, period })}
        filters={[period]}
        columns={{
          Plan: (fee) => <TwoLines under={placeName(fee)}>{`${fee.app_slug} · ${fee.plan}`}</TwoLines>,
          Kind: ({ kind }) => words(kind),
          Amount: (fee) => (
            <TwoLines under={fee.invoice_id && <InvoiceLink of={fee} />}>
              <Figure of={fee} />
            </TwoLines>
          ),
          Posted: ({ created_at }) => <Time at={created_at} exact="UTC" />,
        }}
      />
    </Section>
  );
}

export function Ledger({ period }: { period: string }) {
  const { client, level } = useMetered();
  const [kind, filter] = useFilter("Kind", ["charge", "correction", "adjustment"], "All", "kind");
  const read = client.usage.exportLedgerEntries;
  return (
    <Section
      title="Ledger"
      actions={[filter, <Export what="ledger" period={period} needs={`export${level}LedgerEntries`} read={read} />]}
    >
      <PagedTable
        label="Ledger entries"
        parameter="ledger"
        list={(paging) => client.usage.listLedgerEntries({ ...paging, period, kind })}
        filters={[period, kind]}
        columns={{
          Instance: (entry) => <Instance of={entry} />,
          Kind: (entry) => <TwoLines under={entry.reason}>{words(entry.kind)}</TwoLines>,
          Amount: (entry) => (
            <TwoLines
              under={
                entry.billed_by === "central" ? "Billed by central" : entry.invoice_id && <InvoiceLink of={entry} />
              }
            >
              <Figure of={entry} />
            </TwoLines>
          ),
          Posted: ({ created_at }) => <Time at={created_at} exact="UTC" />,
        }}
        actions={level === "Platform" && ((entry) => <Adjust entry={entry} />)}
        empty={
          <Empty title={`No ${kind ?? "charge"}s in ${periodName(period)}`}>
            Usage that has a rate is posted here once a day.
          </Empty>
        }
      />
    </Section>
  );
}

export function Records({ period }: { period: string }) {
  const { client, level } = useMetered();
  const read = client.usage.exportRecords;
  return (
    <Section
      title="Records"
      actions={<Export what="records" period={period} needs={`export${level}UsageRecords`} read={read} />}
    >
      <PagedTable
        label="Usage records"
        list={(paging) => client.usage.listRecords({ ...paging, period })}
        filters={[period]}
        columns={{
          Instance: (record) => <Instance of={record} />,
          Usage: (record) => (
            <TwoLines under={unitName(record.unit)}>{quantity(record.unit, record.quantity)}</TwoLines>
          ),
          From: ({ started_at }) => <Time at={started_at} exact="UTC" />,
          To: ({ ended_at }) => <Time at={ended_at} exact="UTC" otherwise="Still running" />,
        }}
        empty={<Empty title={`No usage in ${periodName(period)}`}>An instance is metered while it runs.</Empty>}
      />
    </Section>
  );
}
