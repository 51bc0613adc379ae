import { useState } from "preact/hooks";
import type { App, Installation } from "appyard/sdk";
import { usePlace, useSession } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { AppMark } from "../../ui/icon.js";
import { Empty, Loaded } from "../../ui/notice.js";
import { Page } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { Link, TwoLines } from "../../ui/values.js";
import { installationState } from "./standing.js";

interface Offer {
  app: App;
  installation?: Installation;
}

/** A disabled app is listed only while it is installed, so that it can still be uninstalled. */
export function useOffers() {
  const { catalog } = useSession().appyard;
  const { client } = usePlace("Project");
  return useQuery(async (): Promise<Offer[]> => {
    const [apps, installations] = await Promise.all([
      catalog.list({ limit: 100 }).toArray(),
      client.installations.list(),
    ]);
    return apps
      .map((app) => ({ app, installation: installations.find(({ app_id }) => app_id === app.slug) }))
      .filter(({ app, installation }) => app.status !== "disabled" || installation)
      .sort((one, other) => one.app.display_name.localeCompare(other.app.display_name));
  });
}

export function AppCards({ offers }: { offers: Offer[] }) {
  const { root } = usePlace();
  const { can } = useSession();
  if (offers.length === 0) {
    return (
      <Empty title="The catalog is empty" action={can("putApp") && <Link to="/admin/catalog">Publish an app</Link>}>
        Apps appear here once the platform team has published them.
      </Empty>
    );
  }
  return (
    <ul class="cards">
      {offers.map(({ app, installation }) => (
        <li key={app.id} class="card">
          <div class="card-head">
            <AppMark slug={app.slug} name={app.display_name} />
            <TwoLines under={`${app.publisher} · ${app.category}`}>
              <Link to={`${root}/apps/${app.slug}`}>{app.display_name}</Link>
            </TwoLines>
          </div>
          <div class="row spread">
            <span class="muted">{app.requires_activation ? "Paid" : "Free"}</span>
            <span class="row">
              {app.status !== "active" && <Status of={app.status} />}
              {installation && <Status of={installationState(app, installation)} />}
            </span>
          </div>
        </li>
      ))}
    </ul>
  );
}

export function CatalogPage() {
  const query = useOffers();
  const [search, setSearch] = useState("");
  const matches = ({ app }: Offer) =>
    [app.display_name, app.slug, app.publisher, app.category].join(" ").toLowerCase().includes(search.toLowerCase());
  const box = (
    <input
      type="search"
      aria-label="Search the catalog"
      placeholder="Search the catalog"
      value={search}
      onInput={({ currentTarget }) => setSearch(currentTarget.value)}
    />
  );
  return (
    <Page title="Catalog" about="The apps that the platform offers." actions={box}>
      <Loaded query={query}>
        {(offers) =>
          offers.length > 0 && !offers.some(matches) ? (
            <Empty title="No app matches">Try a name, a publisher or a category.</Empty>
          ) : (
            <AppCards offers={offers.filter(matches)} />
          )
        }
      </Loaded>
    </Page>
  );
}
