// All that happened under one correlation id.
import type { ComponentChildren } from "preact";
import type { AppyardEvent, Timeline } from "appyard/sdk";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { words } from "../../ui/format.js";
import { Loaded, Notice } from "../../ui/notice.js";
import { Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { Table } from "../../ui/table.js";
import { Copyable, Time, TwoLines } from "../../ui/values.js";
import { actionName, Actor, Outcome, Target } from "./deeds.js";
import { ThingLink } from "./links.js";
import { money } from "./quantities.js";

type Item = Timeline["items"][number];
type Step = { at: string } & Partial<Record<"what" | "target" | "who" | "outcome", ComponentChildren>>;

const eventName = (type: string): string => words(type.replace(/^apps\./, ""));

function subjectOf(payload: AppyardEvent["payload"]): ComponentChildren {
  if ("operator_id" in payload)
    return <ThingLink of={{ type: "operator", id: payload.operator_id }}>{payload.display_name}</ThingLink>;
  if ("invoice_id" in payload) {
    const { invoice_id: id, org_id, kind, number, amount_due: amount, currency } = payload;
    return (
      <ThingLink
        of={{ type: "invoice", id, org_id }}
      >{`${words(kind)} ${number}, of ${money({ amount, currency })}`}</ThingLink>
    );
  }
  if ("plan" in payload) return `Plan ${payload.plan} of ${payload.app_slug}`;
  if ("hold_id" in payload) return words(payload.cause);
  if ("threshold" in payload) return `${payload.threshold}% of ${money(payload)}`;
  return "amount" in payload && money(payload);
}

function cellsOf(item: Item): Omit<Step, "at"> {
  const { audit_entry: entry, failed_request: failure, received_delivery: received, webhook_delivery: sent } = item;
  if (entry) {
    const [target, who, outcome] = [<Target of={entry} />, <Actor of={entry} />, <Outcome of={entry} />];
    return { what: actionName(entry.operation), target, who, outcome };
  }
  if (failure) {
    const why = failure.message ?? words(failure.code) + (failure.field ? `, in ${failure.field}` : "");
    return {
      what: actionName(failure.operation),
      who: <Actor of={failure} />,
      outcome: <Status of="failed" why={why} />,
    };
  }
  if (received) {
    const source = { type: "webhook_source", id: received.source_id, project_id: received.project_id };
    return {
      what: `Webhook received: ${received.event_type}`,
      who: <ThingLink of={source}>{received.source_name}</ThingLink>,
      outcome: <Status of={received.outcome} why={received.reason} />,
    };
  }
  if (sent) {
    return {
      what: `Webhook sent: ${eventName(sent.event_type)}`,
      outcome: <Status of={sent.state} />,
    };
  }
  if (!item.event) return { what: item.summary };
  const { event_type, payload } = item.event;
  return {
    what: `Event: ${eventName(event_type)}`,
    target: subjectOf(payload),
    outcome: "reason" in payload && payload.reason,
  };
}

/** It shows nothing for an id that is not a correlation id of this place. */
export function Trail({ id }: { id: string }) {
  const { client } = usePlace("Project", "Org", "Platform");
  return (
    <Loaded query={useQuery(() => client.timeline(id), [id])}>
      {({ correlation_id, items, truncated }) =>
        items.length > 0 && (
          <Section
            title="What happened"
            about="Requests, events and webhooks under this id, oldest first."
            actions={<Copyable value={correlation_id} what="correlation id" />}
          >
            {truncated && <Notice tone="warn">There are more steps than can be shown.</Notice>}
            <Table<Step>
              label="Steps"
              rows={items.map((item) => ({ at: item.occurred_at, ...cellsOf(item) }))}
              columns={{
                What: ({ at, what }) => <TwoLines under={<Time at={at} exact />}>{what}</TwoLines>,
                Target: ({ target }) => target,
                Who: ({ who }) => who,
                Outcome: ({ outcome }) => outcome,
              }}
            />
          </Section>
        )
      }
    </Loaded>
  );
}
