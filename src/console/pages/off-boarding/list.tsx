import type { OffBoarding } from "appyard/sdk";
import { usePlace } from "../../state/place.js";
import { Empty } from "../../ui/notice.js";
import { Page } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { useFilter } from "../../ui/use-filter.js";
import { Link, Time, TwoLines } from "../../ui/values.js";
import { stateOf, stepName } from "./progress.js";

const whyOf = (each: OffBoarding): string | null =>
  each.status === "running"
    ? (each.obstacles.find(({ needs_action }) => needs_action)?.message ?? stepName(each))
    : null;

export function OffBoardingsPage() {
  const { offBoardings } = usePlace("Platform").client;
  const [status, filter] = useFilter("Status", ["running", "completed", "cancelled"]);
  return (
    <Page title="Off-boardings" parent={["/admin", "Orgs"]} about="Orgs that are leaving, or have." actions={filter}>
      <PagedTable<OffBoarding>
        label="Off-boardings"
        list={(paging) => offBoardings.list({ ...paging, status })}
        filters={[status]}
        columns={{
          Org: ({ org_id, org_name, by_platform }) => (
            <TwoLines under={by_platform ? "By the platform" : "By an owner"}>
              <Link class="gist" to={`/admin/orgs/${org_id}/off-boarding`}>
                {org_name}
              </Link>
            </TwoLines>
          ),
          Status: (each) => <Status of={stateOf(each)} why={whyOf(each)} />,
          Started: ({ created_at }) => <Time at={created_at} />,
        }}
        empty={<Empty title="No off-boardings">An org's owner begins one in its Settings, and you on its page.</Empty>}
      />
    </Page>
  );
}
