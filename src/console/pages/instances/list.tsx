import type { ComponentChildren } from "preact";
import type { OperationQuery } from "appyard/sdk";
import { usePlace } from "../../state/place.js";
import { Empty } from "../../ui/notice.js";
import { Page } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { useFilter } from "../../ui/use-filter.js";
import { Link, None, Outward, Time } from "../../ui/values.js";
import { addressOf, stateOf, STATUSES } from "./state.js";

export function InstanceTable(props: { query?: OperationQuery<"listAppInstances">; empty: ComponentChildren }) {
  const { client, root } = usePlace("Project");
  return (
    <PagedTable
      label="Instances"
      list={(paging) => client.instances.list({ ...paging, ...props.query })}
      filters={[props.query]}
      columns={{
        Name: ({ id, display_name }) => <Link to={`${root}/instances/${id}`}>{display_name}</Link>,
        Status: (instance) => <Status of={stateOf(instance)} />,
        App: ({ app_slug, app_version }) => (
          <>
            {app_slug} <span class="muted">{app_version}</span>
          </>
        ),
        Address: (instance) => {
          const url = addressOf(instance);
          return url ? <Outward url={url} label={new URL(url).host} /> : <None />;
        },
        Created: ({ created_at }) => <Time at={created_at} />,
      }}
      empty={props.empty}
    />
  );
}

export function NewInstance() {
  const { root, can } = usePlace("Project");
  if (!can("createAppInstance") || !can("listInstallations")) return null;
  return (
    <Link class="button primary" to={`${root}/apps`}>
      New instance
    </Link>
  );
}

export function InstancesPage() {
  const [status, filter] = useFilter("Status", STATUSES, "All but deleted");
  const empty = status ? (
    <Empty title={`No instance is ${status}`} />
  ) : (
    <Empty title="No instances yet">An instance is a running copy of an app. It starts from the catalog.</Empty>
  );
  return (
    <Page title="Instances" about="What runs in this project, as it changes." actions={[filter, <NewInstance />]}>
      <InstanceTable query={{ status: status && [status] }} empty={empty} />
    </Page>
  );
}
