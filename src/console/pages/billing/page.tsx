// Billing, as a project and an org see it.
import type { Spending } from "appyard/sdk";
import { usePayer } from "../../state/payer.js";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { Loaded } from "../../ui/notice.js";
import { Page, Section } from "../../ui/page.js";
import { AttemptTable } from "../payments/attempts.js";
import { HowItPays } from "../payments/collection.js";
import { Subscriptions } from "../plans/subscriptions.js";
import { Account } from "./account.js";
import { Credits } from "./credits.js";
import { BudgetButtons, SpendingStats } from "./spending.js";

function OrgAccount({ spending }: { spending: Spending }) {
  const { client, org } = usePlace("Org");
  const collection = usePayer()?.collection;
  const query = useQuery(() => client.billingAccount.get());
  const currency = query.data?.currency ?? spending.spent[0]?.currency;
  return (
    <>
      {collection && <HowItPays of={collection} currency={currency} />}
      <Loaded query={query}>
        {(account) => <Account org={org} account={account} spending={spending} collects={Boolean(collection)} />}
      </Loaded>
      <Credits org={org} currency={currency} />
      {collection && (
        <Section title="Payments">
          <AttemptTable />
        </Section>
      )}
    </>
  );
}

export function BillingPage() {
  const { client, level } = usePlace("Project", "Org");
  const query = useQuery(() => client.budget.getSpending(), [], ["action", "time"]);
  return (
    <Page
      title="Billing"
      about="Usage and fees up to now, before tax and credit. A month is in UTC."
      actions={query.data && <BudgetButtons spending={query.data} />}
    >
      <Loaded query={query}>
        {(spending) => (
          <>
            <SpendingStats of={spending} />
            {level === "Org" && <OrgAccount spending={spending} />}
          </>
        )}
      </Loaded>
      <Subscriptions title="Plans" />
    </Page>
  );
}
