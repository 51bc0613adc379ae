// Whom an org's invoices are made out to, and the terms that the platform has set for it.
import type { BillingAccount, BillingAccountPut, BillingTermsPatch, Org, Spending } from "appyard/sdk";
import { choice, CURRENCY, flag, text } from "../../form/fields.js";
import { usePlace } from "../../state/place.js";
import { EditAction } from "../../ui/action.js";
import { Notice } from "../../ui/notice.js";
import { Section } from "../../ui/page.js";
import { Facts, None } from "../../ui/values.js";
import { exactly, money } from "../records/quantities.js";
import { PARTY_FIELDS, partyFacts } from "./party.js";
import { Consequences } from "./spending.js";

const COLLECTION = [
  { value: "automatic", label: "Automatic: charged, and suspended if unpaid" },
  { value: "manual", label: "Manual: never charged or suspended by itself" },
];

function EditDetails() {
  const { billingAccount } = usePlace("Org").client;
  return (
    <EditAction
      needs="putBillingAccount"
      label="Edit the details"
      confirm="Save"
      fields={{ name: text("Legal name", { hint: "If blank, the org's name." }), ...PARTY_FIELDS }}
      read={() => billingAccount.get()}
      run={(body: BillingAccountPut, unchanged) => billingAccount.put(body, unchanged)}
      done="The details are saved."
    >
      Invoices that have been issued keep the details that they had.
    </EditAction>
  );
}

function EditTerms({ org, spending }: { org: Org; spending: Spending }) {
  const { billing } = usePlace("Platform").client;
  function review({ spending_limit, currency = "", prepaid_only }: BillingTermsPatch) {
    const hasCredit = spending.balance.some((each) => each.currency === currency && exactly(each.amount) > 0n);
    return (
      <>
        <Consequences amount={spending_limit ?? undefined} currency={currency} spending={spending} />
        {prepaid_only && !hasCredit && (
          <Notice tone="warn">It has no credit left, so this stops every instance within a minute.</Notice>
        )}
      </>
    );
  }
  return (
    <EditAction
      needs="updateBillingTerms"
      label="Edit the terms"
      title={`Terms of ${org.display_name}`}
      confirm="Save"
      fields={({ spending_limit, prepaid_only }: BillingTermsPatch) => ({
        tax_percent: text("Tax, in percent", { required: true, hint: "Appyard works out no tax rate by itself." }),
        spending_limit: text("Spending limit", { hint: "For each month, before tax and credit. If blank, none." }),
        prepaid_only: flag("It runs only while it has credit left"),
        currency: { ...CURRENCY, required: Boolean(spending_limit ?? prepaid_only), hint: "That of these two limits." },
        collection: choice("Collection", COLLECTION, {
          required: true,
          hint: "It matters only while Stripe is set up.",
        }),
      })}
      review={review}
      read={() => billing.getTerms(org.id)}
      run={(_values: BillingTermsPatch, unchanged, { currency, ...changes }) =>
        billing.updateTerms(org.id, { ...changes, currency: currency ?? undefined }, unchanged)
      }
      done="The terms are saved."
    />
  );
}

interface Props {
  org: Org;
  account: BillingAccount;
  spending: Spending;
  /** Whether the server takes payments. */
  collects: boolean;
}

export function Account({ org, account, spending, collects }: Props) {
  const isPlatform = usePlace().level === "Platform";
  const { tax_percent, spending_limit, currency, prepaid_only, collection } = account;
  const limit = spending_limit && currency && `${money({ amount: spending_limit, currency })} a month`;
  return (
    <div class="halves">
      <Section title="Invoices go to" actions={!isPlatform && !org.archived_at && <EditDetails />}>
        <div class="panel">
          <Facts
            of={{
              ...partyFacts({ ...account, name: account.name ?? org.display_name }),
              ...(!account.address && { Address: <None>Not given</None> }),
            }}
          />
        </div>
      </Section>
      <Section title="The platform's terms" actions={isPlatform && <EditTerms org={org} spending={spending} />}>
        <div class="panel">
          <Facts
            of={{
              Tax: `${tax_percent}%`,
              Limit: limit ?? <None />,
              Pays: prepaid_only ? `In advance, with credit in ${currency}` : "By invoice",
              Collection: collects && (collection === "manual" ? "Manual" : "Automatic, through Stripe"),
            }}
          />
        </div>
      </Section>
    </div>
  );
}
