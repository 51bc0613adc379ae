// What a new org could buy, for someone who has none, and may not have signed in.
import type { Appyard, PublicApp } from "appyard/sdk";
import { anonymous } from "../../sign-in/client.js";
import { useSession } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { AppMark } from "../../ui/app-mark.js";
import { orUnnamed, words } from "../../ui/format.js";
import { Logo } from "../../ui/icon.js";
import { Markdown } from "../../ui/markdown.js";
import { Empty, Loaded } from "../../ui/notice.js";
import { Page } from "../../ui/page.js";
import { Link, Outward, TwoLines } from "../../ui/values.js";
import { PlanCard, Terms } from "../plans/terms.js";
import { unitName, unitPrice } from "../records/quantities.js";

function App({ of }: { of: PublicApp }) {
  const { slug, display_name, publisher, category, icon, description, links, plans, rates } = of;
  const start = (choice?: Record<"plan" | "currency", string>) => (
    <Link class="button primary" to={`/sign-up?${new URLSearchParams({ app: slug, ...choice })}`}>
      Get started
    </Link>
  );
  const rateName = ({ unit, sku, operating_mode }: PublicApp["rates"][number]) =>
    [unitName(unit), sku, operating_mode && words(operating_mode)].filter(Boolean).join(" · ");
  return (
    <li class="stack offer">
      <div class="row spread">
        <div class="card-head">
          <AppMark slug={slug} name={display_name} icon={icon} />
          <TwoLines under={`${publisher} · ${category}`}>
            <h2>{orUnnamed(display_name)}</h2>
          </TwoLines>
        </div>
        {plans.length === 0 && start()}
      </div>
      {description && <Markdown text={description} />}
      {links.length > 0 && (
        <div class="row links">
          {links.map(({ title, url }) => (
            <Outward url={url} label={title} />
          ))}
        </div>
      )}
      {plans.length + rates.length > 0 && (
        <ul class="cards">
          {plans.map((plan) => (
            <PlanCard key={plan.key} plan={plan} trialDays={plan.trial_days}>
              {start({ plan: plan.key, currency: plan.currency })}
            </PlanCard>
          ))}
          {rates.length > 0 && (
            <li class="panel">
              <Terms
                title={plans.length > 0 ? "Use that a plan has no price for" : "Use"}
                rows={rates.map((rate) => [rateName(rate), unitPrice(rate)])}
              />
            </li>
          )}
        </ul>
      )}
    </li>
  );
}

function Prices({ list, signIn }: { list: Appyard["signUp"]["listApps"]; signIn?: boolean }) {
  const query = useQuery(() => list({ limit: 100 }).toArray(), [], ["action"]);
  return (
    <Page
      title="Apps and prices"
      about="Before tax. A fee is charged after each month, for the part of it in which you had the plan. A person gets one trial of each app."
      actions={
        signIn && (
          <Link class="button" to="/">
            Sign in
          </Link>
        )
      }
    >
      <Loaded query={query}>
        {(apps) =>
          apps.length === 0 ? (
            <Empty title="Nothing is on sale yet" />
          ) : (
            <ul class="stack">
              {apps.map((app) => (
                <App key={app.slug} of={app} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Page>
  );
}

export const PublicPricesPage = () => (
  <main>
    <Logo />
    <Prices list={anonymous.signUp.listPublicApps} signIn />
  </main>
);

export const PricesPage = () => <Prices list={useSession().appyard.signUp.listApps} />;
