import type { AppInstance } from "appyard/sdk";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { Empty, Loaded } from "../../ui/notice.js";
import { Page, Section } from "../../ui/page.js";
import { toneOf } from "../../ui/status.js";
import { Link, Stat } from "../../ui/values.js";
import { AppCards, useOffers } from "../apps/catalog.js";
import { InstanceTable, NewInstance } from "../instances/list.js";
import { stateOf } from "../instances/state.js";

/** The API has no totals, so they are counted from the newest page. */
const COUNTED = 100;
const FEATURED = 6;

function Apps({ title, about }: { title: string; about?: string }) {
  const { root } = usePlace();
  return (
    <Section title={title} about={about} actions={<Link to={`${root}/apps`}>See the whole catalog</Link>}>
      <Loaded query={useOffers()}>
        {(offers) => (
          <AppCards
            offers={offers.toSorted((one, other) => +!one.installation - +!other.installation).slice(0, FEATURED)}
          />
        )}
      </Loaded>
    </Section>
  );
}

function Totals({ items, isPartial }: { items: AppInstance[]; isPartial: boolean }) {
  const count = (...tones: string[]) => items.filter((each) => tones.includes(toneOf(stateOf(each)))).length;
  return (
    <div class="stack">
      <div class="stats">
        <Stat label="Running">{count("good")}</Stat>
        <Stat label="In progress">{count("busy")}</Stat>
        <Stat label="Need attention">{count("warn", "bad")}</Stat>
        <Stat label="Stopped">{count("plain")}</Stat>
      </div>
      {isPartial && <p class="fine muted">Of the newest {COUNTED} instances.</p>}
    </div>
  );
}

function Contents() {
  const { client, can } = usePlace("Project");
  const hasCatalog = can("listInstallations");
  const none = <Empty title="Nothing runs here yet" />;
  return (
    <Loaded query={useQuery(() => client.instances.list({ limit: COUNTED }).page())}>
      {({ items, next_cursor }) => {
        if (items.length === 0 && hasCatalog && can("createAppInstance")) {
          return <Apps title="Run your first app" about="Nothing runs here yet. Choose an app to begin with." />;
        }
        return (
          <>
            <Totals items={items} isPartial={next_cursor !== null} />
            <Section title="Instances" actions={<NewInstance />}>
              <InstanceTable query={{ limit: 8 }} empty={none} />
            </Section>
            {hasCatalog && <Apps title="Apps" />}
          </>
        );
      }}
    </Loaded>
  );
}

export function OverviewPage() {
  const { name, org, can } = usePlace("Project");
  return (
    <Page title={name} about={org && `A project of ${org.display_name}`}>
      {can("listAppInstances") ? <Contents /> : <Empty title="This key cannot read the project's instances" />}
    </Page>
  );
}
