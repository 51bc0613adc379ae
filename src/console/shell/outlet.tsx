// The page that the address names, within its place.
import { exec } from "preact-iso/router";
import { useLayoutEffect } from "preact/hooks";
import { HoldBanners } from "../pages/billing/holds.js";
import { CheckoutReturn } from "../pages/payments/return.js";
import { rememberPlace } from "../pages/personal/home.js";
import { useAddress } from "../state/address.js";
import { useLiveUpdates } from "../state/live.js";
import { PayerContext, usePayerOf } from "../state/payer.js";
import { usePlace } from "../state/place.js";
import { Empty, Notice } from "../ui/notice.js";
import { Page } from "../ui/page.js";
import { Link } from "../ui/values.js";
import { ROUTES } from "./routes.js";

const FEEDS = { Project: "listEvents", Org: "listOrgEvents", Platform: "listPlatformEvents" } as const;

const DeadEnd = ({ title, children }: { title: string; children: string }) => (
  <Page title={title}>
    <Empty title={children} action={<Link to="/projects">See your projects</Link>} />
  </Page>
);

function CurrentPage({ path }: { path: string }) {
  const { level, can } = usePlace();
  for (const route of ROUTES[level]) {
    const match = exec(path, route.path) as { params: { id?: string } } | undefined;
    if (!match) continue;
    if (!route.needs || can(route.needs)) return <route.page id={match.params.id ?? ""} />;
    return <DeadEnd title="Not open to you">Your role here does not include this page.</DeadEnd>;
  }
  return <DeadEnd title="No such page">Nothing is at this address.</DeadEnd>;
}

export function Outlet() {
  const place = usePlace();
  const { path, query } = useAddress();
  const hasFeed = place.level !== "Personal" && place.can(FEEDS[place.level]);
  useLiveUpdates(place.root, hasFeed ? place.client.events : undefined);
  useLayoutEffect(() => rememberPlace(place), []);
  useLayoutEffect(() => scrollTo(0, 0), [path]);
  const payer = usePayerOf(place);
  const isTenant = place.level === "Project" || place.level === "Org";
  const archived =
    place.level === "Project" ? place.project.archived_at : place.level === "Org" && place.org.archived_at;
  return (
    <PayerContext.Provider value={payer}>
      {archived && <Notice tone="warn">{place.name} is archived. It can be read, but takes no changes.</Notice>}
      {isTenant && <CheckoutReturn />}
      {isTenant && <HoldBanners />}
      {query.status === "cancelled" && <Notice tone="warn">The checkout was cancelled. Nothing has changed.</Notice>}
      <CurrentPage key={path} path={path.slice(place.root.length)} />
    </PayerContext.Provider>
  );
}
