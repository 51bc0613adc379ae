import { useParameter } from "../../state/address.js";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { Action } from "../../ui/action.js";
import { Picker } from "../../ui/filter.js";
import { Loaded } from "../../ui/notice.js";
import { Page } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { isPeriod, periodName, periodsSince } from "./periods.js";
import { Fees, Ledger, Records } from "./statements.js";
import { Summary } from "./summary.js";

/** The period in the address or else this month, and the control that offers every month since usage began. */
function usePeriod() {
  const place = usePlace("Project", "Org", "Platform");
  const oldest = useQuery(() => place.client.usage.listRecords({ limit: 1 }).page(), [], []).data?.items[0];
  // A project may have paid shares of others' instances before it ran any of its own.
  const created = place.level === "Project" ? place.project.created_at : undefined;
  const periods = periodsSince([oldest?.started_at, created].sort()[0], new Date());
  const [given, set] = useParameter("period");
  const period = (isPeriod(given) ? given : periods[0]) ?? "";
  const values = [...new Set([...periods, period])];
  return [period, <Picker label="Period" values={values} value={period} name={periodName} onChange={set} />] as const;
}

export function UsagePage() {
  const place = usePlace("Project", "Org", "Platform");
  const { client, level, can } = place;
  const [period, picker] = usePeriod();
  const seesMoney = can(`get${level}UsageSummary`);
  const read = async () => seesMoney && client.usage.getSummary({ period, group_by: "day", limit: 31 });
  const query = useQuery(read, [period], ["action", "time"]);
  const summary = query.data || undefined;
  const post = place.level === "Platform" && summary && !summary.closed && (
    <Action
      needs="postBillingPeriod"
      label="Post charges now"
      run={() => place.client.billing.post(period)}
      done="The ledger is up to date."
    />
  );
  const state = summary?.closed ? "A later change is a correction." : "Charges grow until the month closes.";
  return (
    <Page
      title="Usage"
      badge={summary?.posted_through && <Status of={summary.closed ? "closed" : "open"} />}
      about={`Days and times are in UTC. ${summary?.posted_through ? state : ""}`}
      actions={[picker, post]}
    >
      <Loaded query={query}>{(data) => data && <Summary of={data} />}</Loaded>
      {seesMoney && <Ledger period={period} />}
      {seesMoney && <Fees period={period} />}
      <Records period={period} />
    </Page>
  );
}
