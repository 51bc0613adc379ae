// The platform's side of an app's plans.
import type { Plan, PlanPut, SavedPlan } from "appyard/sdk";
import { choice, count, CURRENCY, type Field, group, NAME, optionsOf, SLUG, text } from "../../form/fields.js";
import { unchangedSince } from "../../state/action.js";
import { useSession } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { DialogAction, EditAction } from "../../ui/action.js";
import { announceOrWarn } from "../../ui/dialog.js";
import { words } from "../../ui/format.js";
import { Empty, Loaded } from "../../ui/notice.js";
import { Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { OVERRIDES } from "../policy/limits.js";
import { exactly, isDecimal } from "../records/quantities.js";
import { PlanCard, Prices } from "./terms.js";

const TIER = group("Tier", {
  up_to: text("Up to", { hint: "In units a month, counted from zero. Leave it blank in the last tier." }),
  price: text("Price", { required: true, hint: "Such as 2.40." }),
});

const PRICE = group("Price", {
  unit: text("Unit", { required: true, hint: "instance_seconds, gpu_seconds, or one that an operator reports." }),
  per: count("For how many units", { required: true, hint: "For a price by the hour, 3600 seconds." }),
  included: text("Included units", { hint: "They cost nothing each month. 10 hours are 36000 seconds." }),
  tiers: { kind: "list", label: "Tiers", item: TIER, required: true, initial: [{}] },
});

const PRICING = {
  currency: CURRENCY,
  monthly_fee: text("Monthly fee", { hint: "Such as 49.00." }),
  prices: { kind: "list", label: "Prices", item: PRICE, hint: "One for each unit. Rates price the others." } as Field,
};

const fieldsOf = (isPriceFixed: boolean) => ({
  display_name: NAME,
  description: text("Description", { multiline: true }),
  ...(!isPriceFixed && PRICING),
  trial_days: count("Days of trial", { hint: "A trial waives only the fee, and an org gets one for each app." }),
  limits: { ...group("Limits", OVERRIDES, { hint: "They narrow the policy of a project on this plan." }), folds: true },
});

/** The prices as a tenant will read them, since a wrong "for how many units" is easy to miss in seconds. */
function Preview({ currency, prices }: Partial<PlanPut>) {
  const isReadable = ({ unit, included = "0", tiers, per = 1 }: Partial<Plan["prices"][number]>) =>
    typeof unit === "string" &&
    typeof per === "number" &&
    isDecimal(included) &&
    Array.isArray(tiers) &&
    tiers.every((tier) => tier && isDecimal(tier.price) && isDecimal(tier.up_to ?? "0"));
  const readable = Array.isArray(prices) ? prices.filter((price) => price && isReadable(price)) : [];
  if (!currency || readable.length === 0) return null;
  return (
    <div class="panel plan">
      <Prices of={{ currency, prices: readable }} />
    </div>
  );
}

const report = ({ display_name, warnings }: SavedPlan) => announceOrWarn(`${display_name} is saved`, warnings);

function Buttons({ plan, isLast }: { plan: Plan; isLast: boolean }) {
  const { plans, admin } = useSession().appyard;
  const { app_slug, key, display_name, has_had_subscribers, currency, monthly_fee, prices } = plan;
  const fixed = has_had_subscribers && { currency, monthly_fee, prices };
  const changed = "Someone else has changed this plan since you saw it. Go back, and look at it again.";
  return (
    <div class="row">
      <EditAction
        needs="putPlan"
        label="Edit"
        title={`Edit ${display_name}`}
        confirm="Save"
        fields={{
          ...fieldsOf(has_had_subscribers),
          status: choice("Status", optionsOf(["active", "retired"], words), { required: true }),
        }}
        review={Preview}
        read={() => plans.get(app_slug, key)}
        run={(body: PlanPut, unchanged) => admin.plans.put(app_slug, key, { ...body, ...fixed }, unchanged)}
        done={report}
      >
        {fixed &&
          "It has had a subscriber, so its fee and prices are fixed. To change them, retire it and add another."}
      </EditAction>
      {plan.status === "active" && (
        <DialogAction
          needs="retirePlan"
          label="Retire"
          title={`Retire ${display_name}?`}
          run={() => admin.plans.retire(app_slug, key)}
          done={`${display_name} is retired.`}
        >
          Those who are on it stay, and nobody else can take it.
        </DialogAction>
      )}
      {!has_had_subscribers && (
        <DialogAction
          needs="deletePlan"
          label="Delete"
          title={`Delete ${display_name}?`}
          look="danger"
          taken={changed}
          run={async () => {
            // A plan in a list carries no tag to make the delete conditional on.
            const latest = await plans.get(app_slug, key);
            if (latest.updated_at !== plan.updated_at) throw new Error(changed);
            await admin.plans.delete(app_slug, key, unchangedSince(latest));
          }}
          done={`${display_name} is deleted.`}
        >
          Nobody has taken it.
          {isLast &&
            " It is the app's last plan, so Appyard no longer sells the app, and a project needs no plan to run it."}
        </DialogAction>
      )}
    </div>
  );
}

const inOrder = (one: Plan, other: Plan): number =>
  one.status.localeCompare(other.status) || Number(exactly(one.monthly_fee) - exactly(other.monthly_fee));

export function Plans({ slug, hasPlans }: { slug: string; hasPlans: boolean }) {
  const { plans, admin } = useSession().appyard;
  const { display_name, ...rest } = fieldsOf(false);
  const add = (
    <DialogAction
      needs="putPlan"
      label="Add a plan"
      confirm="Add"
      fields={{ display_name, plan_key: { ...SLUG, label: "Key" }, ...rest }}
      review={Preview}
      taken="The app already has a plan with this key. Give another."
      run={({ plan_key, ...body }: PlanPut & { plan_key: string }, absent) =>
        admin.plans.put(slug, plan_key, body, absent)
      }
      done={report}
    >
      {!hasPlans &&
        "From its first plan on, Appyard bills this app, and a project needs a plan to create an instance. What runs already, and projects that have activated it, go on as they were."}
    </DialogAction>
  );
  return (
    <Section title="Plans" actions={add}>
      <Loaded query={useQuery(() => plans.list(slug, { limit: 100 }).toArray())}>
        {(all) =>
          all.length === 0 ? (
            <Empty title="No plans">Add one to sell this app for a monthly fee, for its usage, or for both.</Empty>
          ) : (
            <ul class="cards">
              {all.toSorted(inOrder).map((plan) => (
                <PlanCard key={plan.key} plan={plan} trialDays={plan.trial_days} badge={<Status of={plan.status} />}>
                  <p class="fine muted">
                    Key <code>{plan.key}</code>
                  </p>
                  <Buttons plan={plan} isLast={all.length === 1} />
                </PlanCard>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Section>
  );
}
