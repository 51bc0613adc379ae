// A period's totals, its days, and who its cost is of.
import type { Sums, UsageSummary } from "appyard/sdk";
import { useParameter } from "../../state/address.js";
import { usePlace } from "../../state/place.js";
import { Picker } from "../../ui/filter.js";
import { Notice } from "../../ui/notice.js";
import { Section } from "../../ui/page.js";
import { PagedTable } from "../../ui/table.js";
import { Link, Stat, TwoLines } from "../../ui/values.js";
import { Amounts } from "./amounts.js";
import { DailyChart } from "./chart.js";
import { SHORT } from "./deeds.js";
import { abridged, ThingLink, usePlaceName } from "./links.js";
import { chargesTitle } from "./periods.js";
import { quantity, unitName } from "./quantities.js";

type Part = UsageSummary["items"][number];

const GROUPINGS = {
  Project: ["instance", "app"],
  Org: ["project", "instance", "app"],
  Platform: ["org", "project", "instance", "app"],
} as const;

const used = ({ usage }: Sums) => usage.filter((each) => Number(each.quantity) > 0);

function Costs({ period, hasCredits }: { period: string; hasCredits: boolean }) {
  const place = usePlace("Project", "Org", "Platform");
  const placeName = usePlaceName();
  const groupings = GROUPINGS[place.level];
  const [given, setGrouping] = useParameter("by");
  const group_by = groupings.find((each) => each === given) ?? groupings[0];
  function nameOf({ key, name, org_id, project_id, ...names }: Part) {
    const here = place.level === "Project" ? place.project.id : null;
    const things = {
      instance: { type: "app_instance", project_id },
      app: { type: "app", project_id: here },
      project: { type: "project", project_id: key },
      org: { type: "org" },
    };
    const isShare = group_by === "instance" && !project_id;
    return (
      <TwoLines under={isShare ? "A share of a shared runtime" : placeName(names)}>
        <ThingLink of={{ ...things[group_by], id: key, org_id }}>{name ?? key.slice(0, SHORT)}</ThingLink>
      </TwoLines>
    );
  }
  return (
    <Section
      title="Cost"
      about="The highest charges come first."
      actions={<Picker label="By" values={groupings} value={group_by} onChange={setGrouping} />}
    >
      <PagedTable<Part>
        label={`Cost by ${group_by}`}
        key={group_by}
        parameter="cost"
        list={({ limit }) => ({
          page: (cursor) => place.client.usage.getSummary({ limit, period, group_by, order_by: "charges", cursor }),
        })}
        filters={[period]}
        columns={{
          Name: nameOf,
          Usage: (sums) =>
            used(sums).map((each) => (
              <div class="figure">{`${abridged(unitName(each.unit))}: ${quantity(each.unit, each.quantity)}`}</div>
            )),
          Credits: hasCredits && (({ credits }) => <Amounts of={credits} />),
          Charges: ({ charges }) => <Amounts of={charges} />,
        }}
      />
    </Section>
  );
}

function Unpriced({ units }: { units: string[] }) {
  const { level, root } = usePlace();
  if (units.length === 0) return null;
  return (
    <Notice tone={level === "Platform" ? "warn" : "plain"}>
      <p>
        Some usage has no rate, and so is free: {units.map(unitName).join(", ")}.{" "}
        {level !== "Project" && <Link to={`${root}/rates`}>See the rates</Link>}
      </p>
    </Notice>
  );
}

/** `of` is grouped by day. */
export function Summary({ of: { period, total, items, posted_through, unpriced_units } }: { of: UsageSummary }) {
  const amountOf = (sums: Sums, unit: string) => sums.usage.find((each) => each.unit === unit)?.quantity ?? "0";
  const units = used(total).map(({ unit }) => unit);
  if (units.length + total.charges.length === 0) return null;
  const hasCredits = total.credits.length > 0;
  return (
    <>
      <Unpriced units={unpriced_units} />
      <div class="stats">
        <Stat label={chargesTitle(period, posted_through)}>
          <Amounts of={total.charges} />
        </Stat>
        {hasCredits && (
          <Stat label="Credits, already taken off">
            <Amounts of={total.credits} />
          </Stat>
        )}
      </div>
      <div class="stats">
        {units.map((unit) => (
          <Stat label={unitName(unit)}>{quantity(unit, amountOf(total, unit))}</Stat>
        ))}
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
      <Costs period={period} hasCredits={hasCredits} />
    </>
  );
}
