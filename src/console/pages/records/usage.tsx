import type { Sums } from "appyard/sdk";
import { useParameter } from "../../state/address.js";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { Action } from "../../ui/action.js";
import { Picker } from "../../ui/filter.js";
import { decimal } from "../../ui/format.js";
import { Empty, Loaded } from "../../ui/notice.js";
import { Page, Section } from "../../ui/page.js";
import { PagedTable } from "../../ui/table.js";
import { Link, None, Stat, Time } from "../../ui/values.js";
import { DailyChart } from "./chart.js";
import { periodName, quantity, recentPeriods, unitName } from "./quantities.js";

const useMetered = () => usePlace("Project", "Org", "Platform");

const money = ({ charges }: Sums) =>
  charges.map(({ amount, currency }) => `${decimal(amount)} ${currency}`).join(", ") || <None />;

function download(name: string, csv: string): void {
  const href = URL.createObjectURL(new Blob([csv], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

function Summary({ period }: { period: string }) {
  const { usage } = useMetered().client;
  const amountOf = (sums: Sums, unit: string) => sums.usage.find((each) => each.unit === unit)?.quantity ?? "0";
  return (
    <Loaded query={useQuery(() => usage.getSummary({ period, group_by: "day", limit: 31 }), [period])}>
      {({ total, items, posted_through }) => {
        const units = total.usage.filter((each) => Number(each.quantity) > 0).map(({ unit }) => unit);
        if (units.length + total.charges.length === 0) return null;
        const unitColumns = units.map(
          (unit) => [unitName(unit), (sums: Sums) => quantity(unit, amountOf(sums, unit))] as const,
        );
        return (
          <>
            <div class="stats">
              {units.map((unit) => (
                <Stat label={unitName(unit)}>{quantity(unit, amountOf(total, unit))}</Stat>
              ))}
              <Stat label={posted_through ? `Charges through ${posted_through.slice(0, 10)}` : "Charges posted"}>
                {money(total)}
              </Stat>
            </div>
            <div class="charts">
              {units.map((unit) => (
                <DailyChart
                  unit={unit}
                  period={period}
                  amounts={new Map(items.map((day) => [day.key, amountOf(day, unit)]))}
                />
              ))}
            </div>
            <Section title="By app">
              <PagedTable
                label="Usage by app"
                list={(paging) => ({
                  page: (cursor) => usage.getSummary({ ...paging, period, group_by: "app", cursor }),
                })}
                filters={[period]}
                columns={{ App: ({ key }) => key, ...Object.fromEntries(unitColumns), Charges: (sums) => money(sums) }}
              />
            </Section>
          </>
        );
      }}
    </Loaded>
  );
}

export function UsagePage() {
  const { client, level, root, can } = useMetered();
  const periods = recentPeriods(new Date());
  const [given, setPeriod] = useParameter("period");
  const period = periods.find((each) => each === given) ?? periods[0] ?? "";
  const exports = (["UsageRecords", "LedgerEntries"] as const).map((what) => {
    const [name, read] =
      what === "UsageRecords" ? ["records", client.usage.exportRecords] : ["ledger", client.usage.exportLedgerEntries];
    return (
      <Action
        needs={`export${level}${what}`}
        label={`Export the ${name}`}
        run={() => read(period)}
        done={(csv) => download(`appyard-${name}-${period}.csv`, csv)}
      />
    );
  });
  return (
    <Page
      title="Usage"
      about="What was metered, and what has been charged for it. Days and months are in UTC."
      actions={<Picker label="Period" values={periods} value={period} name={periodName} onChange={setPeriod} />}
    >
      {can(`get${level}UsageSummary`) && <Summary period={period} />}
      <Section title="Records" actions={exports}>
        <PagedTable
          label="Usage records"
          list={(paging) => client.usage.listRecords({ ...paging, period })}
          filters={[period]}
          columns={{
            App: ({ app_slug, app_instance_id: id }) =>
              level === "Project" ? <Link to={`${root}/instances/${id}`}>{app_slug}</Link> : app_slug,
            Unit: ({ unit }) => unitName(unit),
            Quantity: (record) => quantity(record.unit, record.quantity),
            From: ({ started_at }) => <Time at={started_at} exact />,
            To: ({ ended_at }) => <Time at={ended_at} exact otherwise="Still running" />,
          }}
          empty={<Empty title={`No usage in ${periodName(period)}`}>An instance is metered while it runs.</Empty>}
        />
      </Section>
    </Page>
  );
}
