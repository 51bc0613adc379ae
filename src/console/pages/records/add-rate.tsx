import type { Rate, RateCreate, RateEnd } from "appyard/sdk";
import { choice, count, CURRENCY, lookup, optionsOf, text } from "../../form/fields.js";
import { usePlace } from "../../state/place.js";
import { DialogAction } from "../../ui/action.js";
import { announceOrWarn } from "../../ui/dialog.js";
import { exactTime, words, typedTime } from "../../ui/format.js";
import { Notice } from "../../ui/notice.js";
import { useFinders } from "../platform/finders.js";
import { priceOf, unitName } from "./quantities.js";

function requestOf({ effective_from, effective_until, ...rest }: RateCreate): RateCreate {
  return {
    ...rest,
    effective_from: effective_from && typedTime(effective_from),
    effective_until: effective_until && typedTime(effective_until),
  };
}

function Review({ unit, price, per = 1, currency, effective_from }: Partial<RateCreate>) {
  const start = effective_from && typedTime(effective_from);
  if (!unit || !price || !currency || (start && Number.isNaN(Date.parse(start)))) return null;
  const isPast = start && Date.parse(start) < Date.now();
  return (
    <Notice tone={isPast ? "warn" : "plain"}>
      {unitName(unit)} will cost {priceOf({ unit, price, per, currency })}, from{" "}
      {start ? exactTime(start, true) : "now"}.
      {isPast && " That is in the past, so what was charged since then is corrected, in closed months too."}
    </Notice>
  );
}

const TERMS = {
  price: text("Price", { required: true, hint: "Such as 0.12." }),
  currency: CURRENCY,
  per: count("For how many units", { initial: 1, hint: "An hour is 3600 seconds." }),
  effective_from: text("From", {
    hint: "In UTC, such as 2027-01-31 or 2027-01-31 09:00. If blank, it starts at once.",
  }),
  effective_until: text("Until", { hint: "In UTC. If blank, it has no end." }),
};

export function AddRate() {
  const { billing } = usePlace("Platform").client;
  const { orgs, apps } = useFinders();
  return (
    <DialogAction<RateCreate, Rate>
      needs="createRate"
      label="Add a rate"
      look="primary"
      fields={{
        unit: text("Unit", {
          required: true,
          hint: "instance_seconds, gpu_seconds, or one that an operator reports, such as tokens.",
        }),
        ...TERMS,
        org_id: lookup("Only for the org", orgs),
        app_slug: lookup("Only for the app", apps),
        operating_mode: choice("Only in the mode", optionsOf(["tenant_dedicated", "platform_managed"], words)),
        sku: text("Only for the SKU"),
      }}
      review={Review}
      run={(values) => billing.createRate(requestOf(values))}
      done={({ warnings }) => announceOrWarn("The rate is added", warnings)}
    >
      A rate is never edited or removed. A later one for the same unit, org, app, mode and SKU replaces it.
    </DialogAction>
  );
}

export function ChangePrice({ of: rate, isUpcoming }: { of: Rate; isUpcoming: boolean }) {
  const { billing } = usePlace("Platform").client;
  const { unit, org_id, app_slug, operating_mode, sku } = rate;
  const limits = Object.fromEntries(Object.entries({ org_id, app_slug, operating_mode, sku }).filter(([, to]) => to));
  return (
    <DialogAction<Pick<RateCreate, keyof typeof TERMS>, Rate>
      needs="createRate"
      label="Change the price"
      title={`Change the price of ${unit}${rate.org_name ? ` for ${rate.org_name}` : ""}`}
      fields={TERMS}
      // One that began earlier would only be replaced by this rate when its time came.
      initial={{ ...rate, effective_from: isUpcoming ? rate.effective_from : undefined }}
      review={(terms) => <Review {...terms} unit={unit} />}
      run={(terms) => billing.createRate(requestOf({ ...terms, ...limits, unit }))}
      done={({ warnings }) => announceOrWarn("The new rate is added", warnings)}
    >
      It adds a rate that replaces this one from its start.
    </DialogAction>
  );
}

export function EndRate({ of: rate, isUpcoming }: { of: Rate; isUpcoming: boolean }) {
  const { billing } = usePlace("Platform").client;
  return (
    <DialogAction<RateEnd, Rate>
      needs="endRate"
      label="End"
      title={`End the rate of ${priceOf(rate)} for ${rate.unit}?`}
      look="danger"
      fields={{
        effective_until: text("Until", {
          required: isUpcoming,
          hint: `In UTC, such as 2027-01-31 or 2027-01-31 09:00.${isUpcoming ? "" : " If blank, it ends at once."}`,
        }),
      }}
      review={({ effective_until }) =>
        Date.parse(typedTime(effective_until ?? "")) < Date.now() && (
          <Notice tone="warn">
            That is in the past, so what was charged since then is corrected, in closed months too.
          </Notice>
        )
      }
      run={({ effective_until }) =>
        billing.endRate(rate.id, { effective_until: effective_until && typedTime(effective_until) })
      }
      done="The rate's end is set."
    >
      From then on the next rate in order holds. If there is none, this usage is free.
    </DialogAction>
  );
}
