// Who may sign up and what a new org gets, as the platform sees it.
import type { SignUpStatus, SignUpTermsPut } from "appyard/sdk";
import { count, CURRENCY, type Field, group, text } from "../../form/fields.js";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { EditAction } from "../../ui/action.js";
import { Loaded, Notice } from "../../ui/notice.js";
import { Page, Section } from "../../ui/page.js";
import { Facts, Link, Tags } from "../../ui/values.js";
import { LimitTable, POLICY } from "../policy/limits.js";
import { Amounts } from "../records/amounts.js";

const LIMITS: Field = {
  kind: "list",
  label: "Spending limits",
  item: group("Limit", { amount: text("Amount for each month", { required: true }), currency: CURRENCY }),
  hint: "One for each currency that a new org may choose. If unset, they follow from the plans' fees.",
  whenEmpty: "With an empty list, a stranger can spend any amount before the first invoice.",
};

function EditTerms() {
  const { signUp } = usePlace("Platform").client;
  return (
    <EditAction
      needs="putSignUpTerms"
      label="Edit the terms"
      confirm="Save"
      fields={{
        max_orgs_per_person: count("Orgs for each person", { required: true }),
        spending_limits: LIMITS,
        policy: group("Starter policy", POLICY, { hint: "What is not set stays as in the built-in one." }),
      }}
      read={() => signUp.getTerms()}
      run={(body: SignUpTermsPut, unchanged) => signUp.putTerms(body, unchanged)}
      done="The terms are saved."
    >
      They hold for orgs that are made from now on. An org that exists has its own policy and limit, on its page.
    </EditAction>
  );
}

function Terms({
  of: { mode, domains, warnings, policy, spending_limits, max_orgs_per_person },
}: {
  of: SignUpStatus;
}) {
  const who = {
    off: "Nobody. Start the server with APPYARD_SIGN_UP=open, or a list of mail domains.",
    open: "Anyone who can sign in",
    domains: <Tags values={domains} />,
  };
  return (
    <>
      {warnings.map((warning) => (
        <Notice tone="warn">{warning}</Notice>
      ))}
      <div class="panel">
        <Facts
          of={{
            Who: who[mode],
            Orgs: `At most ${max_orgs_per_person} for each person`,
            "Monthly limit": <Amounts of={spending_limits} />,
            "On sale": mode === "open" && <Link to="/prices">See the prices as a stranger does</Link>,
          }}
        />
      </div>
      <Section title="Starter policy" about="It becomes a new org's tenant policy.">
        <LimitTable
          rows={Object.entries(policy).map(([key, value]) => ({ key, value }))}
          empty="The global policy holds."
        />
      </Section>
    </>
  );
}

export function SignUpTermsPage() {
  const { signUp } = usePlace("Platform").client;
  return (
    <Page
      title="Sign-up"
      parent={["/admin", "Orgs"]}
      about="Who may make an org of their own, and what it begins with."
      actions={<EditTerms />}
    >
      <Loaded query={useQuery(() => signUp.status())}>{(status) => <Terms of={status} />}</Loaded>
    </Page>
  );
}
