// This month's spending against its limits, and the budget.
import type { BudgetPut, Money, Spending } from "appyard/sdk";
import { count, CURRENCY, type Field, flag, text } from "../../form/fields.js";
import { unchangedSince } from "../../state/action.js";
import { usePlace, useSession } from "../../state/place.js";
import { unlessMissing } from "../../state/query.js";
import { DialogAction, EditAction } from "../../ui/action.js";
import { Notice } from "../../ui/notice.js";
import { Stat } from "../../ui/values.js";
import { Amounts } from "../records/amounts.js";
import { periodName } from "../records/periods.js";
import { exactly, isDecimal, money } from "../records/quantities.js";

const spentIn = ({ spent }: Spending, currency: string): Money =>
  spent.find((each) => each.currency === currency) ?? { amount: "0", currency };

const NEAR_PERCENT = 80n;

function Limit({ label, limit, spending, note }: { label: string; limit: Money; spending: Spending; note: string }) {
  const [spent, most] = [exactly(spentIn(spending, limit.currency).amount), exactly(limit.amount)];
  const percent = most === 0n ? 100n : spent < 0n ? 0n : (spent * 100n) / most;
  return (
    <div class={`stat gauge wide ${percent >= 100n ? "bad" : percent >= NEAR_PERCENT ? "warn" : "good"}`}>
      <span>{label}</span> <strong>{money(limit)}</strong>
      <svg aria-hidden="true">
        <rect width={`${percent > 100n ? 100n : percent}%`} height="100%" />
      </svg>
      <span class="fine">
        {percent.toLocaleString("en")}% is spent. {note}
      </span>
    </div>
  );
}

export function SpendingStats({ of }: { of: Spending }) {
  const { period, spent, budget, spending_limit, balance } = of;
  return (
    <div class="stats">
      <Stat label={`Spent in ${periodName(period)}`}>
        <Amounts of={spent} otherwise="Nothing" />
      </Stat>
      {budget && (
        <Limit
          label="Budget"
          limit={budget}
          spending={of}
          note={budget.enforce ? "Reaching it stops all instances." : "Reaching it stops nothing."}
        />
      )}
      {spending_limit && (
        <Limit label="Spending limit" limit={spending_limit} spending={of} note="Reaching it stops all instances." />
      )}
      {balance.length > 0 && (
        <Stat label="Credit, less what is owed">
          <Amounts of={balance} />
        </Stat>
      )}
    </div>
  );
}

/** What a limit that stops instances would do at once. */
export function Consequences({ amount, currency, spending }: Partial<Money> & { spending: Spending }) {
  if (!currency || !isDecimal(amount)) return null;
  const spent = spentIn(spending, currency);
  const others = spending.spent.filter((each) => each.currency !== spent.currency).map((each) => each.currency);
  return (
    <>
      {exactly(spent.amount) >= exactly(amount) && (
        <Notice tone="warn">{money(spent)} is spent already, so this stops every instance within a minute.</Notice>
      )}
      {others.length > 0 && (
        <Notice tone="warn">
          What is spent in {others.join(" or ")} does not count, and new instances that are priced so are refused.
        </Notice>
      )}
    </>
  );
}

const alerts = (mails?: boolean): Field => ({
  kind: "list",
  label: "Alerts",
  item: count("Percentage", { required: true }),
  required: true,
  initial: [80, 100],
  hint: `Percentages of the amount. Crossing one ${mails ? "sends a mail, and " : ""}is an event for webhooks, once a month.`,
});

export function BudgetButtons({ spending }: { spending: Spending }) {
  const { client, level, name } = usePlace("Project", "Org");
  const { signInOptions } = useSession();
  const shown = spending.budget;
  const changed = "Someone else has changed the budget since you saw it. Go back, and look at it again.";
  async function remove(): Promise<void> {
    const latest = await client.budget.get();
    const isSame = (["amount", "currency", "enforce"] as const).every((key) => latest[key] === shown?.[key]);
    if (!isSame) throw new Error(changed);
    await client.budget.delete(unchangedSince(latest));
  }
  return (
    <>
      {shown && (
        <DialogAction
          needs={`delete${level}Budget`}
          label="Remove the budget"
          title={`Remove the budget of ${name}?`}
          confirm="Remove"
          look="danger"
          taken={changed}
          run={remove}
          done="The budget is removed."
        >
          Instances that it has stopped start again.
        </DialogAction>
      )}
      <EditAction
        needs={`put${level}Budget`}
        label={shown ? "Edit the budget" : "Set a budget"}
        title={`Budget of ${name}`}
        confirm="Save"
        fields={{
          amount: text("Amount for each month", { required: true, hint: "Before tax and credit." }),
          currency: { ...CURRENCY, initial: (spending.spending_limit ?? spending.spent[0])?.currency },
          enforce: flag("Stop all instances when it is reached", {
            hint: "They start again when it is raised, or the month ends. Monthly fees go on.",
          }),
          alert_at: alerts(signInOptions.invitation_mail),
        }}
        review={(values: Partial<BudgetPut>) => values.enforce && <Consequences {...values} spending={spending} />}
        read={() => client.budget.get().catch(unlessMissing)}
        run={(body: BudgetPut, unchanged) => client.budget.put(body, unchanged)}
        done="The budget is saved."
      />
    </>
  );
}
