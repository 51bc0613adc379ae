import type { AuditEntry } from "appyard/sdk";
import { useParameter } from "../../state/address.js";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { showMessage } from "../../ui/dialog.js";
import { Search } from "../../ui/filter.js";
import { nameOfUser, words } from "../../ui/format.js";
import { Empty } from "../../ui/notice.js";
import { Page, Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { useFilter } from "../../ui/use-filter.js";
import { Json, Time, TwoLines } from "../../ui/values.js";
import { CorrelatedSteps, CorrelationId } from "./correlation.js";

/** An entry has only the actor's id. This place's members are the ones whose names can be looked up. */
function useActorNames(): (entry: AuditEntry) => string {
  const { client } = usePlace("Project", "Org", "Platform");
  const members = useQuery(() => client.memberships.list({ limit: 100 }).page(), [], []).data?.items;
  return ({ actor_type, actor_id }) => {
    const user = members?.find((member) => member.user.id === actor_id)?.user;
    return user ? nameOfUser(user) : `${words(actor_type)} ${actor_id?.slice(-8) ?? ""}`;
  };
}

export function AuditPage() {
  const { client, level } = usePlace("Project", "Org", "Platform");
  const [correlation_id, setCorrelationId] = useParameter("correlation_id");
  const [outcome, filter] = useFilter("Outcome", ["succeeded", "refused"]);
  const nameOf = useActorNames();
  const entries = (
    <PagedTable
      label="Audit entries"
      list={(paging) => client.audit.list({ ...paging, outcome, correlation_id })}
      filters={[outcome, correlation_id]}
      columns={{
        When: ({ occurred_at }) => <Time at={occurred_at} exact />,
        What: ({ operation, target_type }) => <TwoLines under={words(target_type)}>{words(operation)}</TwoLines>,
        Who: (entry) => nameOf(entry),
        Outcome: (entry) => <Status of={entry.outcome} />,
        "Correlation id": (entry) => <CorrelationId id={entry.correlation_id} />,
      }}
      actions={(entry) => (
        <button onClick={() => showMessage(words(entry.operation), <Json value={entry} />)}>Details</button>
      )}
      empty={<Empty title="No entries">Each change leaves one, and so does each refusal of one.</Empty>}
    />
  );
  return (
    <Page
      title="Audit"
      about="Who did what, and what was refused."
      actions={[filter, <Search label="Correlation id" value={correlation_id} onChange={setCorrelationId} />]}
    >
      {correlation_id && level !== "Org" ? (
        <>
          <Section title="What happened" about="Audit entries, events and webhooks under this id, oldest first.">
            <CorrelatedSteps id={correlation_id} />
          </Section>
          <Section title="Its audit entries">{entries}</Section>
        </>
      ) : (
        entries
      )}
    </Page>
  );
}
