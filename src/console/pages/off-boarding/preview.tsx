// What off-boarding an org would remove, cost and wait for.
import type { ArchiveObstacle, OffBoardingPreview } from "appyard/sdk";
import { isZero } from "../../../formats/money.js";
import { orUnnamed } from "../../ui/format.js";
import { Empty, Notice } from "../../ui/notice.js";
import { Section } from "../../ui/page.js";
import { Table } from "../../ui/table.js";
import { Figure } from "../records/amounts.js";
import { abridged } from "../records/links.js";
import { Obstacles } from "./obstacles.js";

const FATES: Record<ArchiveObstacle["kind"], string> = {
  instance: "Instances are deleted, with their data",
  installation: "Apps are uninstalled, which ends their plans",
  backup: "Backups are removed",
  attachment: "Shared runtimes are detached",
};

type Balance = OffBoardingPreview["balances"][number];

const figure = (key: Exclude<keyof Balance, "currency">) => (balance: Balance) => (
  <Figure of={{ amount: balance[key], currency: balance.currency }} />
);

function Bill({ of: { balances, waits_for_payment } }: { of: OffBoardingPreview }) {
  const when = waits_for_payment ? "The org is archived only once all is paid." : "What is unpaid stays owed.";
  return (
    <Section title="The last bill" about={`As things are now, after tax and credit. ${when}`}>
      <Table
        label="The last bill"
        rows={balances}
        columns={{
          Unpaid: figure("unpaid"),
          "Last invoice": figure("last_invoice"),
          "Credit left": figure("credit_left"),
        }}
        empty={<Empty title="Nothing is owed" />}
      />
      {balances.some(({ credit_left }) => !isZero(credit_left)) && (
        <Notice tone="warn">Credit that is left is not paid out by itself. Only the platform can refund it.</Notice>
      )}
    </Section>
  );
}

export const Preview = ({ of }: { of: OffBoardingPreview }) => (
  <>
    <Obstacles of={of.obstacles} orgId={of.org_id} />
    <Section title="What goes" about="Invoices, usage and the audit log can still be read, and exported.">
      <Table
        label="What goes"
        rows={of.removes}
        columns={{
          What: ({ kind }) => FATES[kind],
          "How many": ({ count }) => count,
          Which: ({ items, count }) => (
            <>
              {items.map(({ display_name, project_name }) => (
                <p>
                  {orUnnamed(display_name)} <span class="muted">in {abridged(orUnnamed(project_name))}</span>
                </p>
              ))}
              {count > items.length && <p class="muted">And {count - items.length} more.</p>}
            </>
          ),
        }}
        empty={<Empty title="Nothing runs or is installed" />}
      />
    </Section>
    {of.issues_invoice && <Bill of={of} />}
  </>
);
