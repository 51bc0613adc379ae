// Which project is on which plan.
import type { OperationQuery, PlanSubscription } from "appyard/sdk";
import { usePlace } from "../../state/place.js";
import { orUnnamed } from "../../ui/format.js";
import { Empty } from "../../ui/notice.js";
import { Section } from "../../ui/page.js";
import { PagedTable } from "../../ui/table.js";
import { useFilter } from "../../ui/use-filter.js";
import { Time, TwoLines } from "../../ui/values.js";
import { ThingLink } from "../records/links.js";
import { Trial } from "./offers.js";
import { feeOf } from "./terms.js";

/** With `app_slug`, those of one app. */
export function Subscriptions({ title, app_slug }: { title: string; app_slug?: string }) {
  const { client, level } = usePlace("Project", "Org", "Platform");
  const [shown, filter] = useFilter("Show", ["with_ended"], "Current", "plans");
  const query: OperationQuery<"listOrgPlanSubscriptions"> = { app_slug, include_ended: Boolean(shown) };
  return (
    <Section title={title} actions={filter}>
      <PagedTable<PlanSubscription>
        label={title}
        parameter="plans"
        list={(paging) => client.planSubscriptions.list({ ...paging, ...query })}
        filters={[query]}
        columns={{
          Org:
            level === "Platform" &&
            (({ org_id, org_name }) => (
              <ThingLink of={{ type: "billing_account", id: org_id, org_id }}>{org_name ?? org_id}</ThingLink>
            )),
          App:
            !app_slug &&
            (({ app_slug: id, project_id }) => <ThingLink of={{ type: "app", id, project_id }}>{id}</ThingLink>),
          Project: level !== "Project" && (({ project_name }) => orUnnamed(project_name ?? "")),
          Plan: (each) => <TwoLines under={feeOf(each)}>{each.plan_name}</TwoLines>,
          Since: (each) => (
            <TwoLines under={!each.ended_at && <Trial of={each} />}>
              <Time at={each.plan_started_at} />
            </TwoLines>
          ),
          Ended: Boolean(shown) && (({ ended_at }) => <Time at={ended_at} otherwise="Not yet" />),
        }}
        empty={
          <Empty title="No plan has been taken">A project takes one when it activates an app that has plans.</Empty>
        }
      />
    </Section>
  );
}
