import type { App, Installation, Plan } from "appyard/sdk";
import { counted } from "../../../formats/counted.js";
import { useParameter } from "../../state/address.js";
import { usePlace, useSession } from "../../state/place.js";
import { useQuery, useSteady } from "../../state/query.js";
import { Search } from "../../ui/filter.js";
import { Gist } from "../../ui/markdown.js";
import { Empty, Loaded } from "../../ui/notice.js";
import { Page } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { Link, TwoLines } from "../../ui/values.js";
import { priceTag } from "../plans/terms.js";
import { AppIcon } from "./listing.js";
import { installationState } from "./project-app.js";

const MAX_CARDS = 60;

interface Offer {
  app: App;
  installation?: Installation;
  /** Its active ones. */
  plans: Plan[];
}

/** A disabled app is listed only while it is installed, so that it can still be uninstalled. Installed apps come first. */
export function useOffers(search?: string) {
  const { catalog, plans } = useSession().appyard;
  const { client } = usePlace("Project");
  return useQuery(async (): Promise<Offer[]> => {
    const [apps, installations] = await Promise.all([
      catalog.list({ search, limit: 100 }).toArray(),
      client.installations.list(),
    ]);
    const active = apps.some(({ has_plans }) => has_plans)
      ? await plans.listAll({ status: "active", limit: 100 }).toArray()
      : [];
    return apps
      .map((app) => ({
        app,
        installation: installations.find(({ app_id }) => app_id === app.slug),
        plans: active.filter(({ app_slug }) => app_slug === app.slug),
      }))
      .filter(({ app, installation }) => app.status !== "disabled" || installation)
      .sort(
        (one, other) =>
          Number(!one.installation) - Number(!other.installation) ||
          one.app.display_name.localeCompare(other.app.display_name),
      );
  }, [search]);
}

function Price({ app, installation, plans }: Offer) {
  if (!app.has_plans) return <span class="muted">{app.requires_activation ? "Paid" : "Free"}</span>;
  const trial = installation?.activated_at ? 0 : Math.max(0, ...plans.map(({ trial_days }) => trial_days));
  return <TwoLines under={trial > 0 && `Has a trial of ${counted(trial, "day")}`}>{priceTag(plans)}</TwoLines>;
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
    <>
      <ul class="cards">
        {offers.slice(0, MAX_CARDS).map(({ app, installation, plans }) => (
          <li key={app.id} class="card">
            <div class="card-head">
              <AppIcon app={app} />
              <TwoLines under={`${app.publisher} · ${app.category}`}>
                <Link to={`${root}/apps/${app.slug}`}>{app.display_name}</Link>
              </TwoLines>
            </div>
            {app.description && <Gist text={app.description} />}
            <div class="row spread">
              <Price app={app} installation={installation} plans={plans} />
              <span class="row">
                {app.status !== "active" && <Status of={app.status} />}
                {installation && <Status of={installationState(app, installation)} />}
              </span>
            </div>
          </li>
        ))}
      </ul>
      {offers.length > MAX_CARDS && (
        <p class="muted">
          These are the first {MAX_CARDS} of {offers.length}. Search the catalog for the rest.
        </p>
      )}
    </>
  );
}

export function CatalogPage() {
  const [search, setSearch] = useParameter("search");
  const query = useSteady(useOffers(search));
  return (
    <Page
      title="Catalog"
      about="The apps that the platform offers."
      actions={<Search label="Search the catalog" value={search} onChange={setSearch} />}
    >
      <Loaded query={query}>
        {(offers) =>
          offers.length === 0 && (search || query.isBehind) ? (
            <Empty title="No app matches">Try fewer words, or what the app does.</Empty>
          ) : (
            <AppCards offers={offers} />
          )
        }
      </Loaded>
    </Page>
  );
}
