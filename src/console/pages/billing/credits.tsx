// An org's credits, which the platform gives and takes back.
import type { BillingReason, Credit, CreditGrant, Org } from "appyard/sdk";
import { choice, CURRENCY, REASON, text } from "../../form/fields.js";
import { usePayer } from "../../state/payer.js";
import { usePlace } from "../../state/place.js";
import { DialogAction } from "../../ui/action.js";
import { typedTime, words } from "../../ui/format.js";
import { Empty } from "../../ui/notice.js";
import { Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { Time, TwoLines } from "../../ui/values.js";
import { TopUp } from "../payments/checkout.js";
import { Figure } from "../records/amounts.js";
import { ThingLink } from "../records/links.js";
import { money } from "../records/quantities.js";

const KINDS = [
  { value: "promotional", label: "Promotional: a discount, before tax" },
  { value: "prepaid", label: "Prepaid: money received, after tax" },
];

function Grant({ org, currency }: { org: Org; currency?: string | null }) {
  const { credits } = usePlace("Platform").client;
  return (
    <DialogAction<CreditGrant, Credit>
      needs="grantCredit"
      label="Give credit"
      title={`Give credit to ${org.display_name}`}
      fields={{
        kind: choice("Kind", KINDS, { required: true }),
        amount: text("Amount", { required: true }),
        currency: CURRENCY,
        expires_at: text("Expires", {
          hint: "In UTC. 2027-02-01 is the start of that day, so it covers all of January. If blank, never.",
        }),
        description: text("Description", { hint: "The org sees it." }),
      }}
      initial={{ currency }}
      run={({ expires_at, ...body }) =>
        credits.grant(org.id, { ...body, expires_at: expires_at && typedTime(expires_at) })
      }
      done="The credit is given."
    >
      Its next invoices use it. It does not pay one that has been issued.
    </DialogAction>
  );
}

function Revoke({ of: { id, org_id, remaining, currency } }: { of: Credit }) {
  const { credits } = usePlace("Platform").client;
  return (
    <DialogAction
      needs="revokeCredit"
      label="Revoke"
      title={`Revoke the remaining ${money({ amount: remaining, currency })}?`}
      look="danger"
      fields={{ reason: REASON }}
      run={(body: BillingReason) => credits.revoke(org_id, id, body)}
      done="The credit is revoked."
    >
      What invoices have used stays used. An org that runs only on prepaid credit may be stopped by this.
    </DialogAction>
  );
}

const Kind = ({ of: { kind, description, credit_note_id, org_id } }: { of: Credit }) => (
  <TwoLines under={description}>
    {credit_note_id ? (
      <ThingLink of={{ type: "invoice", id: credit_note_id, org_id }}>From a credit note</ThingLink>
    ) : (
      words(kind)
    )}
  </TwoLines>
);

export function Credits({ org, currency }: { org: Org; currency?: string | null }) {
  const place = usePlace("Org", "Platform");
  const isPlatform = place.level === "Platform";
  const payer = usePayer();
  const topUp = payer && !org.archived_at && <TopUp of={payer.collection} currency={currency} />;
  const sources = payer
    ? "Top up to pay in advance."
    : "The platform can give promotional credit, or record a prepayment.";
  return (
    <Section
      title="Credit"
      about="An invoice uses what expires first."
      actions={isPlatform ? <Grant org={org} currency={currency} /> : topUp}
    >
      <PagedTable<Credit>
        label="Credits"
        parameter="credits"
        list={(paging) => (isPlatform ? place.client.credits.list(org.id, paging) : place.client.credits.list(paging))}
        columns={{
          Kind: (credit) => <Kind of={credit} />,
          Amount: (credit) => <Figure of={credit} />,
          Left: ({ remaining, currency }) => <Figure of={{ amount: remaining, currency }} />,
          Status: ({ status }) => <Status of={status} />,
          Expires: ({ expires_at }) => <Time at={expires_at} exact="UTC" />,
        }}
        actions={isPlatform && ((credit) => credit.status === "available" && <Revoke of={credit} />)}
        empty={<Empty title="No credit">{sources}</Empty>}
      />
    </Section>
  );
}
