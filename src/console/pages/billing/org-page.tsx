// One org's billing, as the platform sees it.
import type { IssuedInvoices, Org, OrgResume, OrgSuspend } from "appyard/sdk";
import { REASON } from "../../form/fields.js";
import { useAddress } from "../../state/address.js";
import { usePlace } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { DialogAction } from "../../ui/action.js";
import { announce } from "../../ui/dialog.js";
import { Notice } from "../../ui/notice.js";
import { LoadedPage, Page, Section } from "../../ui/page.js";
import { Time } from "../../ui/values.js";
import { InvoiceTable } from "../invoices/list.js";
import { InvoicingNotices, useInvoicing } from "../invoices/readiness.js";
import { AttemptTable } from "../payments/attempts.js";
import { HowItPays, useCollection } from "../payments/collection.js";
import { Account } from "./account.js";
import { Credits } from "./credits.js";
import { SpendingStats } from "./spending.js";

export function SuspendOrResume({ org: { id, display_name, suspension, archived_at } }: { org: Org }) {
  const { orgs } = usePlace("Platform").client;
  if (suspension) {
    return (
      <DialogAction
        needs="resumeOrg"
        label="Resume"
        title={`Resume ${display_name}?`}
        fields={{ reason: { ...REASON, required: false } }}
        run={(body: OrgResume) => orgs.resume(id, body)}
        done={`${display_name} is resumed.`}
      >
        What the suspension stopped is started, unless a budget or a limit holds it too. Its plans' fees go on.
        {suspension.cause === "unpaid" && " What it owes stays owed, and its grace period begins anew."}
      </DialogAction>
    );
  }
  return archived_at ? null : (
    <DialogAction
      needs="suspendOrg"
      label="Suspend"
      title={`Suspend ${display_name}?`}
      look="danger"
      fields={{ reason: { ...REASON, hint: "Everyone in the org sees it." } }}
      run={(body: OrgSuspend) => orgs.suspend(id, body)}
      done={`${display_name} is suspended.`}
    >
      Every instance of every project is stopped, and no new one can be created. Data is kept, and plans' fees pause.
    </DialogAction>
  );
}

export const Suspension = ({ org: { suspension } }: { org: Org }) =>
  suspension && (
    <Notice tone="warn">
      <strong>
        This org was suspended {suspension.cause === "unpaid" && "for not paying "}
        <Time at={suspension.suspended_at} />, so its instances are stopped.
      </strong>
      <p class="verbatim">{suspension.reason}</p>
    </Notice>
  );

function InvoiceNow({ org }: { org: Org }) {
  const { invoices } = usePlace("Platform").client;
  const { go } = useAddress();
  function show({ items }: IssuedInvoices): void {
    const references = items.map(({ reference }) => reference).join(", ");
    announce(references ? `Issued ${references}.` : "There was nothing to invoice.");
    if (items.length === 1) go(`/admin/invoices/${items[0]?.id}`);
  }
  return (
    <DialogAction
      needs="issueInvoices"
      label="Invoice now"
      title={`Invoice ${org.display_name} now?`}
      run={() => invoices.issue(org.id)}
      done={show}
    >
      It gets an invoice for its usage and fees up to now that no invoice has, one for each currency. An invoice never
      changes, and can only be voided.
    </DialogAction>
  );
}

export function OrgBillingPage({ id }: { id: string }) {
  const { orgs, billing } = usePlace("Platform").client;
  const read = () => Promise.all([orgs.get(id), billing.getTerms(id), billing.getSpending(id)]);
  const invoicing = useInvoicing();
  const collection = useCollection(id);
  return (
    <LoadedPage query={useQuery(read, [], ["action", "time"])}>
      {([org, account, spending]) => (
        <Page
          title={`Billing of ${org.display_name}`}
          parent={[`/admin/orgs/${id}`, org.display_name]}
          actions={<SuspendOrResume org={org} />}
        >
          <Suspension org={org} />
          <SpendingStats of={spending} />
          {collection && <HowItPays of={collection} />}
          <Account org={org} account={account} spending={spending} collects={Boolean(collection)} />
          <Section title="Invoices" actions={invoicing?.hasBegun && <InvoiceNow org={org} />}>
            <InvoicingNotices of={invoicing} />
            <InvoiceTable query={{ org_id: id }} />
          </Section>
          <Credits org={org} currency={account.currency ?? spending.spent[0]?.currency} />
          {collection && (
            <Section title="Payments">
              <AttemptTable query={{ org_id: id }} />
            </Section>
          )}
        </Page>
      )}
    </LoadedPage>
  );
}
