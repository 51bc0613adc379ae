// A person makes an org of their own. `?app=` names the app that they came for, and `?plan=` and `?currency=` its plan.
import type { SignUpEligibility, SignUpRequest } from "appyard/sdk";
import { choice, optionsOf, SLUG, text } from "../../form/fields.js";
import { Form } from "../../form/form.js";
import { useAddress } from "../../state/address.js";
import { useSession } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { orUnnamed } from "../../ui/format.js";
import { Empty, Loaded, Notice } from "../../ui/notice.js";
import { Page } from "../../ui/page.js";
import { Link } from "../../ui/values.js";
import { money } from "../records/quantities.js";

const MOST_OFFERED = 10;

/** Within a project, the page of the app that they came for. */
function useWantedPage(): string | undefined {
  const { app = "", plan } = useAddress().query;
  return /^[a-z][a-z0-9-]*$/.test(app) ? `/apps/${app}${plan ? `?${new URLSearchParams({ plan })}` : ""}` : undefined;
}

function NewOrgForm({ limits }: { limits: SignUpEligibility["spending_limits"] }) {
  const { orgs } = useSession().appyard;
  const { query, go } = useAddress();
  const wanted = useWantedPage();
  const limitIn = (currency?: string) => limits.find((limit) => limit.currency === currency) ?? limits[0];
  async function create(body: SignUpRequest): Promise<void> {
    const { project } = await orgs.create(body);
    go(`/projects/${project.id}${wanted ?? "/apps"}`);
  }
  function review({ currency }: Partial<SignUpRequest>) {
    const limit = limitIn(currency);
    return limit && <p class="muted">It can spend up to {money(limit)} a month, until the platform raises that.</p>;
  }
  return (
    <div class="panel narrow">
      <Form<SignUpRequest>
        fields={{
          display_name: text("Name", { required: true, hint: "Your company's or team's, or your own." }),
          slug: SLUG,
          currency:
            limits.length > 1 &&
            choice("Currency", optionsOf(limits.map(({ currency }) => currency)), {
              required: true,
              initial: limitIn(query.currency)?.currency,
              hint: "The org can buy only what is priced in it.",
            }),
        }}
        review={review}
        label="Create the org"
        submit={create}
      />
    </div>
  );
}

export function SignUpPage() {
  const { appyard, orgs, projects } = useSession();
  const wanted = useWantedPage();
  // A customer who comes from the prices may want no second org.
  const own = wanted ? projects.filter(({ archived_at }) => !archived_at).slice(0, MOST_OFFERED) : [];
  // It is not read again, since the org that was just made may be the last that they can make.
  const query = useQuery(() => appyard.signUp.check(), [], []);
  return (
    <Page
      title="Make your org"
      about="An org has your projects, your people and your bills. You will be its owner, and making it costs nothing."
      actions={query.data?.refusal === null && <Link to="/prices">See the apps and prices</Link>}
    >
      {own.length > 0 && (
        <Notice tone="plain">
          <strong>You can also take the app in a project that you have.</strong>
          <ul>
            {own.map(({ id, org_id, display_name }) => (
              <li>
                <Link to={`/projects/${id}${wanted}`}>
                  {[orgs.find((org) => org.id === org_id)?.display_name, orUnnamed(display_name)]
                    .filter(Boolean)
                    .join(" · ")}
                </Link>
              </li>
            ))}
          </ul>
        </Notice>
      )}
      <Loaded query={query}>
        {({ refusal, spending_limits }) =>
          refusal ? (
            <Empty title="You cannot make an org">{refusal.message}</Empty>
          ) : (
            <NewOrgForm limits={spending_limits} />
          )
        }
      </Loaded>
      <p class="muted">
        {orgs.length > 0 ? (
          <Link to="/projects">Go to the orgs that you have</Link>
        ) : (
          "To join an org that exists, ask one of its admins for an invitation."
        )}
      </p>
    </Page>
  );
}
