import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { words } from "../../ui/format.js";
import { Empty, Loaded, Notice } from "../../ui/notice.js";
import { Table } from "../../ui/table.js";
import { Copyable, Link, Time } from "../../ui/values.js";

const SHORT = 8;

/** A link to all that happened under it, for those who may see that. */
export function CorrelationId({ id }: { id: string }) {
  const { level, root, can } = usePlace("Project", "Org", "Platform");
  if (!can(`list${level}AuditEntries`)) return <Copyable value={id} what="correlation id" short={SHORT} />;
  return (
    <Link to={`${root}/audit?correlation_id=${encodeURIComponent(id)}`}>
      <code>{id.slice(0, SHORT)}</code>
    </Link>
  );
}

export function CorrelatedSteps({ id }: { id: string }) {
  const { client } = usePlace("Project", "Platform");
  return (
    <Loaded query={useQuery(() => client.timeline(id), [id])}>
      {({ items, truncated }) => (
        <>
          {truncated && <Notice tone="warn">There are more steps than can be shown.</Notice>}
          <Table
            label="Steps"
            rows={items}
            columns={{
              When: ({ occurred_at }) => <Time at={occurred_at} exact />,
              Kind: ({ kind }) => words(kind),
              What: ({ summary }) => summary,
            }}
            empty={
              <Empty title="Nothing here has this correlation id">
                Reads and requests that were not valid leave no entry. The server's log has those.
              </Empty>
            }
          />
        </>
      )}
    </Loaded>
  );
}
