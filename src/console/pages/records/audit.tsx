import type { AuditEntry } from "appyard/sdk";
import { useParameter } from "../../state/address.js";
import { usePlace, useSession } from "../../state/place.js";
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

/** An entry has only its actor's id. These are the names that the caller can look up from here. */
function useActorNames(): (entry: AuditEntry) => string {
  const { user: self } = useSession().me;
  const place = usePlace("Project", "Org", "Platform");
  async function read(): Promise<Map<string, string>> {
    const paging = { limit: 100 };
    const [members, accounts] = await Promise.all([
      place.client.memberships.list(paging).page(),
      place.level === "Project" && place.can("listServiceAccounts")
        ? place.client.serviceAccounts.list(paging).page()
        : undefined,
    ]);
    const users = [...members.items.map(({ user }) => user), ...(self ? [self] : [])];
    return new Map([
      ...users.map((user) => [user.id, nameOfUser(user)] as const),
      ...(accounts?.items ?? []).map(({ id, display_name }) => [id, `${display_name} (service account)`] as const),
    ]);
  }
  const names = useQuery(read, [], []).data;
  return ({ actor_type, actor_id }) =>
    names?.get(actor_id ?? "") ?? `${words(actor_type)} ${actor_id?.slice(-8) ?? ""}`;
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
